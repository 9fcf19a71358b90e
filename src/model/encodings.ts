// Values that JSON carries as another type: a time as a number, and an integer as text. No sample and no declared type
// tells them from others, so they come from an override, and after that from the methods that are there.
import { alternativesOf, type Type } from "./types";

/** The kind of type that each override gives. Unlike a declared bigint, `integerText` rejects "007". */
export const ENCODINGS = { seconds: "seconds", milliseconds: "milliseconds", bigint: "integerText" } as const;
export type EncodingName = keyof typeof ENCODINGS;
export type EncodedKind = (typeof ENCODINGS)[EncodingName];
export const ENCODING_NAMES = Object.keys(ENCODINGS) as EncodingName[];

/** The years 1 to 9999, in milliseconds. Python holds no more, and milliseconds that are taken for seconds lie outside. */
export const TIME_RANGE = { start: -62135596800000, end: 253402300800000 };

export function isEncoding(kind: string): kind is EncodedKind {
  return isTimestamp(kind) || kind === "integerText";
}

export function isTimestamp(kind: string): kind is "seconds" | "milliseconds" {
  return kind === "seconds" || kind === "milliseconds";
}

export function carrierOf(encoding: EncodedKind): "number" | "string" {
  return encoding === "integerText" ? "string" : "number";
}

/** Whether a union could not tell the two apart once they are loaded. Text may be a date, and a bool is an int to Python. */
export function clashesWith(encoding: EncodedKind, jsonKind: string | undefined): boolean {
  return encoding === "integerText" ? jsonKind === "number" || jsonKind === "boolean" : jsonKind === "string";
}

export function encodingAmong(type: Type): EncodedKind | undefined {
  return alternativesOf(type)
    .map(({ kind }) => kind)
    .find(isEncoding);
}

/** The overrides that suit a field whose leaves have these JSON types, apart from null. */
export function encodingsFor(jsonKinds: readonly string[]): EncodingName[] {
  return ENCODING_NAMES.filter((name) => {
    const encoding = ENCODINGS[name];
    return jsonKinds.includes(carrierOf(encoding)) && !jsonKinds.some((kind) => clashesWith(encoding, kind));
  });
}

/** What keeps `value` from coming back unchanged, if anything. `secondDigits` is how many a date keeps. */
export function encodingProblem(encoding: EncodedKind, value: unknown, secondDigits: number): string | undefined {
  if (encoding === "integerText") {
    const isExact = typeof value === "string" && /^(?:0|-?[1-9]\d*)$/.test(value);
    return isExact ? undefined : 'is no integer as text, such as "42", without leading zeros';
  }
  if (typeof value !== "number") return "is no number";
  const [time, digits] = encoding === "seconds" ? [value * 1000, secondDigits] : [value, secondDigits - 3];
  if (!(time >= TIME_RANGE.start && time < TIME_RANGE.end)) return `is no time in ${encoding} in the years 1 to 9999`;
  if (Number.isInteger(value) || Number(value.toFixed(digits)) === value) return undefined;
  return `is finer than the ${secondDigits > 3 ? "microsecond" : "millisecond"} that a date keeps`;
}
