// The expressions that convert a value without a check: `[Line.from_dict(item) for item in data["lines"]]`.
import { hasOverlaps } from "../../../methods/choices";
import { type Choice, type Conversion, isPlain } from "../../../methods/conversions";
import { isTimestamp } from "../../../model/encodings";
import { type Code, commaList, parts } from "../../layout";
import { typeName } from "./annotations";
import type { PythonDialect } from "./dialect";
import { readerOf } from "./readers";
import { conditional } from "./writers";

const JSON_CLASSES: Partial<Record<string, string>> = { string: "str", list: "list", object: "dict" };

/** `depth` keeps the variables of nested comprehensions apart. */
export function trustValue(conversion: Conversion, value: string, dialect: PythonDialect, depth = 1): Code {
  if (isPlain(conversion)) return value;
  const [key, item] = depth === 1 ? ["key", "item"] : [`key${depth}`, `item${depth}`];
  const read = (inner: Conversion, from = value): Code =>
    trustValue(inner, from, dialect, from === item ? depth + 1 : depth);
  switch (conversion.kind) {
    case "date":
    case "instant":
    case "day":
      if (!dialect.isAtLeast(11) && conversion.kind !== "day") return `${dialect.helper("_as_instant")}(${value})`;
      return `${typeName(conversion, dialect)}.fromisoformat(${value})`;
    case "nullable":
      return conditional([["None", `${value} is None`]], read(conversion.item));
    case "list": {
      if (isPlain(conversion.item)) return `${typeName(conversion, dialect)}(${value})`;
      const clauses = [read(conversion.item, item), `for ${item} in ${value}`];
      return conversion.readonly ? parts(`${dialect.builtin("tuple")}(`, clauses, ")") : parts("[", clauses, "]");
    }
    case "record":
      return parts("{", [[`${key}: `, read(conversion.item, item)], `for ${key}, ${item} in ${value}.items()`], "}");
    case "tuple": {
      const items = conversion.items.map((inner, index) => read(inner, `${value}[${index}]`));
      return items.length === 1 ? ["(", items, ",)"] : commaList("(", items, ")");
    }
    case "companion":
      return read(conversion.item);
    case "byType":
    case "byTag":
      // A number has two classes, so one test does not find a time.
      return conversion.untagged || hasOverlaps(conversion) || conversion.items.some(({ kind }) => isTimestamp(kind))
        ? [readerOf(conversion, dialect), `(${value})`]
        : trustChoice(conversion, value, dialect, read);
    default:
      // A class, and what no sample gives, is read as checked code reads it.
      return conversion.kind === "class" && conversion.items.length > 0
        ? ["(", readerOf(conversion, dialect), `)(${value})`]
        : [readerOf(conversion, dialect), `(${value})`];
  }
}

function trustChoice(
  { key, cases }: Choice,
  value: string,
  dialect: PythonDialect,
  read: (item: Conversion) => Code,
): Code {
  // isinstance would narrow the value to a list of unknown items, which a strict type checker reports.
  const test = ({ value: when }: Choice["cases"][number]["when"]): string =>
    key === undefined
      ? `${value}.__class__.__name__ == ${dialect.quote(JSON_CLASSES[String(when)] ?? "")}`
      : `${value}[${dialect.quote(key)}] == ${dialect.literal(when)}`;
  const tested = cases.filter(({ item }) => !isPlain(item));
  const last = tested.length === cases.length ? tested.pop() : undefined;
  const clauses = tested.map(({ when, item }): [Code, string] => [read(item), test(when)]);
  return conditional(clauses, last ? read(last.item) : value);
}
