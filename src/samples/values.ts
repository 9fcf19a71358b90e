import { JsonClassError } from "../model/errors";

export type Dict = Record<string, unknown>;

/** Stands for a whole number that the text wrote as a float, such as `3.0`. Only its type matters to inference. */
export const WHOLE_FLOAT = 0.5;

/** The documents in some texts. */
export interface Samples {
  values: unknown[];
  /** Whether a number past 2^53 was written as an integer, and so lost digits. */
  isRounded: (value: number) => boolean;
}

export function isDict(value: unknown): value is Dict {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function ownValue(dict: Dict, key: string): unknown {
  return Object.hasOwn(dict, key) ? dict[key] : undefined;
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
