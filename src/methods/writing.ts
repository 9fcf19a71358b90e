// What a hand-written toJSON or toDict puts in its dict. A language follows the method's statements with these values.
import { type Conversion, isPlain, partsOf } from "./conversions";
import { isKeptInStep, type Present, type Write } from "./present";

/** The comment on a generated fromDict whose toDict is the user's. Nothing else would tell the pair from ours. */
export const READS_OWN_NOTE = "Reads the hand-written format of this class.";

/** What is done to a field on its way into the dict: `list` of `iso` for `days.map((day) => day.toISOString())`. */
export type WrittenForm =
  | { kind: "asIs" | "iso" | "text" | "toJSON" | "toDict" | "enumValue" | "enumName" }
  | { kind: "list" | "record"; item: WrittenForm }
  /** `Name.toDict(value)`, of a converter or of a class in the static form. */
  | { kind: "through"; name: string };

export type WrittenValue = (
  | { kind: "self" | "null" | "undefined" }
  | { kind: "field"; name: string; form: WrittenForm }
  | { kind: "object"; entries: Map<string, WrittenValue> }
  | { kind: "constant"; code: string; text?: string | undefined }
  /** `getter` gives it, as plain JSON. */
  | { kind: "other"; getter?: string }
) & {
  /** Its key is not always there. */
  isConditional?: boolean;
  /** Its key is left out where it is null. */
  dropsNull?: boolean;
  /** It is written under a condition that is not about itself, such as who is asking. */
  isGated?: boolean;
};

export interface Writing {
  method: "toDict" | "toJSON";
  /** By key. There are none if the method cannot be followed. */
  entries: ReadonlyMap<string, WrittenValue> | undefined;
  /** The language holds a tuple or a readonly list as no JSON list, and has one value for null and absent. */
  hasTuples: boolean;
  isAbsentNull: boolean;
}

/** The fields that a test looks at. */
export type TestedFields = readonly string[];

export const OTHER: WrittenValue = { kind: "other" };
export const AS_IS: WrittenForm = { kind: "asIs" };
/** The variable of a loop over the items of a field. */
export const ITEM: WrittenValue = { kind: "field", name: "", form: AS_IS };

export function fieldValue(name: string): WrittenValue {
  return { kind: "field", name, form: AS_IS };
}

export function converted(value: WrittenValue, form: WrittenForm): WrittenValue {
  const isCopy = value.kind === "field" && "item" in value.form && value.form.item.kind === "asIs";
  return value.kind === "field" && (value.form.kind === "asIs" || isCopy) ? { ...value, form } : OTHER;
}

/** `value` with `item`, which is made from ITEM, in the place of each of its items. */
export function mapped(value: WrittenValue, kind: "list" | "record", item: WrittenValue): WrittenValue {
  return item.kind === "field" && item.name === "" ? converted(value, { kind, item: item.form }) : OTHER;
}

export function under(conditions: readonly TestedFields[], value: WrittenValue): WrittenValue {
  return conditions.length > 0 ? { ...gated(conditions, value), isConditional: true } : value;
}

function gated(conditions: readonly TestedFields[], value: WrittenValue): WrittenValue {
  const isGated = value.kind === "field" && conditions.some((names) => !names.includes(value.name));
  return isGated ? { ...value, isGated } : value;
}

/** One of two values, as `condition` decides. */
export function eitherValue(condition: TestedFields, a: WrittenValue, b: WrittenValue): WrittenValue {
  const isBlank = ({ kind }: WrittenValue): boolean => kind === "null" || kind === "undefined";
  if (isBlank(a) && !isBlank(b)) return eitherValue(condition, b, a);
  if (a.kind === "object" && (b.kind === "object" || isBlank(b))) {
    const entries = new Map<string, WrittenValue>();
    for (const side of [a, b]) {
      for (const [key, value] of side.kind === "object" ? side.entries : []) put(entries, key, value, [condition]);
    }
    return { kind: "object", entries };
  }
  if (b.kind === "undefined") return under([condition], a);
  if (b.kind === "null") return gated([condition], a);
  // What is left as it is there is the null of `if (json.at) json.at = json.at.toISOString()`.
  const isOneField = a.kind === "field" && b.kind === "field" && a.name === b.name;
  return isOneField && (b.form.kind === "asIs" || b.form.kind === a.form.kind) ? a : OTHER;
}

/** `this.tags ?? []` is still that field. */
export function withFallback(value: WrittenValue, fallback: WrittenValue): WrittenValue {
  if (fallback.kind === "field") return OTHER;
  return fallback.kind === "undefined" ? { ...value, isConditional: true } : { ...value, dropsNull: false };
}

/** Sets a key. Undefined takes it away. */
export function put(
  entries: Map<string, WrittenValue>,
  key: string,
  value: WrittenValue,
  conditions: readonly TestedFields[],
): void {
  const old = entries.get(key);
  const last = conditions.at(-1);
  if (old && last) entries.set(key, eitherValue(last, value, old));
  else if (value.kind === "undefined") entries.delete(key);
  else entries.set(key, under(conditions, value));
}

/** The names of the fields in some values. */
export function fieldsAmong(values: readonly WrittenValue[]): TestedFields {
  return values.flatMap((value) => (value.kind === "field" ? [value.name] : []));
}

/** The key under which each field is written in a known form. Of several, the first counts. */
export function keysByField(entries: ReadonlyMap<string, WrittenValue>): Map<string, string> {
  const pairs = [...entries].flatMap(([key, value]) => (value.kind === "field" ? [[value.name, key] as const] : []));
  return new Map(pairs.toReversed());
}

/** The keys that always have one text. */
export function constantsOf(writing: Writing | undefined): Map<string, string> {
  const pairs = [...(writing?.entries ?? [])].flatMap(([key, value]) =>
    value.kind === "constant" && value.text !== undefined && !value.isConditional ? [[key, value.text] as const] : [],
  );
  return new Map(pairs);
}

/** Whether the reader of `conversion` takes what a field gives in `form`. What toJSON gives goes through JSON.stringify. */
export function isReadBy(form: WrittenForm, conversion: Conversion, writing: Writing): boolean {
  const { kind } = conversion;
  const all = (inner: WrittenForm, parts = partsOf(conversion)): boolean =>
    parts.every((part) => isReadBy(inner, part, writing));
  if (["nullable", "cast", "companion"].includes(kind) || "cases" in conversion) return all(form);
  const isContainer = kind === "wrapped" && (conversion.item.kind === "list" || conversion.form === "defaultDict");
  // A typed array is no JSON as it is.
  if (isContainer) return (form.kind !== "asIs" || conversion.form === "defaultDict") && all(form);
  const isDate = kind === "date" || kind === "instant";
  const wrapped = kind === "wrapped" ? (conversion.form ?? "toJSON") : undefined;
  switch (form.kind) {
    case "asIs": {
      const isTuple = kind === "tuple" || (kind === "list" && conversion.readonly === true);
      if (["list", "record", "tuple", "object", "enumRecord"].includes(kind)) {
        return !(isTuple && writing.hasTuples) && all(form);
      }
      if (isPlain(conversion) || kind === "anyNumber" || kind === "converter") return true;
      return (
        writing.method === "toJSON" && (kind === "dateOrText" || isReadBy({ kind: "toJSON" }, conversion, writing))
      );
    }
    case "list":
      if (kind === "unknown" || kind === "pairs") return all(AS_IS) && form.item.kind === "asIs";
      return ["list", "set", "tuple"].includes(kind) && all(form.item);
    case "record":
      if (kind === "unknown") return form.item.kind === "asIs";
      return kind === "record" || kind === "map" || kind === "enumRecord"
        ? all(form.item, [conversion.item])
        : kind === "object" && all(form.item);
    case "iso":
      return isDate || kind === "day" || ["time", "anyDateTime", "toJSON"].includes(wrapped ?? "");
    case "text":
      return (
        ["string", "bigint", "integerText", "url"].includes(kind) ||
        ["text", "orText", "decimal", "toJSON"].includes(wrapped ?? "")
      );
    case "toJSON":
      return isDate || kind === "url" || kind === "class" || wrapped === "toJSON";
    case "toDict":
      return kind === "class" && conversion.methods?.write !== "toJSON";
    case "enumValue":
    case "enumName":
      return wrapped === form.kind;
    case "through":
      return (kind === "converted" || kind === "class") && conversion.name === form.name;
  }
}

function convertersIn(form: WrittenForm): string[] {
  return form.kind === "through" ? [form.name] : "item" in form ? convertersIn(form.item) : [];
}

/** What the methods of a class say of it, where its toDict is the user's and stays as it is. */
export function withOwnToDict<Methods extends Present>(present: Methods, writing: Writing): Methods {
  const { entries } = writing;
  // The user has to keep both methods in step from here on.
  if (!entries) return present.hasFromDict ? { ...present, origin: "handwritten", keepsToDict: false } : present;
  const writeOf = (key: string, value: WrittenValue | undefined): Write => ({
    key,
    code: "",
    isConditional: value?.isConditional === true,
    isPrintOf: ({ item }) => value?.kind === "field" && isReadBy(value.form, item, writing),
    converterNames: () => (value?.kind === "field" ? convertersIn(value.form) : []),
    compiles: () => true,
    jsonKinds: () => [],
    mayBeAbsent: () => false,
  });
  const writes = new Map([...keysByField(entries)].map(([name, key]) => [name, writeOf(key, entries.get(key))]));
  // A conversion of the user's own counts once their fromDict reads it back.
  for (const [name, { key }] of present.writes) {
    const isReadBack = present.reads.has(key) && entries.get(key)?.kind !== "field";
    if (isReadBack && !writes.has(name)) writes.set(name, writeOf(key, entries.get(key)));
  }
  const mentionedKeys = new Set([...present.mentionedKeys, ...entries.keys()]);
  const origin = present.hasFromDict ? present.origin : "handwritten";
  return {
    ...present,
    origin,
    keepsToDict: true,
    writes,
    mentionedKeys,
    constants: constantsOf(writing),
    spreadsSuper: false,
  };
}

/** A toDict that has no fromDict is the user's, unless it is the generated one of an abstract class. */
export function mayKeepToDict(present: Present, isAbstract: boolean): boolean {
  const isLone = present.hasToDict && !present.hasFromDict && !isKeptInStep(present, isAbstract);
  const { parents, opensGraph } = present.mappings;
  return present.keepsToDict || (isLone && parents.length === 0 && !opensGraph);
}
