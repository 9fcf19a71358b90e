// The option `overrides`: for each JSON path, one or more kinds or a class name.
import { ENCODING_NAMES } from "./encodings";
import { JsonClassError } from "./errors";
import { listStepsOf, routeOf, stepsAgree } from "./paths";
import { nameProblem } from "./words";

export const OVERRIDE_KINDS = [
  ...(["map", "class", "string", "date", "enum"] as const),
  ...(["optional", "nullable", "number", "float", "boolean", "tuple"] as const),
  ...ENCODING_NAMES,
] as const;
export type OverrideKind = (typeof OVERRIDE_KINDS)[number];
export type OverrideTable = Readonly<Record<string, string | readonly string[]>>;

/** A value can have only one of each group. */
const EXCLUSIVE: (OverrideKind | "name")[][] = [
  ["map", "class"],
  ["map", "name"],
  ["string", "date", "enum", ...ENCODING_NAMES],
  ["number", "float", "enum", ...ENCODING_NAMES],
  ["boolean", "bigint"],
];

export function isOverrideKind(value: string): value is OverrideKind {
  return OVERRIDE_KINDS.some((kind) => kind === value);
}

function contradict(a: string, b: string): boolean {
  const kinds = [a, b].map((value) => (isOverrideKind(value) ? value : "name"));
  return a !== b && EXCLUSIVE.some((group) => kinds.every((kind) => group.includes(kind)));
}

export function isSameRoute(a: string, b: string): boolean {
  return JSON.stringify(routeOf(a)) === JSON.stringify(routeOf(b));
}

/** Whether the later of two overrides on one route leaves no room for the earlier. */
export function replaces(later: { path: string; value: string }, earlier: { path: string; value: string }): boolean {
  return contradict(later.value, earlier.value) && stepsAgree(listStepsOf(later.path), listStepsOf(earlier.path));
}

/** `table` with one more value for `path`, and without those that contradict it. */
export function withOverride(table: OverrideTable, path: string, value: string): OverrideTable {
  const entries = Object.entries({ ...table, [path]: Object.hasOwn(table, path) ? (table[path] ?? []) : [] });
  return Object.fromEntries(
    entries.flatMap(([other, given]): [string, string | string[]][] => {
      const kept = [given]
        .flat()
        .filter((old) => !(isSameRoute(other, path) && replaces({ path, value }, { path: other, value: old })));
      const values = other === path ? [...new Set([...kept, value])] : kept;
      const [first] = values;
      return first === undefined ? [] : [[other, values.length > 1 ? values : first]];
    }),
  );
}

export function checkOverride(path: string, given: unknown): void {
  if (!routeOf(path)) {
    throw new JsonClassError(`The override path "${path}" is not a JSON path such as $.lines[*].status.`);
  }
  const earlier: string[] = [];
  for (const value of [given].flat()) {
    // A word in lower case is more likely a mistyped kind than a class name.
    if (typeof value !== "string" || !(isOverrideKind(value) || (!nameProblem(value) && !/^[a-z]/.test(value)))) {
      throw new JsonClassError(
        `The override for ${path} must be ${OVERRIDE_KINDS.join(", ")} or a class name with a capital, not ${JSON.stringify(value)}.`,
      );
    }
    const other = earlier.find((old) => contradict(old, value));
    if (other) throw new JsonClassError(`The overrides "${other}" and "${value}" for ${path} contradict. Keep one.`);
    earlier.push(value);
  }
}
