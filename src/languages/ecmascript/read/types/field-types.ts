// Answers what the rules for fields ask about the types of one class.
import ts from "typescript";
import type { ConverterChoice } from "../../../../fields/converters";
import type { FieldFacts, FieldTypes, Place } from "../../../../fields/facts";
import { optionName } from "../../../../fields/kinds";
import { ifItHasJsonForm, NoJsonForm } from "../../../../fields/refusals";
import type { Slot } from "../../../../fields/values";
import type { Field } from "../../../../model/classes";
import { unionOf, withoutKind } from "../../../../model/unions";
import { type Analysis, isSymbolKeyed, type SourceField } from "../analyse";
import { contentOf } from "../cells";
import { mayBeNonFinite } from "../changes";
import type { SourceConverter } from "../converters";
import { typeParametersOf } from "../find";
import { nodeOf, typeOfSlot } from "../flow/origins";
import { classDeclaring, staticTypeOf } from "../lineage";
import type { TypeReader } from "./reader";
import { castCode, typeArgumentsOf } from "./type-code";
import { unionParts } from "./union-parts";

const { Any, Unknown, Null, Undefined } = ts.TypeFlags;
type Typed = Pick<Field, "type" | "optional">;

export class ClassTypes implements FieldTypes {
  readonly #checker: ts.TypeChecker;
  readonly #fields: Map<FieldFacts, SourceField>;
  readonly #places = new Map<Place, ts.Type>();

  constructor(
    private readonly analysis: Analysis,
    private readonly reader: TypeReader,
    /** Makes a reader whose findings are thrown away. */
    private readonly trialReader: () => TypeReader,
    private readonly convertersOf: (field: FieldFacts) => ConverterChoice<SourceConverter>,
  ) {
    this.#checker = reader.site.project.checker;
    this.#fields = new Map(analysis.fields.map((field) => [field, field]));
  }

  read(facts: FieldFacts, role: Field["role"], place?: Place, reader = this.reader): Typed {
    const field = this.#source(facts);
    if (isSymbolKeyed(field.symbol)) throw new NoJsonForm("a value under a symbol, which has no key in JSON");
    // A tag has the type of its value, even where it is declared as any string.
    const literal = nodeOf(field.value);
    const type = role === "tag" && literal ? this.#checker.getTypeAtLocation(literal) : this.#typeOf(field, place);
    reader.converters = this.convertersOf(facts);
    const member = reader.member(type, field.declaration);
    const number = withoutKind(member.type, "null");
    if (number.kind === "number" && mayBeNonFinite(this.analysis, field)) number.nonFinite = true;
    // Without strictNullChecks, `name: string = null` compiles.
    const initializer = ts.isParameter(field.declaration) ? field.declaration.initializer : literal;
    const hidesNull =
      member.type.kind !== "unknown" &&
      initializer?.kind === ts.SyntaxKind.NullKeyword &&
      !this.#checker.isTypeAssignableTo(this.#checker.getNullType(), type);
    return hidesNull ? { ...member, type: unionOf([member.type, { kind: "null" }]) } : member;
  }

  peek(field: FieldFacts, role: Field["role"], place?: Place): Typed | undefined {
    return ifItHasJsonForm(() => this.read(field, role, place, this.trialReader()));
  }

  takesUndefined(field: FieldFacts, place?: Place): boolean {
    return this.#takesUndefined(this.#typeOf(field, place));
  }

  codeOf(field: FieldFacts): string {
    return castCode(this.reader.site, [this.#typeOf(field)]);
  }

  takesNull(slot: Slot): boolean {
    return unionParts(typeOfSlot(slot)).some(({ flags }) => flags & (Null | Any));
  }

  signature(holderOf: (slot: Slot) => FieldFacts | undefined): { places: Place[]; required: number } {
    const checker = this.#checker;
    const { node, parameters } = this.analysis;
    const fits = (symbol: ts.Symbol, index: number): boolean => {
      const holder = parameters[index] && holderOf(parameters[index].slot);
      const wanted = checker.getTypeOfSymbol(symbol);
      return holder
        ? checker.isTypeAssignableTo(checker.getNonNullableType(this.#typeOf(holder)), wanted)
        : this.#takesUndefined(wanted);
    };
    const declared = staticTypeOf(checker, node).getConstructSignatures();
    const signatures = declared.toSorted((a, b) => b.parameters.length - a.parameters.length);
    const fitting = signatures.find((each) => signatures.length === 1 || each.parameters.every(fits)) ?? signatures[0];
    const places = parameters.map(({ slot, declaration }, index) => {
      const symbol = fitting?.parameters[index];
      const own =
        symbol?.valueDeclaration && ts.isParameter(symbol.valueDeclaration) ? symbol.valueDeclaration : declaration;
      const optional =
        !symbol || checker.isOptionalParameter(own) || (own.initializer ?? own.dotDotDotToken) !== undefined;
      // A subclass without a constructor has a signature with type parameters of its own, where its base is generic too.
      const type = symbol && !own.dotDotDotToken ? checker.getTypeOfSymbol(symbol) : typeOfSlot(slot);
      return this.#place(symbol || slot.isRest ? slot : undefined, slot.name, type, optional);
    });
    const lastRequired = parameters
      .slice(0, fitting?.parameters.length ?? 0)
      .findLastIndex(({ declaration }) => !declaration.dotDotDotToken && !checker.isOptionalParameter(declaration));
    return { places, required: lastRequired + 1 };
  }

  #place(slot: Slot | undefined, name: string, type: ts.Type, optional: boolean): Place {
    const place: Place = {
      slot,
      name,
      optional,
      takesUndefined: this.#takesUndefined(type),
      isOpen: (type.flags & (Any | Unknown)) !== 0,
      takesEmpty: (type.flags & (Any | Unknown)) !== 0 || isOpenObject(this.#checker, type),
      classCode: () =>
        slot?.isInstance ? castCode(this.reader.site, [this.#checker.getNonNullableType(type)]) : undefined,
      options: () => new Map(slot && this.#optionsIn(slot, type)),
      fitOf: (field) => this.#fit(this.#typeOf(field), type),
      type: (field) =>
        ifItHasJsonForm(() => {
          this.reader.converters = this.convertersOf(field);
          return this.reader.member(type).type;
        }),
    };
    this.#places.set(place, type);
    return place;
  }

  #optionsIn(slot: Slot, declared: ts.Type): [string, Place][] {
    const checker = this.#checker;
    const type = checker.getApparentType(checker.getNonNullableType(declared));
    const properties = checker.getPropertiesOfType(type).map(({ name }) => name);
    // An instance is asked only for what the constructor reads of it.
    if (slot.isInstance) properties.length = 0;
    const isOpen = properties.length === 0 || (typeOfSlot(slot).flags & Any) !== 0;
    return [...new Set([...properties, ...(isOpen ? slot.children.keys() : [])])].map((name) => {
      const [property, child] = [checker.getPropertyOfType(type, name), slot.children.get(name)];
      const optional = !property || (property.flags & ts.SymbolFlags.Optional) !== 0;
      const inner = property ? checker.getTypeOfSymbol(property) : checker.getAnyType();
      return [name, this.#place(child, child?.name ?? optionName(slot, name), inner, optional)];
    });
  }

  #fit(field: ts.Type, wanted: ts.Type): ReturnType<Place["fitOf"]> {
    const checker = this.#checker;
    const { node, parameters } = this.analysis;
    // Type parameters of an inherited signature are copies of the class's own, which the checker does not relate.
    const isGeneric = typeParametersOf(node).length > 0 && parameters[0]?.declaration.parent.parent !== node;
    const misfits = unionParts(field).filter(
      (part) => !(part.flags & Undefined) && !checker.isTypeAssignableTo(part, wanted),
    );
    if (misfits.length === 0 || isGeneric || this.reader.isUnchecked) return "fits";
    if (misfits.every(({ flags }) => flags & Null)) return "fitsButNull";
    return checker.isTypeAssignableTo(checker.getNonNullableType(wanted), field) ? "wider" : "other";
  }

  #source(facts: FieldFacts): SourceField {
    const field = this.#fields.get(facts);
    if (!field) throw new Error(`${facts.name} is no field of ${this.analysis.name}.`);
    return field;
  }

  #typeOf(field: FieldFacts, place?: Place): ts.Type {
    const { symbol, cell } = this.#source(field);
    const own = cell ? contentOf(this.#checker, symbol) : this.#checker.getTypeOfSymbol(symbol);
    const given = place && this.#places.get(place);
    return given && this.#isVague(own) && !this.#isVague(given) ? given : own;
  }

  /** `any`, or a class of it, such as `Box<any>`. */
  #isVague(type: ts.Type): boolean {
    const given = unionParts(type).flatMap((part) =>
      classDeclaring(part) ? typeArgumentsOf(this.#checker, part) : [part],
    );
    return given.some(({ flags }) => flags & Any);
  }

  /** Under exactOptionalPropertyTypes, the type of `x?: T` has a stand-in for undefined that cannot be assigned. */
  #takesUndefined(type: ts.Type): boolean {
    return (type.flags & (Any | Unknown)) !== 0 || unionParts(type).includes(this.#checker.getUndefinedType());
  }
}

function isOpenObject(checker: ts.TypeChecker, type: ts.Type): boolean {
  const isObject =
    (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive)) !== 0 && type.getCallSignatures().length === 0;
  return isObject && checker.getPropertiesOfType(type).every(({ flags }) => flags & ts.SymbolFlags.Optional);
}
