// How a value goes into a dict and comes back. Each language prints this tree, and reads it back from its source.
import type { EncodedKind } from "../model/encodings";
import {
  type Alias,
  alternativesOf,
  type ClassReference,
  type Literal,
  type Member,
  type ObjectType,
  type Type,
  type WrappedForm,
} from "../model/types";
import {
  byJsonKind,
  type Distinction,
  hasStringKeys,
  includesKind,
  tellApart,
  tellApartWithin,
  unionOf,
  withoutKind,
} from "../model/unions";
import { capitalised } from "../model/words";

export type Conversion =
  | { kind: "unknown" | "undefined" | "null" | "boolean" | "string" | "anyNumber" | "day" | "bigint" | "url" }
  | { kind: "integer" | "instant" | "dateOrText" | "bytes" | "buffer" }
  | { kind: EncodedKind }
  /** In unchecked code: JSON of any shape, which is neither converted nor copied. */
  | { kind: "asIs" }
  | { kind: "number"; float?: boolean | undefined }
  | { kind: "date"; writesZ?: boolean | undefined }
  | { kind: "oneOf"; values: Literal[] }
  /** Any value of the enum `name`. */
  | { kind: "enum"; name: string }
  /** An object with a key for each value of the enum `name`. The other two are as in a member. */
  | { kind: "enumRecord"; name: string; item: Conversion; optional: boolean; explicit?: boolean | undefined }
  | {
      kind: "list" | "set" | "record" | "nullable" | "orUndefined";
      item: Conversion;
      readonly?: boolean | undefined;
      isUnchecked?: boolean;
    }
  /** A map is an object in the dict, and pairs are a list. */
  | { kind: "map" | "pairs"; key: Conversion; item: Conversion; orObject?: boolean | undefined }
  | { kind: "tuple"; items: Conversion[]; minLength?: number | undefined }
  | { kind: "object"; members: KeyConversion[] }
  /** `items` convert its type arguments. */
  | ({ kind: "class"; items: Conversion[] } & Pick<
      ClassReference,
      "name" | "methods" | "ancestors" | "isStatic" | "isStructural"
    >)
  | {
      kind: "companion" | "wrapped";
      name: string;
      item: Conversion;
      form?: WrappedForm | undefined;
      row?: string | undefined;
    }
  /** A pair of functions that the methods take or declare, for a type parameter, or a recursive or shared type. */
  | { kind: "converter"; name: string }
  /** By the `fromDict` and `toDict` of the user's converter `name`. */
  | { kind: "converted"; name: string }
  | { kind: "cast"; code: string; item: Conversion }
  | Choice;

/** One of `items`, chosen by the JSON type, by the value of the tag under `key`, by a key that is there, or by trying. */
export interface Choice {
  kind: "byType" | "byTag" | "byKey" | "byFit";
  key?: string;
  items: Conversion[];
  /** A case that is tried has its name for `when`, and the keys that `ByTrial` gives it. */
  cases: { when: Literal; item: Conversion; keys?: string[]; needed?: string[] }[];
  /** It has a form that only alternatives that overlap get. A case of a tag may then be a choice in turn. */
  overlaps?: true | undefined;
  /** For any other value of the tag. */
  otherwise?: Conversion | undefined;
  /** For a dict without the tag. */
  untagged?: Conversion | undefined;
}

/** The conversion of the value under one key. */
export interface KeyConversion extends Omit<Member, "type"> {
  item: Conversion;
}

export function keyConversionOf({ name, key, type, optional, explicit, forced }: Member): KeyConversion {
  return { name, key, optional, explicit, forced, item: conversionOf(type) };
}

/** The alternatives of each union in `type` must look different in JSON. */
export function conversionOf(type: Type): Conversion {
  switch (type.kind) {
    case "number":
      if (type.integer) return { kind: "integer" };
      return type.nonFinite ? { kind: "anyNumber" } : { kind: "number", float: type.float };
    case "date":
      if (type.dayOnly || type.anyInstant) return { kind: type.dayOnly ? "day" : "instant" };
      return { kind: "date", ...(type.writesZ && { writesZ: true }) };
    case "literal":
      return conversionOfLiterals(type.values);
    case "list":
    case "set":
      return { kind: type.kind, item: conversionOf(type.item), readonly: type.readonly };
    case "record":
      return { kind: "record", item: conversionOf(type.value), readonly: type.readonly };
    case "map":
      return {
        kind: hasStringKeys(type) ? "map" : "pairs",
        key: conversionOf(type.key),
        item: conversionOf(type.value),
        orObject: type.orObject,
      };
    case "tuple":
      return { kind: "tuple", items: type.items.map(conversionOf), minLength: type.minLength };
    case "object":
      return conversionOfObject(type);
    case "class": {
      const { name, methods, ancestors, isStatic, isStructural } = type.target;
      return {
        kind: "class",
        name,
        methods,
        ancestors,
        isStatic,
        isStructural,
        items: type.arguments.map(conversionOf),
      };
    }
    case "wrapped":
      return { kind: "wrapped", name: type.name, item: conversionOf(type.base), form: type.form, row: type.row };
    case "converted":
      return { kind: "converted", name: type.name };
    case "parameter":
      return { kind: "converter", name: type.name };
    case "branded":
      return { kind: "cast", code: type.code, item: conversionOf(type.base) };
    case "alias":
      return type.target.conversion === "companion"
        ? { kind: "companion", name: type.target.name, item: conversionBehind(type.target) }
        : { kind: "converter", name: capitalised(type.target.name) };
    case "union":
      return conversionOfUnion(type);
    default:
      return { kind: type.kind };
  }
}

function conversionOfLiterals(values: Literal[]): Conversion {
  const whole = values[0]?.enumeration;
  const isWhole =
    whole?.size === values.length && values.every((each) => each.isUnlisted && each.enumeration?.name === whole.name);
  return isWhole ? { kind: "enum", name: whole.name } : { kind: "oneOf", values };
}

function conversionOfObject({ members, shared, keyEnum, loopsOverKeys }: ObjectType): Conversion {
  if (shared) return { kind: "converter", name: shared.name };
  const [first] = members;
  if (!first || !loopsOverKeys || keyEnum === undefined) {
    return { kind: "object", members: members.map(keyConversionOf) };
  }
  const { type, optional, explicit } = first;
  return { kind: "enumRecord", name: keyEnum, item: conversionOf(type), optional, explicit };
}

/** A companion that the user wrote may tell apart what no generated code would. */
export function conversionBehind({ type, overlaps }: Pick<Alias, "type" | "overlaps">): Conversion {
  const objects = byJsonKind(type).get("object") ?? [];
  const isTried = objects.length > 1 && (overlaps ?? !tellApart(objects));
  return isTried ? conversionOfUnion(type, true) : conversionOf(type);
}

function conversionOfUnion(union: Type, overlaps?: true): Conversion {
  if (union.kind !== "union") return conversionOf(union);
  if (includesKind(union, "null")) {
    return { kind: "nullable", item: conversionOfUnion(withoutKind(union, "null"), overlaps) };
  }
  return includesKind(union, "undefined")
    ? { kind: "orUndefined", item: conversionOfUnion(withoutKind(union, "undefined"), overlaps) }
    : choiceOfTypes(union, overlaps);
}

function choiceOfTypes(union: Type, overlaps: true | undefined): Conversion {
  const cases = [...byJsonKind(union)].map(([kind = "object", types]) => ({
    when: { value: kind },
    item:
      kind === "object" && types.length > 1
        ? choiceOfObjects(types, tellApart(types, overlaps))
        : conversionOf(unionOf(types)),
  }));
  const items = cases.map(({ item }) => item);
  return items.length === 1 && items[0] ? items[0] : { kind: "byType", items, cases };
}

function choiceOfObjects(types: Type[], distinction: Distinction | undefined): Choice {
  if (!distinction) throw new Error("The model holds a union whose objects cannot be told apart.");
  const converted = new Map(types.map((type) => [type, conversionOf(type)]));
  const items = [...converted.values()];
  const caseFor = (type: Type, when: Literal): Choice["cases"][number] => ({
    when,
    item: converted.get(type) ?? conversionOf(type),
  });
  if (distinction.by === "key") {
    return { kind: "byKey", items, cases: distinction.cases.map(({ type, key }) => caseFor(type, { value: key })) };
  }
  if (distinction.by === "trial") {
    return trialOf(distinction.cases.map(({ type, ...keys }) => ({ item: conversionOf(type), ...keys })));
  }
  const among = (some: Type[]): Conversion | undefined =>
    some.length > 1 ? choiceOfObjects(some, tellApartWithin(distinction, some)) : some.map(conversionOf)[0];
  const cases = distinction.cases.flatMap(({ type, values }) => {
    const item = converted.get(type) ?? among(alternativesOf(type));
    return item ? values.map((when) => ({ when, item })) : [];
  });
  const choice: Choice = {
    kind: "byTag",
    key: distinction.key,
    items,
    cases,
    otherwise: distinction.otherwise && converted.get(distinction.otherwise),
    untagged: among(distinction.untagged ?? []),
  };
  return distinction.overlaps ? overlapping(choice) : choice;
}

export function trialOf(cases: Omit<Choice["cases"][number], "when">[]): Choice {
  const named = cases.map((each) => ({ ...each, when: { value: "name" in each.item ? each.item.name : "a map" } }));
  return overlapping({ kind: "byFit", items: [], cases: named });
}

/** Its items are each outcome once, classes first and by name, so that a write does not hang on the order of a union. */
export function overlapping(choice: Choice): Choice {
  const all = [...choice.cases.map(({ item }) => item), ...(choice.untagged ? [choice.untagged] : [])];
  const outcomes = all.flatMap(outcomesOf);
  const classes = new Map(outcomes.flatMap((each) => (each.kind === "class" ? [[each.name, each] as const] : [])));
  const items = [
    ...[...classes.values()].sort((a, b) => (a.name < b.name ? -1 : 1)),
    ...outcomes.filter(({ kind }) => kind !== "class"),
  ];
  return { ...choice, items, overlaps: true };
}

/** The conversions directly inside one. */
export function partsOf(conversion: Conversion): Conversion[] {
  if ("members" in conversion) return conversion.members.map(({ item }) => item);
  if ("items" in conversion) return conversion.items;
  if (!("item" in conversion)) return [];
  return "key" in conversion ? [conversion.key, conversion.item] : [conversion.item];
}

export function conversionsWithin(conversion: Conversion): Conversion[] {
  return [conversion, ...partsOf(conversion).flatMap(conversionsWithin)];
}

/** What a value may turn out to be, once all choices are made. */
export function outcomesOf(conversion: Conversion): Conversion[] {
  if (conversion.kind === "nullable") return [...outcomesOf(conversion.item), { kind: "null" }];
  if (conversion.kind === "dateOrText") return [{ kind: "date" }, { kind: "string" }];
  return "cases" in conversion ? conversion.items.flatMap(outcomesOf) : [conversion];
}

/** Whether a value is its own JSON form and needs no copy. */
export function isPlain(conversion: Conversion): boolean {
  const { kind } = conversion;
  if (kind === "cast" || kind === "nullable" || kind === "byType") return partsOf(conversion).every(isPlain);
  return ["unknown", "asIs", "null", "boolean", "string", "number", "integer", "oneOf", "enum"].includes(kind);
}
