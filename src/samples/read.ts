import { utf8Length } from "../files/node/memory";
import { errorAt, JsonClassError } from "../model/errors";
import { readDocuments } from "./forgiving";
import { checkSize, MAX_TEXT_BYTES } from "./limits";
import { parseStrict } from "./strict";
import { unwrap } from "./unwrap";
import type { Samples } from "./values";

const WHOLE_FLOAT_TEXT = /[:,[\s]-?\d+(?:\.0+(?!\d)|(?:\.\d+)?[eE][+-]?\d+[\s,\]}])/;
const LONG_INTEGER_TEXT = /(?<![\w."])\d{16,}(?![\w."])/g;

/** Reads the documents in `texts`. With `exactFloats`, `3.0` is told from `3`, which can take longer. */
export function readSamples(texts: readonly string[], exactFloats = false): Samples {
  if (texts.length === 0) throw new JsonClassError("The list of samples is empty. Give at least one JSON text.");
  const mayBeTooLarge = texts.reduce((sum, text) => sum + text.length, 0) * 3 > MAX_TEXT_BYTES;
  if (mayBeTooLarge) checkSize(texts.reduce((sum, text) => sum + utf8Length(text), 0));

  const values = texts.flatMap((text, sample) => {
    try {
      return readText(text, exactFloats);
    } catch (error) {
      if (!(error instanceof JsonClassError)) throw error;
      throw new JsonClassError(error.message, { position: error.position, sample });
    }
  });

  let longIntegers: Set<number> | undefined;
  const isRounded = (value: number): boolean => {
    longIntegers ??= new Set(texts.flatMap((text) => text.match(LONG_INTEGER_TEXT) ?? []).map(Number));
    return longIntegers.has(Math.abs(value));
  };
  return { values, isRounded };
}

function readText(text: string, exactFloats: boolean): unknown[] {
  const strict = exactFloats && WHOLE_FLOAT_TEXT.test(text) ? undefined : parseStrict(text);
  if (strict) return [strict];

  const documents = unwrap(text).flatMap(({ start, end }) => readDocuments(text, start, end));
  if (documents.length === 0) {
    throw new JsonClassError("There is no JSON to read: the text is empty, or only comments.");
  }
  return documents.flatMap(({ value, start }) => {
    if (typeof value === "object" && value !== null) return [value];
    if (typeof value === "string" && /^\s*"?\\*[{[]/.test(value)) return readQuoted(value, text, start, exactFloats);
    throw errorAt(text, start, "Found a lone value", "A class needs an object, or a list of objects.");
  });
}

function readQuoted(inner: string, text: string, start: number, exactFloats: boolean): unknown[] {
  try {
    return readText(inner, exactFloats);
  } catch (error) {
    if (!(error instanceof JsonClassError)) throw error;
    throw errorAt(text, start, "Cannot read the JSON inside the string", `Inside it: ${error.message}`);
  }
}
