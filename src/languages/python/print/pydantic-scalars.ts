// The values for which Pydantic's strict mode takes too little, and its lax mode too much.
import { firstFree } from "../../../model/words";
import { block, type Code, commaList } from "../../layout";
import { type Neighbours, sharedName } from "../../styles";
import type { PythonDialect } from "./dialect";
import { type Definition, encodedDefinition } from "./pydantic-encodings";

export type Scalar = "_Instant" | "_AnyInstant" | "_Day" | "_Integer" | "_Seconds" | "_Milliseconds" | "_IntegerText";

/** The name of a scalar's annotation, and the paragraphs that declare it unless the file has them. */
export function printScalar(
  scalar: Scalar,
  dialect: PythonDialect,
  neighbours: Neighbours,
): { name: string; paragraphs: Code[][] } {
  const wanted = `_read${scalar.replace(/(?<=[a-z])[A-Z]/g, "_$&").toLowerCase()}`;
  const { type, summary, body, writer } = definitionOf(scalar, dialect);
  const writerFor = (validator: string): string => `_write${validator.slice("_read".length)}`;
  const lax = scalar === "_Integer" || writer ? [] : [`${dialect.imported("Field")}(strict=False)`];
  const alias = (name: string, validator: string): Code => {
    const items = [type, ...lax, `${dialect.imported("BeforeValidator")}(${validator})`];
    if (writer) {
      items.push(`${dialect.imported("PlainSerializer")}(${writerFor(validator)}, when_used=${dialect.quote("json")})`);
    }
    return commaList(`${name} = ${dialect.imported("Annotated")}[`, items, "]");
  };
  const validators = [...neighbours.names].filter((each) => each.replace(/\d+$/, "") === wanted);
  const name = sharedName(scalar, (each) => validators.map((validator) => alias(each, validator)), neighbours);
  if (neighbours.names.has(name)) return { name, paragraphs: [] };
  const validator = firstFree(
    wanted,
    (each) => neighbours.names.has(each) || (writer !== undefined && neighbours.names.has(writerFor(each))),
  );
  const object = dialect.builtin("object");
  return {
    name,
    paragraphs: [
      [block(`def ${validator}(value: ${object}) -> ${object}:`, [`"""${summary}"""`, ...body], "")],
      ...(writer ? [[block(`def ${writerFor(validator)}(value: ${writer.type}) -> ${object}:`, writer.body, "")]] : []),
      [alias(name, validator)],
    ],
  };
}

function definitionOf(scalar: Scalar, dialect: PythonDialect): Definition {
  const quote = (text: string): string => dialect.quote(text);
  const raw = (pattern: string): string => `r${dialect.style.quote}${pattern}${dialect.style.quote}`;
  const is = (type: string): string => `${dialect.builtin("isinstance")}(value, ${type})`;
  const when = (test: string, ...lines: Code[]): Code => block(`if ${test}:`, lines, "");
  const only = (type: "date" | "datetime", pattern: string, expected: string): Code[] => [
    `form = ${raw(pattern)}`,
    when(`${is(dialect.builtin("str"))} and ${dialect.imported("fullmatch")}(form, value)`, "return value"),
    when(is(dialect.imported(type)), "return value"),
    `raise ${dialect.builtin("ValueError")}(${quote(`expected ${expected}`)})`,
  ];
  switch (scalar) {
    case "_Instant":
      return {
        type: dialect.imported("AwareDatetime"),
        summary: "Takes only what a datetime holds unchanged, and no timestamp.",
        body: only(
          "datetime",
          String.raw`[\d-]{10}T[\d:]{8}(\.\d{1,6}0*)?(Z|[-+]\d\d:\d\d)`,
          "a time with a zone, no finer than a microsecond",
        ),
      };
    case "_AnyInstant":
      return {
        type: dialect.imported("AwareDatetime"),
        summary: "Takes any RFC 3339 instant, and no timestamp.",
        body: [
          when(is(dialect.builtin("str")), `value = value.upper().replace(${quote(":60")}, ${quote(":59")})`),
          ...only(
            "datetime",
            String.raw`[\d-]{10}[T ][\d:]{8}(\.\d+)?(Z|[-+]\d\d:\d\d)`,
            "a time such as 2030-01-31T09:30:00Z",
          ),
        ],
      };
    case "_Day":
      return {
        type: dialect.imported("date"),
        summary: "Takes a day, and no timestamp.",
        body: only("date", String.raw`\d{4}-\d\d-\d\d`, "a day such as 2030-01-31"),
      };
    case "_Seconds":
      return encodedDefinition("seconds", dialect);
    case "_Milliseconds":
      return encodedDefinition("milliseconds", dialect);
    case "_IntegerText":
      return encodedDefinition("integerText", dialect);
    case "_Integer":
      return {
        type: dialect.builtin("int"),
        summary: "To JSON Schema, 1.0 is an integer.",
        body: [`return int(value) if ${is(dialect.builtin("float"))} and value.is_integer() else value`],
      };
  }
}
