// The helpers for times as numbers and integers as text. The rules at the top of `helper-table.ts` hold here too.
import { TIME_RANGE } from "../../../model/encodings";
import type { ENCODING_HELPER_NAMES } from "./helper-names";
import type { Helper } from "./helper-table";

const SCALAR = 'value: unknown; key: string = ""';

function timeReader(unit: string, scale: string, unscale: string): Helper {
  return {
    parameters: SCALAR,
    returns: "Date",
    summary: `Takes ${unit} since 1970 that a Date holds unchanged.`,
    body: `
const time = Math.round(asNumber(value, key)${scale});
const isInRange = time >= ${TIME_RANGE.start} && time < ${TIME_RANGE.end};
if (!isInRange) throw mismatch(key, "${unit} in the years 1 to 9999", value);
if (time${unscale} === value) return new Date(time);
throw mismatch(key, "a time no finer than a millisecond", value);`,
  };
}

export const ENCODING_HELPERS: Readonly<Record<(typeof ENCODING_HELPER_NAMES)[number], Helper>> = {
  asSeconds: timeReader("seconds", " * 1000", " / 1000"),
  asMilliseconds: timeReader("milliseconds", "", ""),
  asIntegerText: {
    parameters: SCALAR,
    returns: "bigint",
    summary: "Takes only text that comes back unchanged, so no leading zeros.",
    body: String.raw`
if (typeof value === "string" && /^(?:0|-?[1-9]\d*)$/.test(value)) return BigInt(value);
throw mismatch(key, "an integer in a string, with no leading zero", value);`,
  },
  secondsToJson: { parameters: "date: Date", returns: "number", body: "return date.getTime() / 1000;" },
};
