// Object types: those that are more than their members, such as classes and collections, and those that are not.
import ts from "typescript";
import { ifItHasJsonForm, inMember, NoJsonForm } from "../../../../fields/refusals";
import type { Member, ObjectType, Type } from "../../../../model/types";
import { capitalised } from "../../../../model/words";
import { isSymbolKeyed } from "../analyse";
import { typeParametersOf } from "../find";
import { classDeclaring, isBuiltIn } from "../lineage";
import type { Project } from "../service";
import { isForeign, isTyped } from "../source-files";
import { findAll } from "../syntax";
import { keyEnumOf } from "./enum-keys";
import { readLibraryType } from "./libraries";
import type { TypeReader } from "./reader";
import { type CodeSite, namingSymbol, typeCode } from "./type-code";

const OPEN_RECORD: Type = { kind: "record", value: { kind: "unknown" } };

export function readObject(reader: TypeReader, type: ts.Type): Type {
  const { project } = reader.site;
  const library = readLibraryType(reader.site, type);
  if (library) return library;
  if (project.checker.isTupleType(type)) return readTuple(reader, type as ts.TupleTypeReference);
  if (isNominal(project, type)) return readNominal(reader, type as ts.TypeReference);
  const [wrapped] = type.aliasSymbol?.name === "Readonly" ? (type.aliasTypeArguments ?? []) : [];
  if (wrapped && (isNominal(project, wrapped) || readLibraryType(reader.site, wrapped))) return reader.read(wrapped);
  if (type.flags & ts.TypeFlags.NonPrimitive) return OPEN_RECORD;
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) {
    throw new NoJsonForm("a function, which has no JSON form");
  }
  const [index] = project.checker.getIndexInfosOfType(type);
  return index ? readRecord(reader, type, index) : readMembers(reader, type);
}

/** Whether the type is an instance of a class, or of something built in. */
export function isNominal({ checker, program }: Project, type: ts.Type): boolean {
  const symbol = type.getSymbol();
  const isInstance = classDeclaring(type) !== undefined && type.getConstructSignatures().length === 0;
  const isInterface = ((symbol?.flags ?? 0) & ts.SymbolFlags.Interface) !== 0;
  return (
    isInstance ||
    isPlatformType(type, "URL") ||
    isPlatformType(type, "Buffer") ||
    checker.isTupleType(type) ||
    (isInterface && isBuiltIn(program, symbol))
  );
}

/** Node's types declare these, and the DOM's a URL too. */
function isPlatformType(type: ts.Type, name: string): boolean {
  const symbol = type.getSymbol();
  return symbol?.name === name && isForeign(symbol.declarations?.[0]?.getSourceFile().fileName ?? "");
}

function readNominal(reader: TypeReader, type: ts.TypeReference): Type {
  if (isPlatformType(type, "URL")) return { kind: "url" };
  if (isPlatformType(type, "Buffer")) return { kind: "buffer" };
  const { checker } = reader.site.project;
  const given = type.objectFlags & ts.ObjectFlags.Reference ? checker.getTypeArguments(type) : [];
  const at = (index: number): Type => reader.read(given[index] ?? checker.getUnknownType());
  const declaration = classDeclaring(type);
  if (declaration) {
    const skipped = (type.target as ts.GenericType | undefined)?.outerTypeParameters?.length ?? 0;
    const argument = (parameter: ts.TypeParameterDeclaration, index: number): Type => {
      const isAny = (given[index]?.flags ?? 0) & ts.TypeFlags.Any;
      // `Box<any>` takes a Box of unknown, as long as that meets the constraint.
      const constraint = isAny ? checker.getBaseConstraintOfType(checker.getTypeAtLocation(parameter)) : undefined;
      if (!constraint || constraint.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return at(index);
      // A constraint that has the class's type parameters in it means nothing where the class is held.
      const names = typeParametersOf(declaration).map(({ name }) => name.text);
      const written = ts.getEffectiveConstraintOfTypeParameter(parameter) ?? parameter;
      const isOpen = findAll(written, ts.isIdentifier).some(({ text }) => names.includes(text));
      return reader.branded(at(index), isOpen ? checker.getNeverType() : constraint);
    };
    return reader.hold(
      declaration,
      typeParametersOf(declaration).map((parameter, index) => argument(parameter, skipped + index)),
    );
  }
  const { name } = type.symbol;
  const readonly = name.startsWith("Readonly");
  switch (name.replace(/^Readonly/, "")) {
    case "Date":
      return { kind: "date" };
    case "Uint8Array":
      return { kind: "bytes" };
    case "Object":
      return OPEN_RECORD;
    case "Array":
      return { kind: "list", item: at(0), readonly };
    case "Set":
      return { kind: "set", item: at(0), readonly };
    case "Map":
      return { kind: "map", key: at(0), value: at(1), readonly };
    default:
      throw reader.refusal(type);
  }
}

function readTuple(reader: TypeReader, type: ts.TupleTypeReference): Type {
  const { checker } = reader.site.project;
  const { elementFlags, combinedFlags, minLength } = type.target;
  const elements = checker.getTypeArguments(type).slice(0, elementFlags.length);
  if (!(combinedFlags & ts.ElementFlags.Variable)) {
    const items = elements.map((element) => reader.read(element));
    return minLength === items.length
      ? { kind: "tuple", items }
      : reader.branded({ kind: "tuple", items, minLength }, type);
  }
  const [first, second] = new Set(elements.map((element) => checker.getNonNullableType(element)));
  if (!first || second) {
    throw new NoJsonForm(`${checker.typeToString(type)}, a tuple of mixed types and no greatest length`);
  }
  return reader.branded({ kind: "list", item: reader.read(first), readonly: true }, type);
}

/** Fixed keys beside an index signature are read as its other values are, which is only right if they need no more. */
function readRecord(reader: TypeReader, type: ts.Type, index: ts.IndexInfo): Type {
  const { checker } = reader.site.project;
  const fixed = checker.getPropertiesOfType(type).map((property) => checker.getTypeOfSymbol(property));
  if (fixed.some((member) => member.flags & ts.TypeFlags.Object && !checker.isTypeAssignableTo(index.type, member))) {
    throw new NoJsonForm(
      `${checker.typeToString(type)}, which has both an index signature and objects under fixed keys`,
    );
  }
  const record: Type = { kind: "record", value: reader.read(index.type), readonly: index.isReadonly };
  return fixed.length > 0 ? reader.branded(record, type) : record;
}

function readMembers(reader: TypeReader, type: ts.Type): Type {
  const { checker } = reader.site.project;
  const properties = checker.getPropertiesOfType(type);
  if (properties.length === 0) {
    // In JavaScript, `{}` is an object that gets its keys later.
    const home = type.getSymbol()?.declarations?.[0]?.getSourceFile().fileName;
    if (home !== undefined && !isTyped(home)) return OPEN_RECORD;
    // `{}` takes any value but null. An empty interface or `Partial<T>` stands for more than it shows.
    if (type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Anonymous) {
      return { kind: "branded", base: { kind: "unknown" }, code: "{}", isLate: true };
    }
    throw reader.refusal(type);
  }
  const members = properties.flatMap((property): Member[] => {
    if (isSymbolKeyed(property)) throw reader.refusal(type);
    if (property.flags & ts.SymbolFlags.Method) {
      throw new NoJsonForm(
        `${checker.typeToString(type)}, which has no JSON form as it has methods (a union of the classes behind it would have one)`,
      );
    }
    const declared = checker.getTypeOfSymbol(property);
    const mayBeAbsent = (property.flags & ts.SymbolFlags.Optional) !== 0;
    // `a?: never` only says that the key is not there.
    if (mayBeAbsent && checker.getNonNullableType(declared).flags & ts.TypeFlags.Never) return [];
    const { type: held, optional } = inMember(property.name, () => reader.member(declared, property.valueDeclaration));
    return [
      {
        name: property.name,
        key: property.name,
        type: held,
        optional: optional || mayBeAbsent,
        explicit: !mayBeAbsent,
      },
    ];
  });
  const declared = declarationOf(reader.site, type);
  return { kind: "object", members, keyEnum: keyEnumOf(reader.site, type), ...(declared && { declared }) };
}

function declarationOf(site: CodeSite, type: ts.Type): ObjectType["declared"] {
  const { project, scope, names } = site;
  const name = namingSymbol(project, type)?.name;
  if (name === undefined) return undefined;
  // A local function must not hide one of the user's.
  const hides = (verb: string): boolean =>
    project.checker.resolveName(verb + capitalised(name), scope, ts.SymbolFlags.Value, false) !== undefined;
  return {
    name,
    code: () =>
      ["read", "write"].some(hides) ? undefined : ifItHasJsonForm(() => names.spell(() => typeCode(site, type))),
  };
}
