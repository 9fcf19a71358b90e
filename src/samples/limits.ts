import { errorAt, JsonClassError } from "../model/errors";

export const MAX_TEXT_BYTES = 128 * 1024 * 1024;
export const MAX_DEPTH = 512;
export const MAX_CLASSES = 10_000;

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
