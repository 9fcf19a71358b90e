import { JsonClassError } from "../model/errors";

export type Dict = Record<string, unknown>;

/** Stands for a whole number that the text wrote as a float, such as `3.0`. Only its type matters to inference. */
export const WHOLE_FLOAT = 0.5;

/** Stands for a date whose printed form is not its JSON, such as `new Date()`. */
export const ANY_INSTANT = "2000-01-01T00:00:00.000Z";

/** Stands for a value that the text does not show, such as `[Object]`. Its key is there, and its type could be any. */
export const OMITTED = Symbol("omitted");

/** The comments on the keys of objects, as plain text. */
export type Docs = Map<Dict, Map<string, string>>;

/** The documents in some texts. */
export interface Samples {
  values: unknown[];
  /** Whether a number past 2^53 was written as an integer, and so lost digits. */
  isRounded: (value: number) => boolean;
  docs: Docs;
  warnings: string[];
}

export function isDict(value: unknown): value is Dict {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function ownValue(dict: Dict, key: string): unknown {
  return Object.hasOwn(dict, key) ? dict[key] : undefined;
}

/** As in JSON, undefined leaves the key out, and `__proto__` is a key like any other. */
export function setValue(dict: Dict, key: string, value: unknown): void {
  if (value === undefined) return;
  if (key === "__proto__") Object.defineProperty(dict, key, { value, enumerable: true, configurable: true });
  else dict[key] = value;
}

/** Whether a value is an object with a key, or a list that holds one. */
export function holdsKey(value: unknown): boolean {
  if (Array.isArray(value)) return value.some(holdsKey);
  if (isDict(value)) for (const key in value) if (Object.hasOwn(value, key)) return true;
  return false;
}

export function checkHoldsKey(values: unknown[]): void {
  if (!values.some(holdsKey)) {
    throw new JsonClassError("The sample holds no object with a key, so there is nothing to make a class of.");
  }
}
