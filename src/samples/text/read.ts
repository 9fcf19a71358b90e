import { utf8Length } from "../../files/node/memory";
import { errorAt, JsonClassError, listed } from "../../model/errors";
import { withLineFeeds } from "../../model/line-feeds";
import { checkSize, MAX_TEXT_BYTES } from "../limits";
import { holdsKey, OMITTED, type Samples } from "../values";
import { readDocuments } from "./forgiving";
import { Notes } from "./notes";
import type { InnerText } from "./parts";
import { looksLikeSchema } from "./schema-likeness";
import { parseStrict } from "./strict";
import { unwrap } from "./unwrap";

const WHOLE_FLOAT_TEXT = /[:,[\s]-?\d+(?:\.0+(?!\d)|(?:\.\d+)?[eE][+-]?\d+[\s,\]}])/;
const LONG_INTEGER_TEXT = /(?<![\w."])\d{16,}(?=[nL]?(?![\w."]))|(?<=Long\(")\d{16,}/g;
/** Each layer of quotes or escapes is a pass over the text. */
const MAX_LAYERS = 16;

interface Reading {
  exactFloats: boolean;
  notes: Notes;
  layers: number;
}

/** Reads the documents in `texts`. With `exactFloats`, `3.0` is told from `3`, which can take longer. */
export function readSamples(texts: readonly string[], exactFloats = false): Samples {
  if (texts.length === 0) throw new JsonClassError("The list of samples is empty. Give at least one JSON text.");
  const mayBeTooLarge = texts.reduce((sum, text) => sum + text.length, 0) * 3 > MAX_TEXT_BYTES;
  if (mayBeTooLarge) checkSize(texts.reduce((sum, text) => sum + utf8Length(text), 0));

  const notes = new Notes();
  const values = texts.flatMap((text, sample) => {
    try {
      return readText(text, { exactFloats, notes, layers: 0 });
    } catch (error) {
      if (!(error instanceof JsonClassError)) throw error;
      throw new JsonClassError(error.message, { position: error.position, sample });
    }
  });
  if (!notes.omissions.isEmpty && !values.some(holdsKey)) {
    throw new JsonClassError(`The sample holds no object with a key. ${notes.omissions.warnings().join(" ")}`);
  }

  let longIntegers: Set<number> | undefined;
  const isRounded = (value: number): boolean => {
    longIntegers ??= new Set(texts.flatMap((text) => text.match(LONG_INTEGER_TEXT) ?? []).map(Number));
    return longIntegers.has(Math.abs(value));
  };
  return { values, isRounded, docs: notes.docs, warnings: warningsFor(values, notes) };
}

function readText(given: string, reading: Reading): unknown[] {
  const strict = reading.exactFloats && WHOLE_FLOAT_TEXT.test(given) ? undefined : parseStrict(given);
  if (strict) return [strict];

  const text = withLineFeeds(given);
  const documents = unwrap(text).flatMap((part) =>
    "inner" in part ? [part] : readDocuments(text, part.start, part.end, reading.notes),
  );
  if (documents.length === 0) {
    throw new JsonClassError("There is no JSON to read: the text is empty, or only comments, headers or log lines.");
  }
  return documents.flatMap((document) => {
    if ("inner" in document) return readInner(text, document, reading);
    const { value, start } = document;
    if (value === OMITTED) return [];
    if (typeof value === "object" && value !== null) return [value];
    if (typeof value === "string" && /^\s*"?\\*[{[]/.test(value)) {
      return readInner(text, { inner: value, start, within: "string" }, reading);
    }
    throw errorAt(text, start, "Found a lone value", "A class needs an object, or a list of objects.");
  });
}

function readInner(text: string, { inner, start, within }: InnerText, reading: Reading): unknown[] {
  if (reading.layers === MAX_LAYERS) throw errorAt(text, start, `The quoting passes the limit of ${MAX_LAYERS} layers`);
  try {
    return readText(inner, { ...reading, layers: reading.layers + 1 });
  } catch (error) {
    if (!(error instanceof JsonClassError)) throw error;
    throw errorAt(text, start, `Cannot read the JSON inside the ${within}`, `Inside it: ${error.message}`);
  }
}

function warningsFor(values: unknown[], { omissions, doubtfulLabels }: Notes): string[] {
  const warnings = omissions.warnings();
  if (doubtfulLabels.size > 0) {
    const labels = listed([...doubtfulLabels].map((label) => `"${label}:"`));
    warnings.push(`Skipped ${labels} as a label. If it is a key, put braces around the text.`);
  }
  if (values.some(looksLikeSchema)) {
    warnings.push(
      "The text looks like a schema, but was read as a sample, so the classes hold the schema itself. For classes of the data that it describes, set input to schema (--input schema).",
    );
  }
  return warnings;
}
