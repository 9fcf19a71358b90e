// JSON paths as messages and overrides write them: `$.lines[*].qty`, with `.*` for the values of a map.
import { isIdentifier } from "./words";

export const ROOT_PATH = "$";

/** The keys on a path, and `null` for any key of a map. Lists do not count, so `a.b` and `$.a[0].b` are the same. */
export type Route = readonly (string | null)[];

const STEP = /\[(?:\*|\d*)\]|\[("(?:[^"\\]|\\.)*")\]|\['([^']*)'\]|\.([^.[\]]+)/y;

export function keyPath(parent: string, key: string): string {
  return isIdentifier(key) ? `${parent}.${key}` : `${parent}[${JSON.stringify(key)}]`;
}

export function itemsPath(parent: string): string {
  return `${parent}[*]`;
}

export function valuesPath(parent: string): string {
  return `${parent}.*`;
}

/** Reads a path, which may leave out `$.`. */
export function routeOf(path: string): Route | undefined {
  const steps = /^\$(?=$|[.[])/.test(path) ? path.slice(1) : path.startsWith("[") ? path : `.${path}`;
  const route: (string | null)[] = [];
  for (STEP.lastIndex = 0; STEP.lastIndex < steps.length;) {
    const match = STEP.exec(steps);
    if (!match) return undefined;
    const [, doubleQuoted, singleQuoted, plain] = match as (string | undefined)[];
    const key = doubleQuoted === undefined ? (singleQuoted ?? plain) : unquoted(doubleQuoted);
    if (key !== undefined) route.push(plain === "*" ? null : key);
  }
  return route;
}

function unquoted(text: string): string {
  try {
    return JSON.parse(text) as string;
  } catch {
    return text.slice(1, -1);
  }
}

/** The steps into lists at the end of a path: `$.rows[*][1]` gives "*" and "1". */
export function listStepsOf(path: string): string[] {
  const [end = ""] = /(?:\[(?:\*|\d*)\])+$/.exec(path) ?? [];
  return [...end.matchAll(/\[(.*?)\]/g)].map(([, step = ""]) => (step === "" ? "*" : step));
}

/** Only two different indexes tell list steps apart, since a path may leave out `[*]`. */
export function stepsAgree(a: readonly string[], b: readonly string[]): boolean {
  return a.every((step, index) => step === "*" || [step, "*", undefined].includes(b[index]));
}
