// The expressions that turn a value into JSON: `this.lines.map((line) => line.toDict())`.
import pluralize from "pluralize";
import {
  type Choice,
  type Conversion,
  isPlain,
  type KeyConversion,
  outcomesOf,
  partsOf,
} from "../../../methods/conversions";
import { RESERVED_WORDS, wordsOf } from "../../../model/words";
import { call, type Code, commaList, parts, render } from "../../layout";
import type { Dialect } from "./dialect";
import { formOf, FORMS } from "./forms";
import { libraryTypeOf } from "./library-types";
import { whenPresent } from "./readers";
import { literalText } from "./type-text";

/** The entry for one key in an object literal. `value` is the expression that holds it. */
export function writeKey({ key, item, optional }: KeyConversion, value: string, dialect: Dialect): Code {
  const property = [`${dialect.propertyName(key)}: `, writeValue(item, value, dialect)];
  return optional || item.kind === "unknown" ? whenPresent(value, property) : property;
}

/** The JSON form of the expression `value`. Lists and objects are copied, so that a dict is a snapshot. */
export function writeValue(conversion: Conversion, value: string, dialect: Dialect): Code {
  const suffix = isPlain(conversion) ? "" : suffixOf(conversion);
  if (suffix !== undefined) return value + suffix;
  const { writer } = formOf(conversion);
  if (writer) return `${dialect.helper(writer)}(${value})`;
  const isFlat = partsOf(conversion).every(isPlain);
  const writers = (name = itemName(value)): Code[] => partsOf(conversion).map((part) => writerOf(part, name, dialect));
  switch (conversion.kind) {
    case "undefined":
      return "null";
    case "list":
      return isFlat ? `[...${value}]` : call(`${value}.map`, ...writers());
    case "set":
      return isFlat ? `[...${value}]` : call(`${dialect.global("Array")}.from`, value, ...writers());
    case "record":
      if (conversion.isUnchecked && !dialect.target.hasOldLibrary) {
        return mapEntries(value, writeValue(conversion.item, "item", dialect), dialect);
      }
      return isFlat ? `{ ...${value} }` : call(dialect.helper("mapValues"), value, ...writers());
    case "enumRecord": {
      const mayLackValues = conversion.optional || conversion.item.kind === "unknown";
      const defined = mayLackValues ? `${dialect.helper("definedValues")}(${value})` : value;
      if (isFlat) return mayLackValues ? defined : `{ ...${value} }`;
      return call(dialect.helper("mapValues"), defined, ...writers());
    }
    case "tuple": {
      const items = conversion.items.map((item, index) => writeValue(item, `${value}[${index}]`, dialect));
      const list = commaList("[", items, "]");
      return conversion.minLength === undefined ? list : [list, `.slice(0, ${value}.length)`];
    }
    case "map":
    case "pairs": {
      const pair = [writeValue(conversion.key, "key", dialect), writeValue(conversion.item, "item", dialect)];
      const pairs = call(`${dialect.global("Array")}.from`, value, ["([key, item]) => ", commaList("[", pair, "]")]);
      if (conversion.kind === "pairs") return isFlat ? `[...${value}]` : pairs;
      const toObject = dialect.target.hasOldLibrary
        ? dialect.helper("entriesToJson")
        : `${dialect.global("Object")}.fromEntries`;
      return call(toObject, isFlat ? value : pairs);
    }
    case "object": {
      const members = conversion.members.map((member) => writeKey(member, dialect.access(value, member.name), dialect));
      return commaList("{ ", members, " }");
    }
    case "class":
      return conversion.isStatic
        ? call(`${dialect.mention(conversion.name)}.toDict`, value, ...(isFlat ? [] : writers("item")))
        : call(`${value}.${conversion.methods?.write ?? "toDict"}`, ...writers("item"));
    case "converted":
      return call(`${dialect.mention(conversion.name)}.toDict`, value);
    case "converter":
      return `write${conversion.name}(${value})`;
    case "cast":
    case "companion":
      return writeValue(conversion.item, value, dialect);
    case "nullable":
    case "orUndefined":
      return writeBlankable(conversion, conversion.item, value, dialect);
    default:
      return writeChoice(conversion, value, dialect);
  }
}

/** The object `value` with `converted`, which uses the variable `item`, in place of each of its values. */
export function mapEntries(value: string, converted: Code, dialect: Dialect, pattern = "[key, item]"): Code {
  const object = dialect.global("Object");
  const entries = call(`${object}.entries(${value}).map`, [
    `(${pattern}) => `,
    commaList("[", ["key", converted], "]"),
  ]);
  return call(`${object}.fromEntries`, entries);
}

/** What follows a value to write it, if that is all it takes: `.toDict()`. */
export function suffixOf(conversion: Conversion): string | undefined {
  if (conversion.kind === "cast" || conversion.kind === "companion") return suffixOf(conversion.item);
  if (conversion.kind === "class") {
    return conversion.items.every(isPlain) && !conversion.isStatic
      ? `.${conversion.methods?.write ?? "toDict"}()`
      : undefined;
  }
  return "cases" in conversion ? sharedSuffix(variantsOf(conversion)) : formOf(conversion).suffix;
}

function sharedSuffix(variants: Conversion[]): string | undefined {
  const [first, ...others] = variants.map((variant) => (variant.kind === "class" ? suffixOf(variant) : undefined));
  return others.every((suffix) => suffix === first) ? first : undefined;
}

function variantsOf(conversion: Conversion): Conversion[] {
  return outcomesOf(conversion).flatMap((item) => (item.kind === "companion" ? outcomesOf(item.item) : [item]));
}

function writerOf(conversion: Conversion, name: string, dialect: Dialect): Code {
  const body = writeValue(conversion, name, dialect);
  const inner = conversion.kind === "cast" ? conversion.item : conversion;
  const isRecord =
    inner.kind === "record" || (inner.kind === "enumRecord" && !inner.optional && inner.item.kind !== "unknown");
  const isLiteral = inner.kind === "object" || (isRecord && isPlain(inner.item));
  return isLiteral ? [`(${name}) => (`, body, ")"] : [`(${name}) => `, body];
}

/** `line` for an item of `this.orderLines`. */
export function itemName(value: string): string {
  const word = wordsOf(value).at(-1) ?? "";
  const singular = word.endsWith("s") || word === "children" ? pluralize.singular(word) : word;
  return singular !== word && /^[a-z]{2,}$/.test(singular) && !RESERVED_WORDS.has(singular) ? singular : "item";
}

/** Both null and undefined are written as null. `present` converts all other values. */
function writeBlankable(whole: Conversion, present: Conversion, value: string, dialect: Dialect): Code {
  const suffix = isPlain(present) ? "" : suffixOf(present);
  if (suffix !== undefined) return `${value}${suffix && `?${suffix}`} ?? null`;
  if (whole.kind === "nullable" && outcomesOf(present).some(isPlain)) return writeChoice(whole, value, dialect);
  const blank = whole.kind === "nullable" ? "null" : "undefined";
  return chain([[`${value} === ${blank}`, "null"]], writeValue(present, value, dialect));
}

/** The test is a function, since printing it may name a helper, and the last variant's is not printed. */
type Tested = [() => string, Conversion];

/** A chain of tests that narrows `value`, in which the last variant needs none. */
function writeChoice(choice: Conversion, value: string, dialect: Dialect): Code {
  const variants = variantsOf(choice);
  const converted = variants.filter((variant) => !isPlain(variant));
  const notNull = variants.some(({ kind }) => kind === "null") ? ` && ${value} !== null` : "";
  const isObject = `typeof ${value} === ${dialect.quote("object")}${notNull}`;
  const [first, second] = converted;
  if (first?.kind === "class" && (!second || sharedSuffix(converted) !== undefined)) {
    return chain([[isObject, writeValue(first, value, dialect)]], value);
  }

  // Subclasses come before their bases, and those with a class of their own before plain objects.
  const depth = (variant: Conversion): number => (variant.kind === "class" ? (variant.ancestors ?? 0) : 0);
  const objects = choiceOfObjectsIn(choice);
  const isStructural = (variant: Conversion): boolean =>
    variant.kind === "class"
      ? variant.isStructural === true && objects !== undefined
      : ["object", "record", "enumRecord", "converter"].includes(variant.kind);
  const structural = converted.filter(isStructural);
  const nominal = converted.filter((variant) => !isStructural(variant)).sort((a, b) => depth(b) - depth(a));
  const hasPlain = converted.length < variants.length;
  const tested: Tested[] = [
    ...nominal.map((variant): Tested => [() => nominalTest(variant, value, dialect), variant]),
    // Objects are told apart by their members, which only works once the plain values are out of the way.
    ...(hasPlain && structural.length > 1 ? [[() => `!(${isObject})`, { kind: "unknown" }] satisfies Tested] : []),
    ...(objects && structural.length > 1
      ? memberTests(objects, value, dialect).filter(([, variant]) => structural.includes(variant))
      : structural.map((variant): Tested => [() => isObject, variant])),
  ];
  const last = hasPlain && structural.length < 2 ? undefined : tested.pop()?.[1];
  const cases = tested.map(([test, variant]): [string, Code] => [test(), writeValue(variant, value, dialect)]);
  // No test narrows a base class to the last of its subclasses.
  const isUnnarrowed = last?.kind === "class" && last.isStatic && depth(last) > 0;
  const rest = isUnnarrowed ? render([dialect.cast(value, dialect.mention(last.name))], "") : value;
  return chain(cases, last ? writeValue(last, rest, dialect) : value);
}

function choiceOfObjectsIn(conversion: Conversion): Choice | undefined {
  if (conversion.kind === "byTag" || conversion.kind === "byKey") return conversion;
  const isWrapper = ["nullable", "byType", "companion"].includes(conversion.kind);
  return isWrapper ? partsOf(conversion).map(choiceOfObjectsIn).find(Boolean) : undefined;
}

function memberTests({ key, cases }: Choice, value: string, dialect: Dialect): Tested[] {
  const test = ({ when }: Choice["cases"][number]): string =>
    key === undefined
      ? `${dialect.literal(when.value)} in ${value}`
      : `${dialect.access(value, key)} === ${literalText(when, dialect)}`;
  const testFor = (variant: Conversion): string =>
    cases
      .filter(({ item }) => item === variant)
      .map(test)
      .join(" || ");
  return [...new Set(cases.map(({ item }) => item))].map((variant) => [() => testFor(variant), variant]);
}

function nominalTest(conversion: Conversion, value: string, dialect: Dialect): string {
  const { instanceOf } = FORMS[conversion.kind];
  if (instanceOf) return `${value} instanceof ${dialect.global(instanceOf)}`;
  if (conversion.kind === "cast") return nominalTest(conversion.item, value, dialect);
  if (conversion.kind === "class" || conversion.kind === "wrapped") {
    const [name, guard] = [dialect.mention(conversion.name), libraryTypeOf(conversion)?.guard];
    return guard ? `${name}.${guard}(${value})` : `${value} instanceof ${name}`;
  }
  if (conversion.kind === "bigint" || conversion.kind === "integerText") {
    return `typeof ${value} === ${dialect.quote("bigint")}`;
  }
  // Array.isArray does not narrow a readonly list.
  return conversion.kind === "list" && !conversion.readonly
    ? `${dialect.global("Array")}.isArray(${value})`
    : `${dialect.helper("isList")}(${value})`;
}

export function chain(cases: [string, Code][], otherwise: Code): Code {
  const [first, ...others] = cases;
  if (!first) return otherwise;
  const rest = others.map(([test, result]): Code => [`: ${test} ? `, result]);
  return parts(`${first[0]} `, [["? ", first[1]], ...rest, [": ", otherwise]], "");
}
