// The user's converters, and the types that each of them takes.

import ts from "typescript";
import { type Converter, type ConverterChoice, soleConverter, unexportedConverter } from "../../../fields/converters";
import { ifItHasJsonForm, type Unconverted } from "../../../fields/refusals";
import { converterNamesIn } from "../../../fields/tags";
import { remembered } from "../../../model/memo";
import type { Type } from "../../../model/types";
import { unionOf } from "../../../model/unions";
import { ECMASCRIPT_WORDS } from "../words";
import { converterFiles } from "./converter-files";
import type { ClassNode } from "./find";
import { declaredSymbol } from "./lineage";
import { namesDeclaredBy } from "./scope";
import type { Project } from "./service";
import { isForeign } from "./source-files";
import { locationOf } from "./syntax";
import { isTaggedConverter } from "./tags";
import { type CodeSite, typeArgumentsOf } from "./types/type-code";
import { unionParts } from "./types/union-parts";

const { Any, Unknown, Never, Null, Undefined, Void } = ts.TypeFlags;

export interface SourceConverter extends Converter {
  symbol: ts.Symbol;
  /** What its fromDict returns, and what its toDict takes. */
  returns: ts.Type | undefined;
  takes: ts.Type | undefined;
}

/** Gives one object for each converter, so that they can be compared. */
export class Converters {
  readonly #bySymbol = new Map<ts.Symbol, SourceConverter>();
  readonly #byFile = new Map<string, SourceConverter[]>();

  constructor(private readonly project: Project) {}

  around(node: ClassNode): SourceConverter[] {
    const { files, program, checker } = this.project;
    const { fileName } = node.getSourceFile();
    return remembered(this.#byFile, fileName, () => {
      const paths = isForeign(fileName) ? [] : [...new Set([fileName, ...converterFiles(files, fileName)])];
      const sources = paths.flatMap((file) => program.getSourceFile(file) ?? []);
      const named = new Set(sources.flatMap(({ text }) => converterNamesIn(text)));
      const isWanted = (statement: ts.Statement, name: ts.Identifier): boolean =>
        named.has(name.text) || isTaggedConverter(statement);
      const symbols = sources
        .filter(({ text }) => named.size > 0 || text.includes("@jsonConverter"))
        .flatMap(({ statements }) => statements.filter(declaresValue))
        .flatMap((statement) => namesDeclaredBy(statement).filter((name) => isWanted(statement, name)))
        .flatMap((name) => checker.getSymbolAtLocation(name) ?? []);
      return [...new Set(symbols.flatMap((symbol) => this.#of(symbol) ?? []))];
    });
  }

  /** `name` may have dots, as in `json.Days`. */
  at(node: ClassNode, name: string): SourceConverter | undefined {
    const { checker } = this.project;
    const [first = "", ...members] = name.split(".");
    let symbol = checker.resolveName(first, node, ts.SymbolFlags.Value | ts.SymbolFlags.Alias, true);
    for (const member of members) symbol = symbol && checker.getTypeOfSymbol(symbol).getProperty(member);
    return symbol && this.#of(symbol);
  }

  #of(given: ts.Symbol): SourceConverter | undefined {
    const { checker } = this.project;
    const symbol = checker.getExportSymbolOfSymbol(declaredSymbol(checker, given));
    const declaration = symbol.valueDeclaration;
    if (!declaration) return undefined;
    return remembered(this.#bySymbol, symbol, () => {
      const [read, write] = [this.#method(symbol, "fromDict"), this.#method(symbol, "toDict")];
      const takes = write?.parameters[0] && checker.getTypeOfSymbol(write.parameters[0]);
      const returns = read?.getReturnType();
      // Without a fromDict, the parameter of toDict still shows which fields it is meant for.
      const converted = [read ? returns : takes].find((type) => type && !(type.flags & (Any | Unknown | Never | Void)));
      const statement = ts.findAncestor(declaration, ts.isStatement);
      const name = ts.getNameOfDeclaration(declaration);
      return {
        name: name?.getText() ?? symbol.name,
        location: locationOf(name ?? declaration),
        isTagged: statement !== undefined && isTaggedConverter(statement),
        typeCode: converted && checker.typeToString(converted),
        lacks: [...(read ? [] : (["fromDict"] as const)), ...(write ? [] : (["toDict"] as const))],
        symbol,
        returns: converted,
        takes,
      };
    });
  }

  /** Its signature, if it can be called with one value. */
  #method(converter: ts.Symbol, name: string): ts.Signature | undefined {
    const { checker } = this.project;
    const method = checker.getTypeOfSymbol(converter).getProperty(name);
    const isOptional = ({ valueDeclaration: parameter }: ts.Symbol): boolean =>
      parameter !== undefined && ts.isParameter(parameter) && checker.isOptionalParameter(parameter);
    return (method && checker.getTypeOfSymbol(method).getCallSignatures())?.find(
      ({ parameters }) => parameters.length > 0 && parameters.slice(1).every(isOptional),
    );
  }
}

function declaresValue(statement: ts.Statement): boolean {
  return (
    ts.isVariableStatement(statement) ||
    ts.isClassDeclaration(statement) ||
    ts.isFunctionDeclaration(statement) ||
    ts.isModuleDeclaration(statement)
  );
}

/** `type` as one of the converters reads it, if one does. Null and undefined stay apart, unless it returns null too. */
export function convertedType(
  { project: { checker }, scope, names }: CodeSite,
  { named, tagged }: ConverterChoice<SourceConverter>,
  type: ts.Type,
): Type | undefined {
  const has = (whole: ts.Type | undefined, flag: ts.TypeFlags): boolean =>
    whole !== undefined && unionParts(whole).some(({ flags }) => flags & flag);
  const matches =
    named && canServe(checker, named, type)
      ? [named]
      : tagged.filter(({ returns }) => returns && isSameType(checker, returns, type));
  const converter = soleConverter(matches, ECMASCRIPT_WORDS);
  if (!converter) return undefined;
  const name = ifItHasJsonForm(() => names.of(converter.symbol, "value", scope));
  if (name === undefined) throw unexportedConverter(converter);
  const takesNull = has(converter.returns, Null) && has(converter.takes, Null | Any | Unknown);
  return unionOf([
    { kind: "converted", name, code: checker.typeToString(checker.getNonNullableType(type)) },
    ...(has(type, Null) && !takesNull ? [{ kind: "null" } as const] : []),
    ...(has(type, Undefined) ? [{ kind: "undefined" } as const] : []),
  ]);
}

/** Whether calls of its methods would compile. */
function canServe(checker: ts.TypeChecker, { returns, takes }: SourceConverter, type: ts.Type): boolean {
  if (!returns || type.flags & Any) return true;
  const present = type.flags & Unknown ? type : checker.getNonNullableType(type);
  return (
    checker.isTypeAssignableTo(checker.getNonNullableType(returns), present) &&
    (!takes || checker.isTypeAssignableTo(present, takes))
  );
}

/** Apart from null and undefined. A type of the same shape is not enough, but `Box<any>` stands for every Box. */
function isSameType(checker: ts.TypeChecker, a: ts.Type, b: ts.Type): boolean {
  const partsOf = (type: ts.Type): ts.Type[] => unionParts(type).filter(({ flags }) => !(flags & (Null | Undefined)));
  const isSame = (one: ts.Type, other: ts.Type): boolean =>
    one === other ||
    ((one.flags & other.flags & ts.TypeFlags.Object) !== 0 &&
      one.getSymbol() === other.getSymbol() &&
      !typeArgumentsOf(checker, other).some(({ flags }, index) => flags & Any && !isAny(one, index)) &&
      checker.isTypeAssignableTo(one, other) &&
      checker.isTypeAssignableTo(other, one));
  const isAny = (type: ts.Type, index: number): boolean =>
    ((typeArgumentsOf(checker, type)[index]?.flags ?? 0) & Any) !== 0;
  const [left, right] = [partsOf(a), partsOf(b)];
  return (
    left.length > 0 && left.length === right.length && left.every((one) => right.some((other) => isSame(one, other)))
  );
}

export interface UnconvertedType extends Unconverted {
  type: ts.Type;
  /** The class that holds it. */
  scope: ClassNode;
}

/** No converter brings back a function or a promise, nor serves a list or a union of them. */
export function unconvertedType({ project: { checker }, scope }: CodeSite, type: ts.Type): UnconvertedType | undefined {
  const isCode = (part: ts.Type): boolean =>
    part.getCallSignatures().length + part.getConstructSignatures().length > 0 ||
    part.getProperty("then") !== undefined;
  const isHolder =
    type.isUnion() || checker.isArrayType(type) || /^(?:Readonly)?(?:Map|Set)$/.test(type.getSymbol()?.name ?? "");
  const isNamed = (type.aliasSymbol ?? type.getSymbol())?.name.startsWith("__") === false;
  return isNamed && !isHolder && !isCode(type) && type.getStringIndexType() === undefined && !type.isTypeParameter()
    ? { name: checker.typeToString(type), type, scope }
    : undefined;
}
