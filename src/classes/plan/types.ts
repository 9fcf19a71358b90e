// The checker's types as model types.
import ts from "typescript";
import type { Alias, Literal, Member, Type } from "../../model/types";
import { includesKind, unionOf, withoutKind } from "../../model/unions";
import { firstFree } from "../../model/words";
import { isSymbolKeyed } from "../analyse";
import { isForeign } from "../files";
import type { ClassNode } from "../find";
import { classDeclaring, isBuiltIn } from "../lineage";
import type { Project } from "../service";
import { isTyped } from "../syntax";
import type { Names } from "./names";
import { NoJsonForm, Unresolved } from "./refusals";

const Flags = ts.TypeFlags;
const MAX_DEPTH = 60;
const MAX_SIZE = 2000;
const PRIMITIVES = [
  [Flags.String, "string"],
  [Flags.Number, "number"],
  [Flags.Boolean, "boolean"],
  [Flags.BigInt, "bigint"],
  [Flags.Null, "null"],
  [Flags.Undefined | Flags.Void, "undefined"],
  [Flags.Unknown, "unknown"],
] as const;

export interface TypeContext {
  project: Project;
  /** The class whose methods are being planned. */
  scope: ClassNode;
  names: Names;
  /** The model type for a field that holds an instance of a class. */
  hold(declaration: ClassNode, types: Type[]): Type;
}

/** Converts the types of one class. */
export class TypeReader {
  /** In JavaScript that nothing type-checks, `= null` and `= []` are only first values, and no promise. */
  readonly isUnchecked: boolean;
  readonly #checker: ts.TypeChecker;
  readonly #recursive = new Map<ts.Type, Alias>();
  readonly #open = new Set<ts.Type>();
  #companions: ts.Symbol[] | undefined;
  #depth = 0;
  #size = 0;

  constructor(private readonly context: TypeContext) {
    const { project, scope } = context;
    const { fileName, text } = scope.getSourceFile();
    this.#checker = project.checker;
    this.isUnchecked =
      !isTyped(fileName) && !project.program.getCompilerOptions().checkJs && !text.includes("@ts-check");
  }

  /** The type of a field or a member, with undefined split off, since that is written as an absent key. */
  member(type: ts.Type): Pick<Member, "type" | "optional"> {
    if (this.#depth === 0) this.#size = 0;
    const model = this.read(type);
    return { type: withoutKind(model, "undefined"), optional: includesKind(model, "undefined") };
  }

  read(type: ts.Type): Type {
    const known = this.#recursive.get(type);
    if (known) return { kind: "alias", target: known };
    const name = this.#nameable(type);
    if (name && this.#open.has(type)) {
      const taken = new Set([...this.#recursive.values()].map((alias) => alias.name));
      const target: Alias = {
        name: firstFree(name.name, (n) => taken.has(n)),
        type: { kind: "object", members: [] },
        conversion: "recursive",
        code: this.#code(type),
      };
      this.#recursive.set(type, target);
      return { kind: "alias", target };
    }
    if (this.#depth > MAX_DEPTH || this.#size++ > MAX_SIZE)
      throw new NoJsonForm("a type that is too large to write out");
    this.#depth++;
    this.#open.add(type);
    try {
      const model = this.#convert(type);
      const target = this.#recursive.get(type);
      if (target) target.type = model;
      return target ? { kind: "alias", target } : model;
    } catch (error) {
      this.#recursive.delete(type);
      throw error;
    } finally {
      this.#depth--;
      this.#open.delete(type);
    }
  }

  #nameable(type: ts.Type): ts.Symbol | undefined {
    const symbol = type.aliasSymbol ?? type.getSymbol();
    const isNamed =
      symbol && symbol.flags & (ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Interface) && !classDeclaring(type);
    return isNamed && !isBuiltIn(this.context.project.program, symbol) ? symbol : undefined;
  }

  #convert(type: ts.Type): Type {
    const parts = type.isUnion() ? type.types : [type];
    const isBlank =
      this.isUnchecked && parts.every(({ flags }) => flags & (Flags.Null | Flags.Undefined | Flags.Never));
    if (type.flags & Flags.Any || isBlank) {
      if (this.#isError(type)) throw new Unresolved(type.aliasSymbol?.name);
      return { kind: "unknown" };
    }
    if (type.flags & Flags.NonPrimitive || (type.getSymbol()?.name === "Object" && this.#isNominal(type))) {
      return { kind: "record", value: { kind: "unknown" } };
    }
    const primitive = PRIMITIVES.find(([flags]) => type.flags & flags);
    if (primitive) return { kind: primitive[1] };
    if (type.isUnion()) return this.#union(type);
    const literal = this.#literal(type);
    if (literal) return { kind: "literal", values: [literal] };
    if (type.flags & Flags.StringLike) return this.#branded({ kind: "string" }, type);
    if (type.flags & Flags.NumberLike) return this.#branded({ kind: "number" }, type);
    if (type.flags & Flags.TypeParameter) return this.#parameter(type);
    if (type.isIntersection()) {
      const base = type.types.find((part) => !(part.flags & Flags.Object) || this.#isNominal(part));
      if (base) return this.#branded(this.read(base), type);
    } else if (!(type.flags & Flags.Object)) {
      throw this.#refuse(type);
    }
    return this.#isNominal(type) ? this.#nominal(type as ts.TypeReference) : this.#structural(type);
  }

  /** The checker has several `any` types. That for a name which it cannot find is the one that it gives for nonsense. */
  #isError(type: ts.Type): boolean {
    if (!(type.flags & Flags.Any) || type === this.#checker.getAnyType()) return false;
    const isNonsense = type === this.#checker.getTypeAtLocation(ts.factory.createEmptyStatement());
    return type.aliasSymbol !== undefined || (isNonsense && !this.isUnchecked);
  }

  #refuse(type: ts.Type): NoJsonForm {
    const isFunction = type.getCallSignatures().length + type.getConstructSignatures().length > 0;
    return new NoJsonForm(`${isFunction ? "a function" : this.#checker.typeToString(type)}, which has no JSON form`);
  }

  #literal(type: ts.Type): Literal | undefined {
    if (type.flags & Flags.BooleanLiteral) return { value: this.#checker.typeToString(type) === "true" };
    if (!type.isStringLiteral() && !type.isNumberLiteral()) return undefined;
    const declaration = type.flags & Flags.EnumLiteral ? type.symbol.valueDeclaration : undefined;
    const member = declaration && ts.isEnumDeclaration(declaration) ? declaration.members[0] : declaration;
    const owner = member && ts.isEnumMember(member) ? this.#checker.getSymbolAtLocation(member.parent.name) : undefined;
    if (!owner || !member || !ts.isEnumMember(member)) return { value: type.value };
    const name = member.name.getText();
    return {
      value: type.value,
      code: this.#name(owner, "value") + (ts.isIdentifier(member.name) ? `.${name}` : `[${name}]`),
    };
  }

  #union(union: ts.UnionType): Type {
    let parts = [...union.types];
    const types: Type[] = [];
    const booleans = parts.filter(({ flags }) => flags & Flags.BooleanLiteral);
    if (booleans.length > 1) {
      types.push({ kind: "boolean" });
      parts = parts.filter((part) => !booleans.includes(part));
    }
    // The members of a flags enum are combined, so any number may be one.
    const flagged = parts.filter(isFlagMember);
    if (flagged.length > 0) {
      types.push({ kind: "number" });
      parts = parts.filter((part) => !flagged.includes(part));
    }
    // Texts that are all checked alike need not be told apart.
    const texts = parts.filter((part) => this.#checker.isTypeAssignableTo(part, this.#checker.getStringType()));
    if (texts.length > 1 && texts.some((text) => !text.isStringLiteral())) {
      const isAny = texts.some((text) => this.#checker.isTypeAssignableTo(this.#checker.getStringType(), text));
      types.push(
        isAny ? { kind: "string" } : { kind: "branded", base: { kind: "string" }, code: this.#castCode(texts) },
      );
      parts = parts.filter((part) => !texts.includes(part));
    }
    for (const companion of this.#findCompanions()) {
      const members = (this.#checker.getDeclaredTypeOfSymbol(companion) as ts.UnionType).types;
      if (!members.every((member) => parts.includes(member))) continue;
      const type = unionOf(members.map((member) => this.read(member)));
      types.push({ kind: "alias", target: { name: this.#name(companion, "value"), type, conversion: "companion" } });
      parts = parts.filter((part) => !members.includes(part));
    }
    const isMissing = ({ flags }: ts.Type): boolean => (flags & (Flags.Undefined | Flags.Void)) !== 0;
    if (parts.some(isMissing)) types.push({ kind: "undefined" });
    return unionOf([
      ...types,
      ...parts
        .filter((part) => !isMissing(part))
        .map((part): Type => (part.flags & Flags.Null ? { kind: "null" } : this.read(part))),
    ]);
  }

  /** The unions in scope that have an object of the same name with a fromDict, as pasted ones do. */
  #findCompanions(): ts.Symbol[] {
    const checker = this.#checker;
    this.#companions ??= checker
      .getSymbolsInScope(this.context.scope, ts.SymbolFlags.TypeAlias | ts.SymbolFlags.Alias)
      .map((symbol) =>
        symbol.flags & ts.SymbolFlags.Alias
          ? checker.getAliasedSymbol(symbol)
          : checker.getExportSymbolOfSymbol(symbol),
      )
      .filter(({ flags }) => flags & ts.SymbolFlags.TypeAlias && flags & ts.SymbolFlags.Variable)
      .filter(
        (symbol) =>
          checker.getDeclaredTypeOfSymbol(symbol).isUnion() && checker.getTypeOfSymbol(symbol).getProperty("fromDict"),
      );
    return this.#companions;
  }

  #parameter(type: ts.TypeParameter): Type {
    const { scope } = this.context;
    const self = classDeclaring(type);
    if (self)
      return this.context.hold(
        scope,
        typeParametersOf(scope).map(({ name }) => ({ kind: "parameter", name: name.text })),
      );
    if (!typeParametersOf(scope).some((declaration) => type.symbol.declarations?.includes(declaration)))
      throw this.#refuse(type);
    return { kind: "parameter", name: type.symbol.name };
  }

  /** Whether the type is more than its members: a class, or something built in. */
  #isNominal(type: ts.Type): boolean {
    const symbol = type.getSymbol();
    const isLibrary =
      isBuiltIn(this.context.project.program, symbol) ||
      (symbol?.name === "URL" && isForeign(symbol.declarations?.[0]?.getSourceFile().fileName ?? ""));
    const isInterface = symbol !== undefined && (symbol.flags & ts.SymbolFlags.Interface) !== 0;
    return (
      this.#checker.isTupleType(type) ||
      (classDeclaring(type) !== undefined && type.getConstructSignatures().length === 0) ||
      (isLibrary && isInterface)
    );
  }

  #nominal(type: ts.TypeReference): Type {
    const given = type.objectFlags & ts.ObjectFlags.Reference ? this.#checker.getTypeArguments(type) : [];
    const at = (index: number): Type => this.read(given[index] ?? this.#checker.getUnknownType());
    if (this.#checker.isTupleType(type)) return this.#tuple(type as ts.TupleTypeReference, given);
    const { name } = type.symbol;
    const declaration = classDeclaring(type);
    const readonly = name.startsWith("Readonly");
    if (declaration && !(name === "URL" && isForeign(declaration.getSourceFile().fileName))) {
      const skipped = (type.target as ts.GenericType | undefined)?.outerTypeParameters?.length ?? 0;
      // `Box<any>` takes a Box of never, but not always one of unknown.
      const argument = (index: number): Type =>
        (given[index]?.flags ?? 0) & Flags.Any ? { kind: "branded", base: at(index), code: "never" } : at(index);
      return this.context.hold(
        declaration,
        typeParametersOf(declaration).map((_, index) => argument(skipped + index)),
      );
    }
    switch (name.replace(/^Readonly/, "")) {
      case "Date":
        return { kind: "date" };
      case "URL":
        return { kind: "url" };
      case "Array":
        return { kind: "list", item: at(0), readonly };
      case "Set":
        return { kind: "set", item: at(0), readonly };
      case "Map":
        return { kind: "map", key: at(0), value: at(1), readonly };
      default:
        throw this.#refuse(type);
    }
  }

  #tuple(type: ts.TupleTypeReference, given: readonly ts.Type[]): Type {
    const { elementFlags } = type.target;
    const items = given.slice(0, elementFlags.length);
    if (elementFlags.every((flags) => flags & ts.ElementFlags.Required))
      return { kind: "tuple", items: items.map((item) => this.read(item)) };
    if (!(type.target.combinedFlags & ts.ElementFlags.Variable)) {
      return this.#branded(
        { kind: "tuple", items: items.map((item) => this.read(item)), minLength: type.target.minLength },
        type,
      );
    }
    const [first, second] = new Set(items.map((item) => this.#checker.getNonNullableType(item)));
    if (!first || second)
      throw new NoJsonForm(`${this.#checker.typeToString(type)}, a tuple of mixed types and no greatest length`);
    return this.#branded({ kind: "list", item: this.read(first), readonly: true }, type);
  }

  #structural(type: ts.Type): Type {
    const checker = this.#checker;
    const [wrapped] = type.aliasSymbol?.name === "Readonly" ? (type.aliasTypeArguments ?? []) : [];
    if (wrapped && this.#isNominal(wrapped)) return this.read(wrapped);
    if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) throw this.#refuse(type);
    const properties = checker.getPropertiesOfType(type);
    const [index] = checker.getIndexInfosOfType(type);
    if (index) {
      const record: Type = { kind: "record", value: this.read(index.type), readonly: index.isReadonly };
      const isUniform = properties.every(
        (property) =>
          checker.isTypeAssignableTo(index.type, checker.getTypeOfSymbol(property)) ||
          !(checker.getTypeOfSymbol(property).flags & Flags.Object),
      );
      if (!isUniform)
        throw new NoJsonForm(
          `${checker.typeToString(type)}, which has both an index signature and objects under fixed keys`,
        );
      return properties.length > 0 ? this.#branded(record, type) : record;
    }
    // In JavaScript, `{}` is an object that gets its keys later.
    const isOpen = /\.[cm]?jsx?$/.test(type.getSymbol()?.declarations?.[0]?.getSourceFile().fileName ?? "");
    if (properties.length === 0 && isOpen) return { kind: "record", value: { kind: "unknown" } };
    if (
      properties.length === 0 ||
      properties.some((property) => isSymbolKeyed(property) || property.flags & ts.SymbolFlags.Method)
    )
      throw this.#refuse(type);
    const members = properties
      .filter(
        (property) =>
          !(
            checker.getNonNullableType(checker.getTypeOfSymbol(property)).flags & Flags.Never &&
            property.flags & ts.SymbolFlags.Optional
          ),
      )
      .map((property): Member => {
        const member = this.member(checker.getTypeOfSymbol(property));
        const mayBeAbsent = (property.flags & ts.SymbolFlags.Optional) !== 0;
        return {
          name: property.name,
          key: property.name,
          type: member.type,
          optional: member.optional || mayBeAbsent,
          explicit: !mayBeAbsent,
        };
      });
    return { kind: "object", members };
  }

  #branded(base: Type, type: ts.Type): Type {
    return { kind: "branded", base, code: this.#castCode([type]) };
  }

  /** A cast to never fits wherever a type that this file cannot name is wanted. */
  #castCode(types: ts.Type[]): string {
    try {
      return types.map((type) => this.#code(type)).join(" | ");
    } catch (error) {
      if (error instanceof NoJsonForm) return "never";
      throw error;
    }
  }

  /** A type as source code in the class's file. */
  #code(type: ts.Type): string {
    const symbol = this.#nameable(type) ?? (type.flags & Flags.Enum || classDeclaring(type) ? type.symbol : undefined);
    if (!symbol) {
      const text = this.#checker.typeToString(
        type,
        this.context.scope,
        ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseFullyQualifiedType,
      );
      if (text.includes("import("))
        throw new NoJsonForm(`${this.#checker.typeToString(type)}, which this file cannot name`);
      return text;
    }
    const isReference = type.flags & Flags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Reference;
    const count = (type as Partial<ts.TypeReference>).target?.typeParameters?.length ?? 0;
    const given = type.aliasSymbol
      ? (type.aliasTypeArguments ?? [])
      : isReference
        ? this.#checker.getTypeArguments(type as ts.TypeReference).slice(0, count)
        : [];
    return (
      this.#name(symbol, "type") +
      (given.length > 0 ? `<${given.map((argument) => this.#code(argument)).join(", ")}>` : "")
    );
  }

  #name(symbol: ts.Symbol, usage: "value" | "type"): string {
    return this.context.names.of(symbol, usage, this.context.scope);
  }
}

function isFlagMember(type: ts.Type): boolean {
  const member = type.isNumberLiteral() ? type.getSymbol()?.valueDeclaration : undefined;
  return (
    member !== undefined &&
    ts.isEnumMember(member) &&
    member.parent.members.some(({ initializer }) => /<<|\|/.test(initializer?.getText() ?? ""))
  );
}

/** From the declaration, or in JavaScript from its `@template` tags. */
export function typeParametersOf(node: ClassNode): readonly ts.TypeParameterDeclaration[] {
  return ts.getEffectiveTypeParameterDeclarations(node);
}
