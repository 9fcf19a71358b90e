import { getHeapStatistics } from "node:v8";
import { errorAt, JsonClassError } from "../model/errors";

export const MAX_TEXT_BYTES = 128 * 1024 * 1024;
export const MAX_DEPTH = 512;
export const MAX_CLASSES = 10_000;

const BYTES_PER_CONTAINER = 64;
const BYTES_PER_VALUE = 24;

export function checkSize(bytes: number): void {
  if (bytes <= MAX_TEXT_BYTES) return;
  const megabytes = Math.ceil(bytes / 2 ** 20);
  throw new JsonClassError(`The text is ${megabytes} MB, past the limit of 128 MB. Use a part of it as the sample.`);
}

export function tooDeep(text: string, offset: number): JsonClassError {
  return errorAt(text, offset, `The nesting passes the limit of ${MAX_DEPTH} levels`);
}

export function tooManyClasses(path: string): JsonClassError {
  return new JsonClassError(`The sample needs more than the limit of 10,000 classes at ${path}. Use a part of it.`);
}

/**
 * Refuses strict JSON that nests too deeply or would not fit the heap, without building its values. Running out of
 * memory inside JSON.parse would end the whole process. Gives false for text that only the forgiving reader can judge.
 */
export function checkBeforeParsing(json: string): boolean {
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
  const { heap_size_limit: limit } = getHeapStatistics();
  if (bytes < limit * 0.8) return true;
  throw new JsonClassError(
    `The sample has too many values for the ${Math.round(limit / 2 ** 20)} MB of memory that there is. Use a part of it.`,
  );
}

/** Whether a parsed value nests too deeply. */
export function isTooDeep(value: object, depth = 1): boolean {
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
