// The checker's types as model types.
import ts from "typescript";
import { type ConverterChoice, NO_CONVERTERS } from "../../../../fields/converters";
import { NoJsonForm, Unresolved } from "../../../../fields/refusals";
import type { Alias, Member, Type } from "../../../../model/types";
import { includesKind, withoutKind } from "../../../../model/unions";
import { firstFree } from "../../../../model/words";
import { convertedType, type SourceConverter, unconvertedType } from "../converters";
import { type ClassNode, typeParametersOf } from "../find";
import { classDeclaring } from "../lineage";
import { isUnchecked } from "../service";
import { adviceForUnresolved } from "../unresolved";
import { isNominal, readObject } from "./objects";
import { castCode, type CodeSite, literalOf, namingSymbol, typeCode } from "./type-code";
import { unionParts } from "./union-parts";
import { readUnion } from "./unions";

const Flags = ts.TypeFlags;
/** A generic type can grow with each level, and one without recursion can still be huge when written out. */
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

/** Converts the types of one class. */
export class TypeReader {
  /** In JavaScript that nothing type-checks, as without strictNullChecks, `= null` and `= []` are only first values. */
  readonly isUnchecked: boolean;
  /** Those of the field that is being read. */
  converters: ConverterChoice<SourceConverter> = NO_CONVERTERS;
  readonly #recursive = new Map<ts.Type, Alias>();
  readonly #open = new Set<ts.Type>();
  /** The field or member that is being read. */
  #declaration: ts.Declaration | undefined;
  #depth = 0;
  #size = 0;

  constructor(
    readonly site: CodeSite,
    /** Gives the model type for an instance of a class, which may then need the methods too. */
    readonly hold: (declaration: ClassNode, types: Type[]) => Type,
  ) {
    this.isUnchecked = isUnchecked(site.project, site.scope);
  }

  /** The type of a field or a member, with undefined split off, since that is written as an absent key. */
  member(type: ts.Type, declaration?: ts.Declaration): Pick<Member, "type" | "optional"> {
    if (this.#depth === 0) this.#size = 0;
    const outer = this.#declaration;
    this.#declaration = declaration ?? outer;
    try {
      const model = this.read(type);
      return { type: withoutKind(model, "undefined"), optional: includesKind(model, "undefined") };
    } finally {
      this.#declaration = outer;
    }
  }

  read(type: ts.Type): Type {
    const converted = this.#isUnresolved(type) ? undefined : convertedType(this.site, this.converters, type);
    if (converted) return converted;
    const alias = this.#recursive.get(type) ?? (this.#open.has(type) ? this.#aliasFor(type) : undefined);
    if (alias) return { kind: "alias", target: alias };
    if (this.#depth > MAX_DEPTH || this.#size++ > MAX_SIZE) {
      throw new NoJsonForm("a type that is too large to write out");
    }
    this.#depth++;
    this.#open.add(type);
    try {
      const model = this.#convert(type);
      const target = this.#recursive.get(type);
      if (target) target.type = model;
      return target ? { kind: "alias", target } : model;
    } catch (error) {
      this.#recursive.delete(type);
      if (error instanceof NoJsonForm && !error.unconverted && error.path.length === 0 && !error.inner) {
        error.unconverted = unconvertedType(this.site, type);
      }
      throw error;
    } finally {
      this.#depth--;
      this.#open.delete(type);
    }
  }

  /** Read as `base`, and then cast. */
  branded(base: Type, type: ts.Type): Type {
    return { kind: "branded", base, code: castCode(this.site, [type]) };
  }

  refusal(type: ts.Type): NoJsonForm {
    return new NoJsonForm(`${this.site.project.checker.typeToString(type)}, which has no JSON form`);
  }

  /** For a type that has turned up inside itself. One without a name is entered again, until a named one repeats. */
  #aliasFor(type: ts.Type): Alias | undefined {
    const symbol = namingSymbol(this.site.project, type);
    if (!symbol) return undefined;
    const name = firstFree(symbol.name, (taken) => [...this.#recursive.values()].some((other) => other.name === taken));
    const code = this.site.names.spell(() => typeCode(this.site, type));
    const alias: Alias = { name, type: { kind: "unknown" }, conversion: "recursive", code };
    this.#recursive.set(type, alias);
    return alias;
  }

  #convert(type: ts.Type): Type {
    if (this.#isUnresolved(type)) {
      throw new Unresolved(
        adviceForUnresolved(this.site.project, this.#declaration ?? this.site.scope, type.aliasSymbol?.name),
      );
    }
    const isBlank = unionParts(type).every(({ flags }) => flags & (Flags.Null | Flags.Undefined | Flags.Never));
    if (type.flags & Flags.Any || (isBlank && (this.isUnchecked || !this.site.project.isStrict))) {
      return { kind: "unknown" };
    }
    const primitive = PRIMITIVES.find(([flags]) => type.flags & flags);
    if (primitive) return { kind: primitive[1] };
    if (type.isUnion()) return readUnion(this, type);
    const literal = literalOf(this.site, type);
    if (literal) return { kind: "literal", values: [literal] };
    if (type.flags & Flags.StringLike) return this.branded({ kind: "string" }, type);
    if (type.flags & Flags.NumberLike) return this.branded({ kind: "number" }, type);
    if (type.flags & Flags.TypeParameter) return this.#parameter(type);
    const parts = type.isIntersection() ? type.types : [];
    const base = parts.find((part) => !(part.flags & Flags.Object) || isNominal(this.site.project, part));
    if (base) return this.branded(this.read(base), type);
    if (type.flags & (Flags.Object | Flags.Intersection | Flags.NonPrimitive)) return readObject(this, type);
    throw this.refusal(type);
  }

  /** The checker has several `any` types. A name that it cannot find gets the one that it gives for a statement. */
  #isUnresolved(type: ts.Type): boolean {
    const { checker } = this.site.project;
    if (!(type.flags & Flags.Any) || type === checker.getAnyType()) return false;
    const isError = type === checker.getTypeAtLocation(ts.factory.createEmptyStatement());
    return type.aliasSymbol !== undefined || (isError && !this.isUnchecked);
  }

  /** One of the class's own type parameters, or `this`. */
  #parameter(type: ts.Type): Type {
    const { scope } = this.site;
    const own = typeParametersOf(scope);
    if (classDeclaring(type)) {
      return this.hold(
        scope,
        own.map(({ name }) => ({ kind: "parameter", name: name.text })),
      );
    }
    if (!own.some((declaration) => type.symbol.declarations?.includes(declaration))) throw this.refusal(type);
    return { kind: "parameter", name: type.symbol.name };
  }
}
