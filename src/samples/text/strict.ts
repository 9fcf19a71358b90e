// The quick way to read a sample: JSON.parse, within the limits.
import { heapLimit } from "../../files/node/memory";
import { JsonClassError } from "../../model/errors";
import { MAX_DEPTH, tooDeep } from "../limits";

/** Past this length, JSON.parse could take long or run out of memory on a text that a scan refuses at once. */
const SCAN_FIRST_LENGTH = 2 * 1024 * 1024;
const BYTES_PER_CONTAINER = 64;
const BYTES_PER_VALUE = 24;

/** An object or a list in strict JSON. Anything else is left to the forgiving reader. */
export function parseStrict(text: string): object | undefined {
  const scanFirst = text.length > SCAN_FIRST_LENGTH;
  if (scanFirst && !checkBeforeParsing(text)) return undefined;
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  return typeof value !== "object" || value === null || (!scanFirst && isTooDeep(value)) ? undefined : value;
}

/**
 * Refuses strict JSON that nests too deeply or would not fit the heap, without building its values. Running out of
 * memory inside JSON.parse would end the whole process. Gives false for text that only the forgiving reader can judge.
 */
function checkBeforeParsing(json: string): boolean {
  let depth = 0;
  let bytes = json.length;
  for (let at = 0; at < json.length; at++) {
    const code = json.charCodeAt(at);
    if (code === 0x22) {
      for (at++; at < json.length && json.charCodeAt(at) !== 0x22; at++) if (json.charCodeAt(at) === 0x5c) at++;
    } else if (code === 0x2c) {
      bytes += BYTES_PER_VALUE;
    } else if (code === 0x5b || code === 0x7b) {
      bytes += BYTES_PER_CONTAINER;
      if (++depth > MAX_DEPTH) throw tooDeep(json, at);
    } else if (code === 0x5d || code === 0x7d) {
      depth--;
    } else if (code === 0x27 || code === 0x2f || code > 0x7f) {
      // Other quotes and comments may hide brackets.
      return false;
    }
  }
  const limit = heapLimit();
  if (bytes < limit * 0.8) return true;
  throw new JsonClassError(
    `The sample has too many values for the ${Math.round(limit / 2 ** 20)} MB of memory that there is. Use a part of it.`,
  );
}

/** Whether a parsed value nests too deeply. */
function isTooDeep(value: object, depth = 1): boolean {
  if (depth > MAX_DEPTH) return true;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      const item: unknown = value[index];
      if (typeof item === "object" && item !== null && isTooDeep(item, depth + 1)) return true;
    }
    return false;
  }
  for (const key in value) {
    const item = (value as Record<string, unknown>)[key];
    if (typeof item === "object" && item !== null && isTooDeep(item, depth + 1)) return true;
  }
  return false;
}
