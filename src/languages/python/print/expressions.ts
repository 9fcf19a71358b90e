// For each type that samples can give: its annotation, its reader, and the expression that writes it.
import { type Choice, type Conversion, conversionOf, isPlain, outcomesOf } from "../../../methods/conversions";
import type { Type } from "../../../model/types";
import { type Code, commaList, parts } from "../../layout";
import type { PythonDialect } from "./dialect";
import type { PythonHelper } from "./helper-table";
import type { PythonImport } from "./names";

interface Form {
  /** The helper that is the reader, or that makes one from the reader of the items. */
  reader: PythonHelper;
  builtin?: string;
  imported?: PythonImport;
}

const FORMS: Partial<Record<Conversion["kind"] | "int" | "readonlyList" | "readonlyRecord", Form>> = {
  unknown: { reader: "_as_is", builtin: "object" },
  string: { reader: "_as_str", builtin: "str" },
  boolean: { reader: "_as_bool", builtin: "bool" },
  int: { reader: "_as_int", builtin: "int" },
  number: { reader: "_as_float", builtin: "float" },
  date: { reader: "_as_datetime", imported: "datetime" },
  instant: { reader: "_as_instant", imported: "datetime" },
  day: { reader: "_as_date", imported: "date" },
  oneOf: { reader: "_one_of", imported: "Literal" },
  list: { reader: "_list_of", builtin: "list" },
  readonlyList: { reader: "_tuple_of", builtin: "tuple" },
  tuple: { reader: "_row_of", builtin: "tuple" },
  record: { reader: "_dict_of", builtin: "dict" },
  readonlyRecord: { reader: "_dict_of", imported: "Mapping" },
  nullable: { reader: "_or_none" },
  byType: { reader: "_by_type" },
  byTag: { reader: "_by_tag" },
};

function formOf(conversion: Conversion): Form {
  const { kind } = conversion;
  const frozen =
    "readonly" in conversion && conversion.readonly && (kind === "list" ? "readonlyList" : "readonlyRecord");
  const form = FORMS[frozen || (kind === "number" && !conversion.float ? "int" : kind)];
  if (!form) throw new Error(`Samples never give the conversion ${kind}.`);
  return form;
}

/** The name of the type, without its arguments. */
export function typeName(conversion: Conversion, dialect: PythonDialect): string {
  if ("name" in conversion) return conversion.name;
  const { builtin = "object", imported } = formOf(conversion);
  return imported ? dialect.imported(imported) : dialect.builtin(builtin);
}

export function annotation(type: Type, dialect: PythonDialect): string {
  const text = (inner: Type): string => annotation(inner, dialect);
  const name = (): string => typeName(conversionOf(type), dialect);
  switch (type.kind) {
    case "null":
      return "None";
    case "literal":
      return `${name()}[${type.values.map(({ value }) => dialect.literal(value)).join(", ")}]`;
    case "list":
      return `${name()}[${text(type.item)}${type.readonly ? ", ..." : ""}]`;
    case "record":
      return `${name()}[${dialect.builtin("str")}, ${text(type.value)}]`;
    case "tuple":
      return `${name()}[${type.items.map(text).join(", ")}]`;
    case "union":
      return type.members.map(text).join(" | ");
    default:
      return name();
  }
}

/** A function from a JSON value to the converted value. */
export function readerOf(conversion: Conversion, dialect: PythonDialect): Code {
  const helper = (): string => dialect.helper(formOf(conversion).reader);
  const call = (...items: Code[]): Code => commaList(`${helper()}(`, items, ")");
  switch (conversion.kind) {
    case "oneOf":
      return call(...conversion.values.map(({ value }) => dialect.literal(value)));
    case "record":
      return conversion.item.kind === "unknown" ? dialect.helper("_as_dict") : call(readerOf(conversion.item, dialect));
    case "class":
      return `${conversion.name}.from_dict`;
    case "companion":
      return readerOf(conversion.item, dialect);
    case "byTag": {
      const cases = conversion.cases.map(({ when, item }) => [
        `${dialect.literal(when.value)}: `,
        readerOf(item, dialect),
      ]);
      const [key, table] = [dialect.quote(conversion.key ?? ""), commaList("{", cases, "}")];
      if (!conversion.otherwise) return call(key, table);
      return commaList(`${dialect.helper("_by_tag_or")}(`, [key, readerOf(conversion.otherwise, dialect), table], ")");
    }
    case "tuple":
      return call(...conversion.items.map((item) => readerOf(item, dialect)));
    case "byType":
      return call(casesByType(conversion, dialect));
    default:
      return "item" in conversion ? call(readerOf(conversion.item, dialect)) : helper();
  }
}

/** A bool is an int to Python, so it is tested for first. */
const JSON_TYPES = { boolean: "bool", string: "str", number: "float", list: "list", object: "dict" };

function casesByType({ cases }: Choice, dialect: PythonDialect): Code {
  const entries = Object.entries(JSON_TYPES).flatMap(([kind, name]): Code[] => {
    const item = cases.find(({ when }) => when.value === kind)?.item;
    const isInteger = kind === "number" && !(item?.kind === "number" && item.float);
    return item ? [[`${dialect.builtin(isInteger ? "int" : name)}: `, readerOf(item, dialect)]] : [];
  });
  return commaList("{", entries, "}");
}

/** The JSON form of the expression `value`. `depth` keeps the variables of nested comprehensions apart. */
export function writeValue(conversion: Conversion, value: string, dialect: PythonDialect, depth = 1): Code {
  if (isPlain(conversion)) return value;
  const [key, item] = depth === 1 ? ["key", "item"] : [`key${depth}`, `item${depth}`];
  const write = (inner: Conversion): Code => writeValue(inner, item, dialect, depth + 1);
  switch (conversion.kind) {
    case "date":
    case "instant":
    case "day":
      return `${value}.isoformat()`;
    case "list":
      return isPlain(conversion.item)
        ? `${dialect.builtin("list")}(${value})`
        : parts("[", [write(conversion.item), `for ${item} in ${value}`], "]");
    case "record":
      return isPlain(conversion.item)
        ? `${dialect.builtin("dict")}(${value})`
        : parts("{", [[`${key}: `, write(conversion.item)], `for ${key}, ${item} in ${value}.items()`], "}");
    case "tuple":
      return commaList(
        "[",
        conversion.items.map((inner, index) => writeValue(inner, `${value}[${index}]`, dialect, depth)),
        "]",
      );
    case "nullable":
    case "byType":
      return writeChoice(outcomesOf(conversion), value, dialect, depth);
    default:
      return `${value}.to_dict()`;
  }
}

function writeChoice(members: Conversion[], value: string, dialect: PythonDialect, depth: number): Code {
  const write = (member: Conversion): Code => writeValue(member, value, dialect, depth);
  const [first, second] = members;
  if (first && second?.kind === "null") {
    return grouped([
      ["None", `if ${value} is None`],
      ["else ", write(first)],
    ]);
  }
  const converted = members.filter((member) => !isPlain(member));
  const last = converted.length === members.length ? converted.pop() : undefined;
  const cases = converted.map((member, index): Code[] => [
    [index > 0 ? "else " : "", write(member)],
    `if ${dialect.builtin("isinstance")}(${value}, ${typeName(member, dialect)})`,
  ]);
  return grouped([...cases, ["else ", last ? write(last) : value]]);
}

/** A conditional expression, which needs parentheses only when it is broken over lines. */
export function grouped(clauses: Code[][]): Code {
  const lines = clauses.flatMap((clause, index) => (index < clauses.length - 1 ? clause : [clause]));
  return { ...parts("", lines, ""), whenBroken: ["(", ")"] };
}
