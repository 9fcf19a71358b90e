// The Zod schemas for values that JSON.stringify would not write as they came. `z.encode` takes a codec back.
import { type EncodedKind, TIME_RANGE } from "../../../model/encodings";
import { block, call, type Code, commaList } from "../../layout";
import type { Dialect } from "./dialect";

export function encodingCodec(encoding: EncodedKind, z: string, dialect: Dialect): Code {
  const error = (expected: string): Code =>
    commaList(
      "{ ",
      [`error: ({ input }) => \`Expected ${expected}, found \${${dialect.global("JSON")}.stringify(input)}\``],
      " }",
    );
  if (encoding === "integerText") {
    const text = call(
      `${z}.string().regex`,
      String.raw`/^(?:0|-?[1-9]\d*)$/`,
      error("an integer with no leading zero"),
    );
    return codec(z, text, "bigint()", `(text) => ${dialect.global("BigInt")}(text)`, "(integer) => integer.toString()");
  }
  const isSeconds = encoding === "seconds";
  const [scale, unscale] = isSeconds ? [1000, " / 1000"] : [1, ""];
  const time = isSeconds ? `${dialect.global("Math")}.round(count * 1000)` : "count";
  const checks = [
    ".number()",
    call(
      ".refine",
      `(count) => count >= ${TIME_RANGE.start / scale} && count < ${TIME_RANGE.end / scale}`,
      error(`${encoding} in the years 1 to 9999`),
    ),
    call(
      ".refine",
      `(count) => ${isSeconds ? `${time}${unscale} === count` : `${dialect.global("Number")}.isInteger(count)`}`,
      error("a time no finer than a millisecond"),
    ),
  ];
  const decode = `(count) => new ${dialect.global("Date")}(${time})`;
  return codec(z, block(z, checks, ""), "date()", decode, `(date) => date.getTime()${unscale}`);
}

/** `z.encode` fails on a transform, so beside a codec an instant is one too. `text` is the schema of its JSON. */
export function instantCodec(text: Code, z: string, dialect: Dialect): Code {
  return codec(z, text, "date()", `(text) => new ${dialect.global("Date")}(text)`, "(date) => date.toISOString()");
}

export function codec(z: string, json: Code, loaded: string, decode: string, encode: string): Code {
  const ways = block("{", [`decode: ${decode},`, `encode: ${encode},`], "}");
  return block(`${z}.codec(`, [[json, ","], `${z}.${loaded},`, [ways, ","]], ")");
}
