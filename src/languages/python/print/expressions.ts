// For each type that samples can give: its annotation, its reader, and the expression that writes it.
import { alternativesOf, type Type } from "../../../model/types";
import { byJsonKind, includesKind, tellApart, unionOf, withoutKind } from "../../../model/unions";
import { type Code, commaList, parts } from "../../layout";
import type { PythonDialect } from "./dialect";
import type { PythonHelper } from "./helper-table";

function unsupported(type: Type): Error {
  return new Error(`Samples never give the type ${type.kind}.`);
}

export function annotation(type: Type, dialect: PythonDialect): string {
  const text = (inner: Type): string => annotation(inner, dialect);
  switch (type.kind) {
    case "unknown":
      return "object";
    case "null":
      return "None";
    case "string":
      return "str";
    case "boolean":
      return "bool";
    case "number":
      return type.float ? "float" : "int";
    case "date":
      return dialect.imported(type.dayOnly ? "date" : "datetime");
    case "literal":
      return `${dialect.imported("Literal")}[${type.values.map(({ value }) => dialect.literal(value)).join(", ")}]`;
    case "list":
      return type.readonly ? `tuple[${text(type.item)}, ...]` : `list[${text(type.item)}]`;
    case "record":
      return `${type.readonly ? dialect.imported("Mapping") : "dict"}[str, ${text(type.value)}]`;
    case "class":
    case "alias":
      return type.target.name;
    case "union":
      return type.members.map(text).join(" | ");
    default:
      throw unsupported(type);
  }
}

/** A function from a JSON value to a value of `type`. */
export function readerOf(type: Type, dialect: PythonDialect): Code {
  const call = (helper: PythonHelper, ...items: Code[]): Code => commaList(`${dialect.helper(helper)}(`, items, ")");
  switch (type.kind) {
    case "unknown":
      return dialect.helper("_as_is");
    case "string":
      return dialect.helper("_as_str");
    case "boolean":
      return dialect.helper("_as_bool");
    case "number":
      return dialect.helper(type.float ? "_as_float" : "_as_int");
    case "date":
      return dialect.helper(type.dayOnly ? "_as_date" : "_as_datetime");
    case "literal":
      return call("_one_of", ...type.values.map(({ value }) => dialect.literal(value)));
    case "list":
      return call(type.readonly ? "_tuple_of" : "_list_of", readerOf(type.item, dialect));
    case "record":
      return type.value.kind === "unknown"
        ? dialect.helper("_as_dict")
        : call("_dict_of", readerOf(type.value, dialect));
    case "class":
      return `${type.target.name}.from_dict`;
    case "alias": {
      const distinction = tellApart(alternativesOf(type.target.type));
      if (distinction?.by !== "tag") throw unsupported(type);
      const cases = distinction.cases.map(({ type: variant, values }) => [
        `${dialect.literal(values[0]?.value ?? "")}: `,
        readerOf(variant, dialect),
      ]);
      return call("_by_tag", dialect.quote(distinction.key), commaList("{", cases, "}"));
    }
    case "union":
      return includesKind(type, "null")
        ? call("_or_none", readerOf(withoutKind(type, "null"), dialect))
        : call("_by_type", casesByType(type, dialect));
    default:
      throw unsupported(type);
  }
}

/** A bool is an int to Python, so it is tested for first. */
const PYTHON_TYPES = [
  ["boolean", "bool"],
  ["string", "str"],
  ["number", "float"],
  ["list", "list"],
  ["object", "dict"],
] as const;

function casesByType(type: Type, dialect: PythonDialect): Code {
  const groups = byJsonKind(type);
  const cases = PYTHON_TYPES.flatMap(([kind, name]): Code[] => {
    const members = groups.get(kind);
    const isInteger = members?.every((member) => member.kind !== "number" || !member.float) && kind === "number";
    return members ? [[`${isInteger ? "int" : name}: `, readerOf(unionOf(members), dialect)]] : [];
  });
  return commaList("{", cases, "}");
}

function isPlain(type: Type): boolean {
  return alternativesOf(type).every(({ kind }) =>
    ["unknown", "null", "string", "number", "boolean", "literal"].includes(kind),
  );
}

/** The JSON form of the expression `value`. `depth` keeps the variables of nested comprehensions apart. */
export function writeValue(type: Type, value: string, dialect: PythonDialect, depth = 1): Code {
  if (isPlain(type)) return value;
  const [key, item] = depth === 1 ? ["key", "item"] : [`key${depth}`, `item${depth}`];
  const write = (inner: Type): Code => writeValue(inner, item, dialect, depth + 1);
  switch (type.kind) {
    case "date":
      return `${value}.isoformat()`;
    case "class":
    case "alias":
      return `${value}.to_dict()`;
    case "list":
      return isPlain(type.item) ? `list(${value})` : parts("[", [write(type.item), `for ${item} in ${value}`], "]");
    case "record":
      return isPlain(type.value)
        ? `dict(${value})`
        : parts("{", [[`${key}: `, write(type.value)], `for ${key}, ${item} in ${value}.items()`], "}");
    case "union":
      return writeUnion(type.members, value, dialect, depth);
    default:
      throw unsupported(type);
  }
}

function writeUnion(members: Type[], value: string, dialect: PythonDialect, depth: number): Code {
  const write = (member: Type): Code => writeValue(member, value, dialect, depth);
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
    `if isinstance(${value}, ${runtimeClass(member, dialect)})`,
  ]);
  return grouped([...cases, ["else ", last ? write(last) : value]]);
}

/** A conditional expression, which needs parentheses only when it is broken over lines. */
function grouped(clauses: Code[][]): Code {
  const lines = clauses.flatMap((clause, index) => (index < clauses.length - 1 ? clause : [clause]));
  return { ...parts("", lines, ""), whenBroken: ["(", ")"] };
}

function runtimeClass(type: Type, dialect: PythonDialect): string {
  return annotation(type, dialect).replace(/\[.*/s, "");
}
