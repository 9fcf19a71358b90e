// The type of a field, from its annotation, its parameter, its column or what is assigned to it.
import type { FieldFacts } from "../../../../fields/facts";
import { ifItHasJsonForm, NoJsonForm } from "../../../../fields/refusals";
import { tidiedSlotOf } from "../../../../fields/tidying";
import { alternativesOf, childrenOf, type Type } from "../../../../model/types";
import { withoutKind } from "../../../../model/unions";
import type { Analysis, SourceField } from "../analyse";
import { basesOf, headOf, typeArgumentsOf } from "../classes";
import { keyOf } from "../converters";
import type { Given } from "../flow/machine";
import { type Parameter, parametersOf } from "../parameters";
import type { Meaning } from "../project";
import { literalOf, nameOf, type Node, unwrap } from "../syntax";
import { columnType } from "./columns";
import { madeByLibrary } from "./libraries";
import type { PresentEntries } from "./present-entries";
import { merged, type TypeReader } from "./reader";
import { UNKNOWN } from "./standard";
import { typeVariablesOf } from "./variables";

const NULL: Type = { kind: "null" };
/** The calls whose result has a type that is not their own name. */
const FACTORIES = /^(datetime\.date(?:time)?)\.\w+$|^uuid\.uuid\d$/;
const VALUE_CLASSES =
  /^(?:builtins\.(?:frozen)?set|(?:datetime|decimal|pathlib|uuid)\.\w+|collections\.(?:deque|Counter))$/;

export class DeclaredTypes {
  constructor(
    private readonly analysis: Analysis,
    private readonly entries: PresentEntries,
  ) {}

  #parameterOf({ value }: FieldFacts): Given | undefined {
    return this.analysis.parameters.find(({ slot }) => value?.kind === "held" && slot === value.slot);
  }

  /** The default that the field has as it is, where its parameter is left out. */
  initialOf(field: SourceField): Node | undefined {
    const isReplaced = field.value?.kind === "held" && (field.value.replaces ?? "nothing") !== "nothing";
    return isReplaced
      ? undefined
      : (this.#parameterOf(field)?.fallback ?? field.sites.findLast(({ kind }) => kind === "declaration")?.value);
  }

  /** What a model says of a field with no annotation. Methods that pass it on unchecked keep to that. */
  #fromTable(field: SourceField, reader: TypeReader): Type | undefined {
    const { column, inTable, isChecked } = field;
    if (this.entries.readOf(field)?.core?.item.kind === "unknown") {
      return column && !column.annotation ? UNKNOWN : undefined;
    }
    if (inTable === "relation" && !isChecked) throw new NoJsonForm("a relation with no annotation");
    const isAnnotated =
      column?.annotation ??
      this.#parameterOf(field)?.annotation ??
      field.sites.find((site) => site.method && site.annotation);
    if (!column || isAnnotated) return undefined;
    const type = columnType(reader, column);
    const mayBeNone = column.isNullable || this.initialOf(field)?.type === "none";
    return mayBeNone && type.kind !== "unknown" ? merged([type, NULL]) : type;
  }

  of(field: SourceField, reader: TypeReader): Type {
    const inTable = this.#fromTable(field, reader);
    if (inTable) return inTable;
    const { annotation, value } = field.sites.findLast((site) => site.annotation) ?? {};
    const constant = field.kind === "constant" ? literalOf(value) : undefined;
    if (constant !== undefined && constant !== null && typeof constant !== "boolean") {
      return { kind: "literal", values: [{ value: constant }] };
    }
    if (annotation) {
      const type = this.#read(annotation, reader);
      return this.initialOf(field)?.type === "none" ? merged([type, NULL]) : type;
    }
    const parameter = this.#parameterOf(field);
    const isTidied = tidiedSlotOf(field) !== undefined;
    if (!parameter || (isTidied && this.entries.isPassedOnAsIs(field))) return this.#inferred(field, reader);
    // An entry that assigns a tidied field has the type of its parameter.
    const isAssigned = isTidied && this.entries.readOf(field)?.receiver === field.name;
    const copiedAs = field.value?.kind === "held" && !isAssigned ? field.value.copiedAs : undefined;
    if (!parameter.annotation && !parameter.slot.isRest && copiedAs === undefined) {
      const inherited = this.#ofInnerParameter(field, reader);
      if (inherited) return this.initialOf(field)?.type === "none" ? merged([inherited, NULL]) : inherited;
    }
    if (copiedAs === undefined) {
      const given = this.ofParameter(parameter, reader);
      const type = isTidied ? given : this.#withConverted(field, given, reader);
      return parameter.fallback?.type === "none" && !this.initialOf(field) ? withoutKind(type, "null") : type;
    }
    const given = ifItHasJsonForm(() => withoutKind(this.ofParameter(parameter, reader), "null")) ?? UNKNOWN;
    const maker: Meaning = { kind: "external", name: copiedAs.includes(".") ? copiedAs : `builtins.${copiedAs}` };
    const copy = reader.converted([keyOf(maker)]) ?? reader.of(maker, []);
    const whole = withItemsOf(copy, given);
    // `float(x) if x is not None else None`
    return parameter.fallback?.type === "none" && this.initialOf(field) ? merged([whole, NULL]) : whole;
  }

  /**
   * `Cost(cost) if isinstance(cost, int) else cost` leaves a Cost in the field, even where a subclass takes only an
   * int. An entry that was written without that class stays as it is.
   */
  #withConverted(field: SourceField, given: Type, reader: TypeReader): Type {
    const isPlain = alternativesOf(given).every(({ kind }) => ["string", "number", "boolean", "null"].includes(kind));
    if (this.entries.lacksClasses(field) || !isPlain) return given;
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

  ofParameter({ annotation, passing, fallback }: Parameter, reader: TypeReader): Type {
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
    if (this.entries.isPassedOnAsIs(field)) return undefined;
    const [parameter] = field.sites.flatMap(({ method, value }) =>
      method && nameOf(method) === "__init__" && method.within("class_definition") !== this.analysis.node
        ? parametersOf(method).filter(({ name, annotation }) => annotation && name === value?.text)
        : [],
    );
    return parameter && this.ofParameter(parameter, reader);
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
      meaning?.kind === "external" && this.entries.mayRead(field, "array")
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

/** `set(tags)` has the items of `tags`. */
function withItemsOf(copy: Type, given: Type): Type {
  if (copy.kind === "wrapped" && copy.form === "call") return { ...copy, base: withItemsOf(copy.base, given) };
  if (copy.kind === "record") return given.kind === "record" || given.kind === "map" ? given : copy;
  const hasItems = (copy.kind === "list" || copy.kind === "set") && (given.kind === "list" || given.kind === "set");
  return hasItems ? { ...copy, item: childrenOf(given)[0] ?? UNKNOWN } : copy;
}
