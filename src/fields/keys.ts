import type { ClassModel } from "../model/classes";
import { isNested } from "../model/mappings";
import type { KeyCase } from "../model/options";
import { inCase, wordsOf } from "../model/words";
import type { Present } from "../methods/present";
import type { ClassFacts, FieldFacts } from "./facts";
import { checkPaths, keyInUse } from "./paths";
import { Refusal, TagRefusal } from "./refusals";
import { type Slot, slotsOf } from "./values";

/** The names of a parameter whose keys are for callers, and not those of a payload. */
const OPTIONS = /^\{|(?:opt(?:ion)?s?|config|settings|props|params|args|fields|init)$/i;

const LOOKS: [KeyCase, RegExp][] = [
  ["snake_case", /^\p{Ll}[\p{Ll}\d]*(?:_[\p{Ll}\d]+)+$/u],
  ["kebab-case", /^\p{Ll}[\p{Ll}\d]*(?:-[\p{Ll}\d]+)+$/u],
  ["PascalCase", /^\p{Lu}\p{Ll}[\p{L}\d]*$/u],
  ["camelCase", /^\p{Ll}[\p{Ll}\d]*\p{Lu}[\p{L}\d]*$/u],
];

/**
 * Each field's key: its `@jsonKey` tag, else the key that a present toDict uses for it, else that of the class's own wire
 * format, else its name in the case of the other keys or of `keyCase`.
 * `presents` are those of the class and then of its bases. `hints` count as keys in use.
 */
export function keysFor(
  subject: ClassFacts,
  fields: FieldFacts[],
  presents: Present[],
  keyCase: KeyCase,
  hints: ReadonlyMap<string, string>,
): Map<FieldFacts, string> {
  const used = (field: FieldFacts): string | undefined =>
    presents.map((present) => keyInUse(present, field.name)).find((key) => key !== undefined) ??
    hints.get(`${subject.name}.${field.name}`);
  const style =
    caseOf(fields.flatMap((field) => (field.key === undefined ? [[field.name, used(field) ?? ""] as const] : []))) ??
    keyCase;
  const keys = new Map<FieldFacts, string>();
  const owners = new Map<string, FieldFacts>();
  // Keys that are given come first, and then those of plain names, so that `x` and not `_x` gets "x".
  const rank = (field: FieldFacts): number =>
    (field.key ?? used(field)) !== undefined
      ? 0
      : wireKeyOf(field) !== undefined
        ? 1
        : /^[#_]/.test(field.name)
          ? 3
          : 2;
  for (const field of fields.toSorted((a, b) => rank(a) - rank(b))) {
    const given = field.key ?? used(field);
    const wire = wireKeyOf(field);
    const candidates =
      given === undefined ? [...(wire === undefined ? [] : [wire]), keyFromName(field, style), field.name] : [given];
    const key = candidates.find((candidate) => !owners.has(candidate));
    if (key === undefined) {
      const [wanted = ""] = candidates;
      const problem = `the fields "${owners.get(wanted)?.name ?? ""}" and "${field.name}" both have the key "${wanted}"`;
      if (field.jsonPath !== undefined) {
        throw new TagRefusal(subject, problem, "Give one of them another path.", field.name);
      }
      throw new Refusal(subject, problem, "Give one of them another with @jsonKey.", field.name);
    }
    keys.set(field, key);
    owners.set(key, field);
  }
  checkPaths(subject, keys);
  return keys;
}

/** A public `_id` has its underscore on the wire too. */
function keyFromName(
  { name, writtenName = name, path, isInternal }: Pick<FieldFacts, "name" | "writtenName" | "path" | "isInternal">,
  style: KeyCase,
): string {
  const [, mark = "", words = name] = /^(#?_*)(.+)$/.exec(path?.at(-1) ?? writtenName) ?? [];
  return (isInternal ? "" : mark) + inCase(words, style);
}

/** The key that a decorator gives, or the one that the constructor reads from its payload: `json.given_name`. */
function wireKeyOf(field: FieldFacts): string | undefined {
  const { value, wireKey } = field;
  const [slot, second] = slotsOf(value);
  const parameter = slot?.parent;
  if (wireKey !== undefined || second || !parameter || parameter.parent || parameter.isInstance) return wireKey;
  const key = [...parameter.children].find(([, child]) => child === slot)?.[0] ?? "";
  const own = keyFromName(field, "preserve");
  const isRespelled = wordsOf(key).join() === wordsOf(own).join();
  const isWhole = value?.kind === "held" || field.holds === "date";
  return key !== own && (isRespelled || (isWhole && !OPTIONS.test(parameter.name))) ? key : undefined;
}

/** Whether a field goes into the dict under the key that the constructor reads `slot` from. */
export function isKeyOf(field: FieldFacts, slot: Slot): boolean {
  return slot.parent?.children.get(field.key ?? wireKeyOf(field) ?? keyFromName(field, "preserve")) === slot;
}

function caseOf(pairs: (readonly [name: string, key: string])[]): KeyCase | undefined {
  const votes = pairs.flatMap(([name, key]) => {
    const look = LOOKS.find(([, pattern]) => pattern.test(key))?.[0];
    return look === undefined ? [] : [look === "camelCase" && name.endsWith(key) ? "preserve" : look];
  });
  const count = (style: KeyCase): number => votes.filter((vote) => vote === style).length;
  return [...new Set<KeyCase>(votes)].sort((a, b) => count(b) - count(a))[0];
}

/** A warning for each of the `dropped` keys that a later update could not tell from the name of its field. */
export function lostKeyWarnings(
  { analysis, model, present }: { analysis: ClassFacts; model: ClassModel; present: Present },
  dropped: readonly string[],
  keyCase: KeyCase,
): string[] {
  const swap = swappedKey(analysis, model, present);
  if (swap !== undefined) return [swap];
  const tagged = new Set(analysis.fields.flatMap(({ name, key }) => (key === undefined ? [] : [name])));
  const style = caseOf(model.fields.flatMap(({ name, key }) => (tagged.has(name) ? [] : [[name, key] as const])));
  const comesBack = (name: string, key: string): boolean => {
    const field = analysis.fields.find((each) => each.name === name);
    if (field) return field.key !== undefined || (wireKeyOf(field) ?? keyFromName(field, style ?? keyCase)) === key;
    return [false, true].some((isInternal) => keyFromName({ name, isInternal }, style ?? keyCase) === key);
  };
  return [...present.writes]
    .filter(([name, { key }]) => dropped.includes(key) && !comesBack(name, key))
    .map(
      ([name, { key }]) =>
        `${model.name} no longer reads the key "${key}". If ${name} comes back, tag it ${tagFor(key, present)}.`,
    );
}

function tagFor(key: string, { mappings }: Present): string {
  const text = /^[^\s"']+$/.test(key) ? key : key.includes('"') ? `'${key}'` : `"${key}"`;
  return `${isNested(key, mappings.parents) ? "@jsonPath" : "@jsonKey"} ${text}`;
}

/** One field gone and one new may be a rename by hand, which unlike F2 leaves no trace of the old key. */
function swappedKey({ members }: ClassFacts, model: ClassModel, present: Present): string | undefined {
  const gone = [...present.writes].filter(
    ([name, { key }]) => !members.has(name) && !model.fields.some((field) => field.key === key),
  );
  const fresh = model.fields.filter(
    ({ name, role, viaSuper }) => !present.writes.has(name) && role !== "unknownKeys" && !viaSuper,
  );
  const [old, field] = [gone[0]?.[1].key, fresh[0]];
  if (old === undefined || !field || gone.length > 1 || fresh.length > 1) return undefined;
  return `${model.name} no longer reads the key "${old}". If ${field.name} is that field under a new name, tag it ${tagFor(old, present)}.`;
}
