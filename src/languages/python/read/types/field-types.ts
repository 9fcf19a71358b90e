// Answers what the rules for fields ask about the types of one class.
import type { ConverterChoice } from "../../../../fields/converters";
import type { FieldFacts, FieldTypes, Place } from "../../../../fields/facts";
import { ifItHasJsonForm } from "../../../../fields/refusals";
import type { Slot } from "../../../../fields/values";
import { type Conversion, conversionsWithin } from "../../../../methods/conversions";
import type { Present } from "../../../../methods/present";
import type { Field } from "../../../../model/classes";
import { alternativesOf, type Type, typesWithin } from "../../../../model/types";
import { includesKind, withoutKind } from "../../../../model/unions";
import type { Analysis, SourceField } from "../analyse";
import type { SourceConverter } from "../converters";
import type { Given } from "../flow/machine";
import { DeclaredTypes } from "./declared-types";
import { checkFactories, defaultDictIn, withFactory } from "./default-dicts";
import { PresentEntries } from "./present-entries";
import type { TypeReader } from "./reader";

type Typed = Pick<Field, "type" | "optional">;

export class ClassTypes implements FieldTypes {
  readonly #entries: PresentEntries;
  readonly #declared: DeclaredTypes;

  constructor(
    private readonly analysis: Analysis,
    private readonly present: Present,
    readonly reader: TypeReader,
    /** Makes a reader whose findings are thrown away. */
    private readonly trialReader: () => TypeReader,
    /** Whether a field has just been written as a paste writes it. */
    private readonly isPasted: (name: string) => boolean,
    private readonly convertersOf: (field: FieldFacts) => ConverterChoice<SourceConverter>,
  ) {
    this.#entries = new PresentEntries(present);
    this.#declared = new DeclaredTypes(analysis, this.#entries);
  }

  read(facts: FieldFacts, role: Field["role"], _?: Place, reader = this.reader): Typed {
    const field = this.#source(facts);
    reader.converters = this.convertersOf(facts);
    const declared = this.#withFactory(field, this.#declared.of(field, reader), reader);
    const write = this.present.writes.get(field.name);
    this.#keepDates(field, declared);
    this.#keepFlags(field, declared);
    if (includesKind(declared, "undefined")) return { type: withoutKind(declared, "undefined"), optional: true };
    // What the database fills in is None until then, and has no key so far.
    if (field.column?.isFilledOnSave && role === "assigned" && !field.isPartial && write?.isConditional !== false) {
      return {
        type: declared,
        optional: declared.kind !== "unknown" && !includesKind(declared, "null") && !field.mayBeNull,
      };
    }
    const initial = this.#declared.initialOf(field)?.text ?? "";
    if (/^ABSENT\d*$/.test(initial)) return { type: declared, optional: true };
    // In a paste, None stands for a missing key.
    const isAbsence =
      initial === "None" &&
      includesKind(declared, "null") &&
      ((write?.isConditional === true && !this.present.keepsToDict) || this.isPasted(field.name));
    return isAbsence
      ? { type: withoutKind(declared, "null"), optional: true }
      : { type: declared, optional: field.isPartial && role !== "tag" };
  }

  peek(field: FieldFacts, role: Field["role"], place?: Place): Typed | undefined {
    return ifItHasJsonForm(() => this.read(field, role, place, this.trialReader()));
  }

  takesUndefined(): boolean {
    return false;
  }

  codeOf(): string {
    return "";
  }

  takesNull(): boolean {
    return false;
  }

  signature(holderOf: (slot: Slot) => FieldFacts | undefined): { places: Place[]; required: number } {
    const places = this.analysis.parameters.map((parameter): Place => {
      const { slot, fallback } = parameter;
      const holder = holderOf(slot);
      const optional = slot.isRest === true || (fallback !== undefined && !(holder && this.#isDemandedTag(holder)));
      const type = (field: FieldFacts): Type | undefined => this.#givenTo(field, parameter, this.reader);
      return {
        slot,
        name: parameter.name,
        optional,
        takesUndefined: optional && /^(?:None|ABSENT\d*)$/.test(fallback?.text ?? "") && !slot.parent,
        isOpen: false,
        takesEmpty: false,
        classCode: () => undefined,
        options: () => new Map(),
        fitOf: (field) => (this.#isReadAsGiven(field, parameter) ? "other" : "fits"),
        type,
      };
    });
    return { places, required: 0 };
  }

  /** A field that holds a set of what the constructor got as a list is read as that list. */
  #isReadAsGiven(field: FieldFacts, parameter: Given): boolean {
    const [own, given] = [this.peek(field, "argument")?.type, this.#givenTo(field, parameter, this.trialReader())];
    const shape = (type: Type | undefined): string | undefined =>
      type?.kind === "list" || type?.kind === "set" ? `${type.kind} ${String(type.readonly)}` : undefined;
    return shape(own) !== undefined && shape(given) !== undefined && shape(own) !== shape(given);
  }

  #givenTo(field: FieldFacts, parameter: Given, reader: TypeReader): Type | undefined {
    return ifItHasJsonForm(() => {
      reader.converters = this.convertersOf(field);
      return withoutKind(this.#declared.ofParameter(parameter, reader), "null");
    });
  }

  /** A tag has a default, and yet from_dict may demand its key. */
  #isDemandedTag(field: FieldFacts): boolean {
    const type = this.#entries.readOf(field)?.core?.optional === false ? this.peek(field, "argument")?.type : undefined;
    return type?.kind === "literal" && type.values.length === 1;
  }

  #withFactory(field: SourceField, declared: Type, { project }: TypeReader): Type {
    const isDeclared = alternativesOf(declared).some((type) => type.kind === "wrapped" && type.form === "defaultDict");
    const calls = field.sites.flatMap(({ kind, value }) =>
      kind === "change" ? [] : (defaultDictIn(project, value) ?? []),
    );
    const call = isDeclared || this.#entries.mayRead(field, "defaultDict") ? calls.at(-1) : undefined;
    const type = withFactory(project, this.analysis.node.tree, declared, call);
    checkFactories(type);
    return type;
  }

  /** A pasted datetime goes on demanding what it did. */
  #keepDates(field: FieldFacts, type: Type): void {
    const core = this.#entries.readOf(field)?.core;
    const parts = core ? conversionsWithin(core.item) : [];
    const kinds = parts.map(({ kind }) => kind);
    const writesZ = parts.some((part) => part.kind === "date" && part.writesZ);
    const anyInstant = kinds.includes("instant") || (!core && this.present.checks === "tolerant");
    if (!anyInstant && !kinds.includes("date") && !this.isPasted(field.name) && this.present.checks !== "none") return;
    for (const inner of typesWithin(type)) {
      if (inner.kind === "wrapped" && inner.form === "anyDateTime") {
        Object.assign(inner, { kind: "date", anyInstant, writesZ });
      }
    }
  }

  /** A pasted `Literal[True]` stays a value that can be a tag. Any other is read as a bool. */
  #keepFlags(field: FieldFacts, type: Type): void {
    const core = this.#entries.readOf(field)?.core;
    const isListed = (part: Conversion): boolean =>
      part.kind === "oneOf" && part.values.some(({ value }) => typeof value === "boolean");
    const isExact = core !== undefined && conversionsWithin(core.item).some(isListed);
    if (!isExact && !this.isPasted(field.name) && this.present.checks !== "none") return;
    for (const inner of typesWithin(type)) {
      if (inner.kind === "boolean" && inner.only !== undefined) {
        Object.assign(inner, { kind: "literal", values: [{ value: inner.only }] });
      }
    }
  }

  #source(facts: FieldFacts): SourceField {
    const field = this.analysis.fields.find((each) => each === facts);
    if (!field) throw new Error(`${facts.name} is no field of ${this.analysis.name}.`);
    return field;
  }
}
