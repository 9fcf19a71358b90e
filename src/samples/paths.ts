import { isIdentifier } from "../model/words";

/** JSON paths as messages write them: `$.lines[*].qty`, with `.*` for the values of a map. */
export const ROOT_PATH = "$";

export function keyPath(parent: string, key: string): string {
  return isIdentifier(key) ? `${parent}.${key}` : `${parent}[${JSON.stringify(key)}]`;
}

export function itemsPath(parent: string): string {
  return `${parent}[*]`;
}

export function valuesPath(parent: string): string {
  return `${parent}.*`;
}
