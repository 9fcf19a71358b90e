// The helpers that try a schema's alternatives in turn. The rules at the top of `helper-table.ts` hold here too.
import type { TRIAL_HELPER_NAMES } from "./helper-names";
import type { Helper } from "./helper-table";

const FROM_DICT = "fromDict: (value: unknown) => unknown";

export const TRIAL_HELPERS: Readonly<Record<(typeof TRIAL_HELPER_NAMES)[number], Helper>> = {
  byFit: {
    generics: `R extends [{ name: string; ${FROM_DICT} }, string[], string[]?][]`,
    parameters: "...cases: R",
    returns: '(value: unknown) => ReturnType<R[number][0]["fromDict"]>',
    summary: "Tries each [type, known keys, needed keys], first the one that knows most of the keys.",
    body: `
return (value) => {
  const dict = asDict(value);
  const has = (key = "") => ownValue(dict, key) !== undefined;
  const ranked = cases.slice().sort((a, b) => b[1].filter(has).length - a[1].filter(has).length);
  return withOutcomes(dict, (outcomes) => {
    let nearest = "";
    for (const [type, , needed] of ranked) {
      if (!outcomes.has(type)) outcomes.set(type, outcomeOf(type, dict));
      const lack = needed?.find((key) => !has(key));
      const result = lack === undefined ? outcomes.get(type) : mismatch(lack, "a value", undefined);
      if (!(result instanceof TypeError)) return as<never>(result);
      nearest ||= \`\${result.message} (nearest alternative: \${type.name})\`;
    }
    throw new TypeError(nearest);
  });
};`,
  },
  outcomeOf: {
    parameters: `type: { ${FROM_DICT} }; value: unknown`,
    returns: "unknown",
    summary: "What `value` loads as, or the mismatch. Other errors are thrown.",
    body: `
try {
  return type.fromDict(value);
} catch (error) {
  if (error instanceof TypeError && /(^|: )expected /.test(error.message)) return error;
  throw error;
}`,
  },
  withOutcomes: {
    generics: "T",
    parameters: "dict: object; run: (outcomes: Map<unknown, unknown>) => T",
    returns: "T",
    summary: "Keeps each dict's outcomes until the outermost union is read, so none is tried twice.",
    body: `
const key = Symbol.for("json-class.outcomes");
const isOutermost = Reflect.get(globalThis, key) === undefined;
if (isOutermost) Reflect.set(globalThis, key, new Map());
const byDict = as<Map<object, unknown>>(Reflect.get(globalThis, key));
if (!byDict.has(dict)) byDict.set(dict, new Map());
const outcomes = as<Map<unknown, unknown>>(byDict.get(dict));
try {
  return run(outcomes);
} finally {
  if (isOutermost) Reflect.set(globalThis, key, undefined);
}`,
  },
};
