// How a Pydantic model reads and writes a time as a number, and an integer as text.
import { type EncodedKind, TIME_RANGE } from "../../../model/encodings";
import { block, type Code } from "../../layout";
import type { PythonDialect } from "./dialect";
import { EPOCH_TEXT } from "./encoding-helpers";

export interface Definition {
  type: string;
  summary: string;
  body: Code[];
  /** Where JSON has the value in another form than Pydantic's: the type of its parameter, and its body. */
  writer?: { type: string; body: Code[] };
}

/** Each reader takes a loaded value too, so that code can make a model. */
export function encodedDefinition(encoding: EncodedKind, dialect: PythonDialect): Definition {
  const { quote: mark } = dialect.style;
  const is = (type: string): string => `${dialect.builtin("isinstance")}(value, ${type})`;
  const when = (test: string, line: Code): Code => block(`if ${test}:`, [line], "");
  const refusal = (expected: string): string =>
    `raise ${dialect.builtin("ValueError")}(${dialect.quote(`expected ${expected}`)})`;
  const int = dialect.builtin("int");
  if (encoding === "integerText") {
    const isExact = `${dialect.imported("fullmatch")}(r${mark}0|-?[1-9][0-9]*${mark}, value)`;
    return {
      type: int,
      summary: "Takes only text that comes back unchanged, so no leading zeros.",
      body: [
        when(`${is(dialect.builtin("str"))} and ${isExact}`, `return ${int}(value)`),
        when(`${is(int)} and not ${is(dialect.builtin("bool"))}`, "return value"),
        refusal("an integer in a string, with no leading zero"),
      ],
      writer: { type: int, body: [`return f${mark}{value:d}${mark}`] },
    };
  }
  const [datetime, timedelta] = [dialect.imported("datetime"), dialect.imported("timedelta")];
  const epoch = `epoch = ${datetime}.fromisoformat(${dialect.quote(EPOCH_TEXT)})`;
  const scale = encoding === "seconds" ? 1000 : 1;
  return {
    type: dialect.imported("AwareDatetime"),
    summary: `Takes ${encoding} since 1970 that a datetime holds unchanged.`,
    body: [
      when(is(datetime), "return value"),
      when(`${is(dialect.builtin("bool"))} or not ${is(`(${int}, ${dialect.builtin("float")})`)}`, refusal("a number")),
      `start, end = ${TIME_RANGE.start / scale}, ${TIME_RANGE.end / scale}`,
      when("not start <= value < end", refusal(`${encoding} in the years 1 to 9999`)),
      `span = ${timedelta}(${encoding}=value)`,
      when(`span / ${timedelta}(${encoding}=1) != value`, refusal("a time no finer than a microsecond")),
      epoch,
      "return epoch + span",
    ],
    writer: {
      type: datetime,
      body: [
        epoch,
        `count = (value - epoch) / ${timedelta}(${encoding}=1)`,
        `return ${int}(count) if count.is_integer() else count`,
      ],
    },
  };
}
