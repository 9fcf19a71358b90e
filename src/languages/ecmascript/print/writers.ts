// The expressions that turn a value into JSON: `this.lines.map((line) => line.toDict())`.
import pluralize from "pluralize";
import { alternativesOf, type Member, type Type } from "../../../model/types";
import { hasStringKeys, includesKind, tellApart, withoutKind } from "../../../model/unions";
import { capitalised, RESERVED_WORDS, wordsOf } from "../../../model/words";
import { call, type Code, commaList, parts } from "../../layout";
import type { Dialect } from "./dialect";
import { whenPresent } from "./readers";
import { literalText } from "./type-text";

/** The entry for `member` in an object literal. `value` is the expression that holds it. */
export function writeMember({ key, type, optional }: Member, value: string, dialect: Dialect): Code {
  const property = [`${dialect.propertyName(key)}: `, writeValue(type, value, dialect)];
  return optional || type.kind === "unknown" ? whenPresent(value, property) : property;
}

/** The JSON form of the expression `value`. Lists and objects are copied, so that a dict is a snapshot. */
export function writeValue(type: Type, value: string, dialect: Dialect): Code {
  if (isPlain(type)) return value;
  const item = itemName(value);
  switch (type.kind) {
    case "undefined":
      return "null";
    case "number":
      return `${dialect.helper("numberToJson")}(${value})`;
    case "date":
      return `${value}.toISOString()${type.dayOnly ? ".slice(0, 10)" : ""}`;
    case "bigint":
      return `${value}.toString()`;
    case "url":
      return `${value}.href`;
    case "list":
      return isPlain(type.item) ? `[...${value}]` : call(`${value}.map`, writerOf(type.item, item, dialect));
    case "set":
      return isPlain(type.item)
        ? `[...${value}]`
        : call(`${dialect.global("Array")}.from`, value, writerOf(type.item, item, dialect));
    case "tuple": {
      const items = commaList(
        "[",
        type.items.map((inner, index) => writeValue(inner, `${value}[${index}]`, dialect)),
        "]",
      );
      return type.minLength === undefined ? items : [items, `.slice(0, ${value}.length)`];
    }
    case "record":
      return isPlain(type.value)
        ? `{ ...${value} }`
        : call(dialect.helper("mapValues"), value, writerOf(type.value, item, dialect));
    case "map": {
      const pair = commaList("[", [writeValue(type.key, "key", dialect), writeValue(type.value, "item", dialect)], "]");
      const plain = isPlain(type.key) && isPlain(type.value);
      const pairs = plain
        ? `[...${value}]`
        : call(`${dialect.global("Array")}.from`, value, ["([key, item]) => ", pair]);
      return hasStringKeys(type) ? call(`${dialect.global("Object")}.fromEntries`, plain ? value : pairs) : pairs;
    }
    case "object":
      return commaList(
        "{ ",
        type.members.map((member) => writeMember(member, dialect.access(value, member.name), dialect)),
        " }",
      );
    case "class": {
      const method = `${value}.${type.target.methods?.write ?? "toDict"}`;
      if (type.arguments.every(isPlain)) return `${method}()`;
      return call(method, ...type.arguments.map((inner) => writerOf(inner, "item", dialect)));
    }
    case "parameter":
      return `write${type.name}(${value})`;
    case "branded":
      return writeValue(type.base, value, dialect);
    case "alias":
      if (type.target.conversion === "companion") return writeValue(type.target.type, value, dialect);
      return `write${capitalised(type.target.name)}(${value})`;
    default:
      return writeUnion(type, value, dialect);
  }
}

/** Whether a value of `type` is its own JSON form and needs no copy. */
function isPlain(type: Type): boolean {
  if (type.kind === "union") return type.members.every(isPlain);
  if (type.kind === "branded") return isPlain(type.base);
  if (type.kind === "number") return !type.nonFinite;
  return ["unknown", "null", "boolean", "string", "literal"].includes(type.kind);
}

function writerOf(type: Type, name: string, dialect: Dialect): Code {
  const body = writeValue(type, name, dialect);
  const inner = type.kind === "branded" ? type.base : type;
  const isLiteral = inner.kind === "object" || (inner.kind === "record" && isPlain(inner.value));
  return isLiteral ? [`(${name}) => (`, body, ")"] : [`(${name}) => `, body];
}

/** `line` for an item of `this.orderLines`. */
function itemName(value: string): string {
  const word = wordsOf(value).at(-1) ?? "";
  const singular = word.endsWith("s") || word === "children" ? pluralize.singular(word) : word;
  return singular !== word && /^[a-z]{2,}$/.test(singular) && !RESERVED_WORDS.has(singular) ? singular : "item";
}

/** A chain of tests that narrows `value`, in which the last alternative needs none. */
function writeUnion(type: Type, value: string, dialect: Dialect): Code {
  const present = withoutKind(withoutKind(type, "null"), "undefined");
  const mayBeUndefined = includesKind(type, "undefined");
  if (present !== type) {
    const written = writeValue(present, value, dialect);
    if (written === value) return `${value} ?? null`;
    if (typeof written === "string" && written.startsWith(`${value}.`)) {
      return `${value}?${written.slice(value.length)} ?? null`;
    }
    if (mayBeUndefined || !alternativesOf(present).some(isPlain)) {
      return choice([[`${value} === ${mayBeUndefined ? "undefined" : "null"}`, "null"]], written);
    }
  }

  const members = alternativesOf(type).flatMap((member) =>
    member.kind === "alias" && member.target.conversion === "companion" ? alternativesOf(member.target.type) : [member],
  );
  const converted = members.filter((member) => !isPlain(member));
  const writings = converted.map((member) => writeValue(member, value, dialect));
  const [first = value] = writings;
  const plain = converted.length < members.length;
  if (writings.every((written) => written === first) && converted.every(({ kind }) => kind === "class")) {
    return plain ? choice([[isObjectTest(members, value, dialect), first]], value) : first;
  }

  const tested = typeTests(converted, members, value, dialect);
  const structural = converted.filter(isStructural).length;
  // Objects are told apart by their members, which only works once the plain values are out of the way.
  if (plain && structural > 1) {
    tested.splice(-structural, 0, [() => `!(${isObjectTest(members, value, dialect)})`, { kind: "unknown" }]);
  }
  const last = plain && structural < 2 ? undefined : tested.pop()?.[1];
  const cases = tested.map(([test, member]): [string, Code] => [test(), writeValue(member, value, dialect)]);
  return choice(cases, last ? writeValue(last, value, dialect) : value);
}

/** The test is a function, since printing it may name a helper, and the last alternative's is not printed. */
type Tested = [() => string, Type];

function isObjectTest(members: Type[], value: string, dialect: Dialect): string {
  const test = `typeof ${value} === ${dialect.quote("object")}`;
  return members.some(({ kind }) => kind === "null") ? `${test} && ${value} !== null` : test;
}

/** Whether only its members show what a value is. */
function isStructural({ kind }: Type): boolean {
  return kind === "object" || kind === "record" || kind === "alias";
}

/** A test for each of `converted`: first those with a class of their own, subclasses before their bases. */
function typeTests(converted: Type[], members: Type[], value: string, dialect: Dialect): Tested[] {
  const depth = (type: Type): number => (type.kind === "class" ? (type.target.ancestors ?? 0) : 0);
  const nominal = converted.filter((type) => !isStructural(type)).sort((a, b) => depth(b) - depth(a));
  const tests = nominal.map((type): Tested => [() => nominalTest(type, value, dialect), type]);
  const structural = converted.filter(isStructural);
  const distinction = structural.length > 1 ? tellApart(structural) : undefined;
  if (!distinction) {
    return [...tests, ...structural.map((type): Tested => [() => isObjectTest(members, value, dialect), type])];
  }
  if (distinction.by === "key") {
    return [
      ...tests,
      ...distinction.cases.map(({ key, type }): Tested => [() => `${dialect.quote(key)} in ${value}`, type]),
    ];
  }
  const tag = dialect.access(value, distinction.key);
  const byTag = distinction.cases.map(({ type, values }): Tested => [
    () => values.map((literal) => `${tag} === ${literalText(literal, dialect)}`).join(" || "),
    type,
  ]);
  return [...tests, ...byTag];
}

function nominalTest(type: Type, value: string, dialect: Dialect): string {
  const instanceOf = (name: string): string => `${value} instanceof ${name}`;
  switch (type.kind) {
    case "branded":
      return nominalTest(type.base, value, dialect);
    case "bigint":
      return `typeof ${value} === ${dialect.quote("bigint")}`;
    case "class":
      return instanceOf(type.target.name);
    case "date":
      return instanceOf(dialect.global("Date"));
    case "url":
      return instanceOf(dialect.global("URL"));
    case "set":
      return instanceOf(dialect.global("Set"));
    case "map":
      return instanceOf(dialect.global("Map"));
    default:
      // Array.isArray does not narrow a readonly list.
      return type.kind === "list" && !type.readonly
        ? `${dialect.global("Array")}.isArray(${value})`
        : `${dialect.helper("isList")}(${value})`;
  }
}

function choice(cases: [string, Code][], otherwise: Code): Code {
  const [first, ...others] = cases;
  if (!first) return otherwise;
  const rest = others.map(([test, result]): Code => [`: ${test} ? `, result]);
  return parts(`${first[0]} `, [["? ", first[1]], ...rest, [": ", otherwise]], "");
}
