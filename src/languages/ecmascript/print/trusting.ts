// The expressions that convert a value without a check: `dict.lines.map(Line.fromDict)`. The dict is of type any.
import { type Choice, type Conversion, isPlain, type KeyConversion, outcomesOf } from "../../../methods/conversions";
import { unchecked } from "../../../methods/unchecked";
import { isTimestamp } from "../../../model/encodings";
import { OBJECT_MEMBERS } from "../../../model/words";
import { call, type Code } from "../../layout";
import type { Dialect, Linter } from "./dialect";
import { readerOf, readMethod } from "./readers";
import { literalText } from "./type-text";
import { chain, itemName, mapEntries } from "./writers";

/** It stands above each method that reads this way, and is how such a method is known again. */
export const TRUST_NOTE = "Trusts its input: nothing is checked.";

const SUPPRESSIONS: Record<Linter, [string, string]> = {
  eslint: ["/* eslint-disable -- The dict is not checked. */", "/* eslint-enable */"],
  biome: ["// biome-ignore-start lint: The dict is not checked.", "// biome-ignore-end lint: The dict is not checked."],
};

/** The rules are not named: a linter reports each name that a project lacks, or that the method does not need. */
export function withLintersSilenced(method: Code[], { typed, target }: Dialect): Code[] {
  const pairs = typed ? (target.lintersAgainstAny ?? []).map((linter) => SUPPRESSIONS[linter]) : [];
  return [...pairs.map(([start]) => start), ...method, ...pairs.map(([, end]) => end).toReversed()];
}

export function trustedValueAt(dict: string, key: string, dialect: Dialect): string {
  if (!OBJECT_MEMBERS.has(key)) return dialect.access(dict, key);
  return `${dialect.global("Object")}.getOwnPropertyDescriptor(${dict}, ${dialect.quote(key)})?.value`;
}

export function trustKey(dict: string, { key, item, optional }: KeyConversion, dialect: Dialect): Code {
  const mayBeBlank = optional && item.kind !== "nullable";
  return trustValue(mayBeBlank ? { kind: "nullable", item } : item, trustedValueAt(dict, key, dialect), dialect);
}

export function trustValue(conversion: Conversion, value: string, dialect: Dialect): Code {
  if (isPlain(unchecked(conversion))) return value;
  const anyTyped = (name: string, type = "any"): string =>
    dialect.typed ? `${name}: ${type}` : `/** @type {${type}} */ ${name}`;
  switch (conversion.kind) {
    case "date":
    case "instant":
    case "day":
      return `new ${dialect.global("Date")}(${value})`;
    case "seconds":
    case "milliseconds":
    case "integerText":
      // Without its check, such a value could change on its way back.
      return [readerOf(conversion, dialect), `(${value})`];
    case "nullable": {
      const present = trustValue(conversion.item, value, dialect);
      // The time 0 is falsy.
      if (outcomesOf(conversion.item).some(({ kind }) => isTimestamp(kind))) {
        return chain([[`${value} == null`, value]], present);
      }
      return [`${value} && `, "cases" in conversion.item ? ["(", present, ")"] : present];
    }
    case "list": {
      const reader = plainReader(conversion.item, dialect);
      if (reader) return call(`${value}.map`, reader);
      const item = itemName(value);
      return call(`${value}.map`, [`(${anyTyped(item)}) => `, trustValue(conversion.item, item, dialect)]);
    }
    case "record": {
      const item = trustValue(conversion.item, "item", dialect);
      if (dialect.target.hasOldLibrary) {
        return call(dialect.helper("mapValues"), value, [`(${anyTyped("item")}) => `, item]);
      }
      return mapEntries(
        value,
        item,
        dialect,
        plainReader(conversion.item, dialect) ? undefined : anyTyped("[key, item]", "[string, any]"),
      );
    }
    case "tuple":
      return [
        "[",
        conversion.items.map((item, index) => [index > 0 ? ", " : "", trustValue(item, `${value}[${index}]`, dialect)]),
        "]",
      ];
    case "byType":
    case "byTag":
    case "byKey":
      return conversion.untagged || conversion.overlaps
        ? [readerOf(conversion, dialect), `(${value})`]
        : trustChoice(conversion, value, dialect);
    default:
      // What no sample gives is read as checked code reads it.
      return [plainReader(conversion, dialect) ?? ["(", readerOf(conversion, dialect), ")"], `(${value})`];
  }
}

/** The reader, if it can be called or passed as it is. */
function plainReader(conversion: Conversion, dialect: Dialect): Code | undefined {
  if (conversion.kind === "converted") return readerOf(conversion, dialect);
  const isMethod =
    conversion.kind === "companion" ||
    (conversion.kind === "class" && !conversion.methods && conversion.items.length === 0);
  return isMethod ? readMethod(conversion, dialect) : undefined;
}

function trustChoice({ kind, key = "", cases }: Choice, value: string, dialect: Dialect): Code {
  const test = ({ when }: Choice["cases"][number]): string => {
    if (kind === "byTag") return `${dialect.access(value, key)} === ${literalText(when, dialect)}`;
    if (kind === "byKey") return `${dialect.literal(when.value)} in ${value}`;
    return when.value === "list"
      ? `${dialect.global("Array")}.isArray(${value})`
      : `typeof ${value} === ${dialect.literal(when.value)}`;
  };
  // A list is an object too, so it comes first.
  const isList = ({ when }: Choice["cases"][number]): boolean => kind === "byType" && when.value === "list";
  const converts = ({ item }: Choice["cases"][number]): boolean => !isPlain(unchecked(item));
  const hasObjects = cases.some((each) => each.when.value === "object" && converts(each));
  const tested = cases
    .filter((each) => converts(each) || (hasObjects && isList(each)))
    .sort((a, b) => Number(isList(b)) - Number(isList(a)));
  const last = tested.length === cases.length ? tested.pop() : undefined;
  const branches = tested.map((each): [string, Code] => [test(each), trustValue(each.item, value, dialect)]);
  return chain(branches, last ? trustValue(last.item, value, dialect) : value);
}
