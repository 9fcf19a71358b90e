// Answers what the rules for fields ask about the types of one class.
import type { ConverterChoice } from "../../../../fields/converters";
import type { FieldFacts, FieldTypes, Place } from "../../../../fields/facts";
import { ifItHasJsonForm, NoJsonForm } from "../../../../fields/refusals";
import { tidiedSlotOf } from "../../../../fields/tidying";
import type { Slot } from "../../../../fields/values";
import { conversionsWithin } from "../../../../methods/conversions";
import type { Present, Read } from "../../../../methods/present";
import type { Field } from "../../../../model/classes";
import { alternativesOf, childrenOf, type Type, typesWithin, type WrappedForm } from "../../../../model/types";
import { includesKind, withoutKind } from "../../../../model/unions";
import type { Analysis, SourceField } from "../analyse";
import { basesOf, headOf, typeArgumentsOf } from "../classes";
import { keyOf, type SourceConverter } from "../converters";
import type { Given } from "../flow/machine";
import { type Parameter, parametersOf } from "../parameters";
import type { Meaning, Project } from "../project";
import { literalOf, nameOf, type Node, unwrap } from "../syntax";
import { columnType } from "./columns";
import { checkFactories, defaultDictIn, withFactory } from "./default-dicts";
import { madeByLibrary } from "./libraries";
import { merged, type TypeReader } from "./reader";
import { UNKNOWN } from "./standard";

type Typed = Pick<Field, "type" | "optional">;

const NULL: Type = { kind: "null" };
/** The calls whose result has a type that is not their own name. */
const FACTORIES = /^(datetime\.date(?:time)?)\.\w+$|^uuid\.uuid\d$/;
const VALUE_CLASSES =
  /^(?:builtins\.(?:frozen)?set|(?:datetime|decimal|pathlib|uuid)\.\w+|collections\.(?:deque|Counter))$/;

export class ClassTypes implements FieldTypes {
  constructor(
    private readonly analysis: Analysis,
    private readonly present: Present,
    readonly reader: TypeReader,
    /** Makes a reader whose findings are thrown away. */
    private readonly trialReader: () => TypeReader,
    /** Whether a field has just been written as a paste writes it. */
    private readonly isPasted: (name: string) => boolean,
    private readonly convertersOf: (field: FieldFacts) => ConverterChoice<SourceConverter>,
  ) {}

  read(facts: FieldFacts, role: Field["role"], _?: Place, reader = this.reader): Typed {
    const field = this.#source(facts);
    reader.converters = this.convertersOf(facts);
    const declared = this.#withFactory(field, this.#declared(field, reader), reader);
    const write = this.present.writes.get(field.name);
    this.#keepDates(field, declared);
    if (includesKind(declared, "undefined")) return { type: withoutKind(declared, "undefined"), optional: true };
    // What the database fills in is None until then, and has no key so far.
    if (field.column?.isFilledOnSave && role === "assigned" && !field.isPartial && write?.isConditional !== false) {
      return {
        type: declared,
        optional: declared.kind !== "unknown" && !includesKind(declared, "null") && !field.mayBeNull,
      };
    }
    const initial = this.#initialOf(field)?.text ?? "";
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
      return withoutKind(this.#ofParameter(parameter, reader), "null");
    });
  }

  /** A tag has a default, and yet from_dict may demand its key. */
  #isDemandedTag(field: FieldFacts): boolean {
    const type = this.#readOf(field)?.core?.optional === false ? this.peek(field, "argument")?.type : undefined;
    return type?.kind === "literal" && type.values.length === 1;
  }

  #readOf({ name }: FieldFacts): Read | undefined {
    const write = this.present.writes.get(name);
    return write && this.present.reads.get(write.key);
  }

  /** An entry that is there goes on treating its value as a plain one. */
  #mayRead(field: FieldFacts, form: WrappedForm): boolean {
    const core = this.#readOf(field)?.core;
    if (!core) return !this.present.writes.has(field.name);
    return conversionsWithin(core.item).some((part) => part.kind === "wrapped" && part.form === form);
  }

  #withFactory(field: SourceField, declared: Type, { project }: TypeReader): Type {
    const isDeclared = alternativesOf(declared).some((type) => type.kind === "wrapped" && type.form === "defaultDict");
    const calls = field.sites.flatMap(({ kind, value }) =>
      kind === "change" ? [] : (defaultDictIn(project, value) ?? []),
    );
    const call = isDeclared || this.#mayRead(field, "defaultDict") ? calls.at(-1) : undefined;
    const type = withFactory(project, this.analysis.node.tree, declared, call);
    checkFactories(type);
    return type;
  }

  /** A pasted datetime goes on demanding what it did. */
  #keepDates(field: FieldFacts, type: Type): void {
    const core = this.#readOf(field)?.core;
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

  #parameterOf({ value }: FieldFacts): Given | undefined {
    return this.analysis.parameters.find(({ slot }) => value?.kind === "held" && slot === value.slot);
  }

  /** The default that the field has as it is, where its parameter is left out. */
  #initialOf(field: SourceField): Node | undefined {
    const isReplaced = field.value?.kind === "held" && (field.value.replaces ?? "nothing") !== "nothing";
    return isReplaced
      ? undefined
      : (this.#parameterOf(field)?.fallback ?? field.sites.findLast(({ kind }) => kind === "declaration")?.value);
  }

  /** What a model says of a field with no annotation. Methods that pass it on unchecked keep to that. */
  #fromTable(field: SourceField, reader: TypeReader): Type | undefined {
    const { column, inTable, isChecked } = field;
    if (this.#readOf(field)?.core?.item.kind === "unknown") return column && !column.annotation ? UNKNOWN : undefined;
    if (inTable === "relation" && !isChecked) throw new NoJsonForm("a relation with no annotation");
    const isAnnotated =
      column?.annotation ??
      this.#parameterOf(field)?.annotation ??
      field.sites.find((site) => site.method && site.annotation);
    if (!column || isAnnotated) return undefined;
    const type = columnType(reader, column);
    const mayBeNone = column.isNullable || this.#initialOf(field)?.type === "none";
    return mayBeNone && type.kind !== "unknown" ? merged([type, NULL]) : type;
  }

  #declared(field: SourceField, reader: TypeReader): Type {
    const inTable = this.#fromTable(field, reader);
    if (inTable) return inTable;
    const { annotation, value } = field.sites.findLast((site) => site.annotation) ?? {};
    const constant = field.kind === "constant" ? literalOf(value) : undefined;
    if (constant !== undefined && constant !== null && typeof constant !== "boolean") {
      return { kind: "literal", values: [{ value: constant }] };
    }
    if (annotation) {
      const type = this.#read(annotation, reader);
      return this.#initialOf(field)?.type === "none" ? merged([type, NULL]) : type;
    }
    const parameter = this.#parameterOf(field);
    const isTidied = tidiedSlotOf(field) !== undefined;
    if (!parameter || (isTidied && this.#isPassedOnAsIs(field))) return this.#inferred(field, reader);
    // An entry that assigns a tidied field has the type of its parameter.
    const isAssigned = isTidied && this.#readOf(field)?.receiver === field.name;
    const copiedAs = field.value?.kind === "held" && !isAssigned ? field.value.copiedAs : undefined;
    if (!parameter.annotation && !parameter.slot.isRest && copiedAs === undefined) {
      const inherited = this.#ofInnerParameter(field, reader);
      if (inherited) return this.#initialOf(field)?.type === "none" ? merged([inherited, NULL]) : inherited;
    }
    if (copiedAs === undefined) {
      const given = this.#ofParameter(parameter, reader);
      const type = isTidied ? given : this.#withConverted(field, given, reader);
      return parameter.fallback?.type === "none" && !this.#initialOf(field) ? withoutKind(type, "null") : type;
    }
    const given = ifItHasJsonForm(() => withoutKind(this.#ofParameter(parameter, reader), "null")) ?? UNKNOWN;
    const maker: Meaning = { kind: "external", name: copiedAs.includes(".") ? copiedAs : `builtins.${copiedAs}` };
    const copy = reader.converted([keyOf(maker)]) ?? reader.of(maker, []);
    const whole = withItemsOf(copy, given);
    // `float(x) if x is not None else None`
    return parameter.fallback?.type === "none" && this.#initialOf(field) ? merged([whole, NULL]) : whole;
  }

  /**
   * `Cost(cost) if isinstance(cost, int) else cost` leaves a Cost in the field, even where a subclass takes only an
   * int. An entry that was written without that class stays as it is.
   */
  #withConverted(field: SourceField, given: Type, reader: TypeReader): Type {
    const [write, core] = [this.present.writes.get(field.name), this.#readOf(field)?.core];
    const isWrittenWithout =
      core && this.present.checks !== "none"
        ? !conversionsWithin(core.item).some(({ kind }) => kind === "class")
        : write?.isPrintOf({ item: { kind: "unknown" }, optional: false });
    const isPlain = alternativesOf(given).every(({ kind }) => ["string", "number", "boolean", "null"].includes(kind));
    if (isWrittenWithout || !isPlain) return given;
    const made = field.sites
      .flatMap(({ method, value }) =>
        value && method && nameOf(method) === "__init__" ? underTypeTest(unwrap(value)) : [],
      )
      .flatMap((side) => {
        const meaning = side.type === "call" ? reader.project.resolve(headOf(side)) : undefined;
        return meaning?.kind === "class" ? [reader.of(meaning, [], headOf(side))] : [];
      });
    return made.length > 0 ? merged([given, ...made]) : given;
  }

  #ofParameter({ annotation, passing, fallback }: Parameter, reader: TypeReader): Type {
    const type = this.#read(annotation, reader);
    if (passing === "rest") return { kind: "list", item: type, readonly: true };
    if (passing === "keywords") return { kind: "record", value: type };
    return fallback?.type === "none" ? merged([type, NULL]) : type;
  }

  #inferred(field: SourceField, reader: TypeReader): Type {
    const evident = this.#evident(field, reader);
    return (
      (withoutKind(evident, "null").kind === "unknown" ? this.#ofInnerParameter(field, reader) : undefined) ?? evident
    );
  }

  /** From `self.slot = slot` in the `__init__` of a base, whatever the subclass passes there. */
  #ofInnerParameter(field: SourceField, reader: TypeReader): Type | undefined {
    if (this.#isPassedOnAsIs(field)) return undefined;
    const [parameter] = field.sites.flatMap(({ method, value }) =>
      method && nameOf(method) === "__init__" && method.within("class_definition") !== this.analysis.node
        ? parametersOf(method).filter(({ name, annotation }) => annotation && name === value?.text)
        : [],
    );
    return parameter && this.#ofParameter(parameter, reader);
  }

  /** An entry that was written when the field's type was not known stays as it is. */
  #isPassedOnAsIs(field: FieldFacts): boolean {
    const [write, core] = [this.present.writes.get(field.name), this.#readOf(field)?.core];
    if (core && this.present.checks !== "none") return core.item.kind === "unknown";
    return write?.isPrintOf({ item: { kind: "unknown" }, optional: false }) === true;
  }

  /** With no annotation, a field has a type only if each assignment makes an object of one class, or gives it None. */
  #evident(field: SourceField, reader: TypeReader): Type {
    const { project } = reader;
    const values = field.sites
      .filter(({ kind }) => kind === "assignment" || kind === "default")
      .map(({ value }) => value && unwrap(value));
    const makers = values
      .filter((value) => value?.type !== "none")
      .map((value) => (value?.type === "call" ? headOf(value) : undefined));
    const [maker] = makers;
    const meaning = maker && makers.every((each) => each?.text === maker.text) ? project.resolve(maker) : undefined;
    const isClass = meaning?.kind === "class" || meaning?.kind === "external";
    const converted = (isClass ? reader.converted([keyOf(meaning)]) : undefined) ?? reader.converted([]);
    const library =
      meaning?.kind === "external" && this.#mayRead(field, "array")
        ? madeByLibrary(meaning.name, reader.names)
        : undefined;
    const type = converted ?? library ?? (meaning ? madeBy(meaning, reader, maker) : UNKNOWN);
    return makers.length < values.length ? merged([type, NULL]) : type;
  }

  #read(annotation: Node | undefined, reader: TypeReader): Type {
    const owner = annotation?.within("class_definition");
    reader.variables = owner ? this.#variablesIn(owner, reader) : new Map();
    return reader.read(annotation);
  }

  /** What the type variables of a base stand for, by the arguments that the classes below it give. */
  #variablesIn(level: Node, reader: TypeReader): Map<string, Type> {
    const [{ project }, { node, lineage }] = [reader, this.analysis];
    const names = typeVariablesOf(project, level);
    if (level === node || names.length === 0) return new Map(names.map((name) => [name, { kind: "parameter", name }]));
    const isLevel = (base: Node): boolean => {
      const meaning = project.resolve(headOf(base));
      return meaning?.kind === "class" && meaning.node === level;
    };
    const written = lineage.classes.slice(0, lineage.classes.indexOf(level)).flatMap(basesOf).find(isLevel);
    const given = (written ? typeArgumentsOf(written) : []).map((each) => this.#read(each, reader));
    return new Map(names.map((name, index) => [name, given[index] ?? UNKNOWN]));
  }

  #source(facts: FieldFacts): SourceField {
    const field = this.analysis.fields.find((each) => each === facts);
    if (!field) throw new Error(`${facts.name} is no field of ${this.analysis.name}.`);
    return field;
  }
}

/** What an assigned value can be, where `isinstance` chooses it. */
function underTypeTest(value: Node): Node[] {
  const isChoice = value.type === "conditional_expression";
  const test = isChoice ? value.children[1] : value.within("if_statement")?.get("condition");
  if (!test?.find("call").some((call) => headOf(call).text === "isinstance")) return [];
  return isChoice ? value.children.filter((side) => side !== test) : [value];
}

/** The type of what a call of `maker` gives. */
function madeBy(meaning: Meaning, reader: TypeReader, maker: Node | undefined): Type {
  if (meaning.kind !== "external") return meaning.kind === "class" ? reader.of(meaning, [], maker) : UNKNOWN;
  const [isFactory, made = "uuid.UUID"] = FACTORIES.exec(meaning.name) ?? [];
  if (isFactory) return reader.of({ kind: "external", name: made }, []);
  return VALUE_CLASSES.test(meaning.name) ? reader.of(meaning, [], maker) : UNKNOWN;
}

/** From `class Box[T]`, or from the bases in `class Box(Generic[T])`. */
export function typeVariablesOf(project: Project, node: Node): string[] {
  const own = node
    .get("type_parameters")
    ?.children.flatMap((each) => (each.field === "default" ? [] : each.find("identifier").slice(0, 1)));
  const isVariable = (name: Node): boolean => {
    const meaning = project.resolve(name);
    return meaning?.kind === "value" && project.externalName(headOf(meaning.node)) === "typing.TypeVar";
  };
  const generic = basesOf(node).filter((base) => project.externalName(headOf(base)) === "typing.Generic");
  const used = (generic.length > 0 ? generic : basesOf(node))
    .flatMap(typeArgumentsOf)
    .flatMap((each) => each.find("identifier"));
  return [...new Set((own ?? used.filter(isVariable)).map(({ text }) => text))];
}

/** `set(tags)` has the items of `tags`. */
function withItemsOf(copy: Type, given: Type): Type {
  if (copy.kind === "wrapped" && copy.form === "call") return { ...copy, base: withItemsOf(copy.base, given) };
  if (copy.kind === "record") return given.kind === "record" || given.kind === "map" ? given : copy;
  const hasItems = (copy.kind === "list" || copy.kind === "set") && (given.kind === "list" || given.kind === "set");
  return hasItems ? { ...copy, item: childrenOf(given)[0] ?? UNKNOWN } : copy;
}
