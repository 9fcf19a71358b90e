// How a type is named in Python.
import { type Conversion, conversionOf } from "../../../methods/conversions";
import { type LiteralType, partsOfLiteral, wholeEnumOf } from "../../../model/enums";
import type { Type } from "../../../model/types";
import type { PythonDialect } from "./dialect";
import { formOf } from "./forms";

/** The name of the type, without its arguments. */
export function typeName(conversion: Conversion, dialect: PythonDialect): string {
  const { builtin = "object", imported } = formOf(conversion) ?? {};
  if (imported) return dialect.imported(imported);
  if (conversion.kind === "wrapped" && conversion.form === "array") return `${conversion.name}.ndarray`;
  return "name" in conversion ? conversion.name.replace(/\[.*/s, "") : dialect.builtin(builtin);
}

export function annotation(type: Type, dialect: PythonDialect): string {
  const text = (inner: Type): string => annotation(inner, dialect);
  const name = (): string => typeName(conversionOf(type), dialect);
  switch (type.kind) {
    case "null":
      return "None";
    case "literal":
      return wholeEnumOf(type)?.name ?? `${name()}[${literalArguments(type, dialect).join(", ")}]`;
    case "list":
      return `${name()}[${text(type.item)}${type.readonly ? ", ..." : ""}]`;
    case "record":
      return `${name()}[${dialect.builtin("str")}, ${text(type.value)}]`;
    case "set":
      return `${name()}[${text(type.item)}]`;
    case "map":
      return `${name()}[${text(type.key)}, ${text(type.value)}]`;
    case "converted":
      return type.code;
    case "class":
      return type.target.name;
    case "tuple":
      return `${name()}[${type.items.map(text).join(", ")}]`;
    case "union":
      return type.members.map(text).join(" | ");
    default:
      return name();
  }
}

/** A Literal may hold the name of another. */
export function literalArguments(type: LiteralType, dialect: PythonDialect): string[] {
  return partsOfLiteral(type).map((part) => ("value" in part ? dialect.literal(part.value) : part.name));
}

/** Joins annotations with `|`. Linters want None last. */
export function unionText(parts: readonly string[]): string {
  const others = parts.map((part) => part.replace(/(?:^| \| )None$/, ""));
  const hasNone = others.some((part, index) => part !== parts[index]);
  return [...others.filter((part) => part !== ""), ...(hasNone ? ["None"] : [])].join(" | ");
}
