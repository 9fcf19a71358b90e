import type { Settings } from "../model/options";
import { isIdentifier, joinWords, OBJECT_MEMBERS, wordsOf } from "../model/words";

const METHODS = new Set(["toDict", "toJSON", "updateFromDict"]);

/** A field name for each key, all different from each other and from `taken`. */
export function nameFields(keys: readonly string[], settings: Settings, taken: Iterable<string> = []): string[] {
  const wishes = keys.map((key) => wishedName(key, settings));
  // A key that is its own name keeps it, whatever comes before it.
  const exact = new Set(wishes.filter((wish, index) => wish === keys[index]));
  const used = new Set(taken);
  const nextSuffix = new Map<string, number>();
  return wishes.map((wish, index) => {
    let name = wish;
    if (used.has(wish) || (exact.has(wish) && wish !== keys[index])) {
      let suffix = nextSuffix.get(wish) ?? 2;
      do name = `${wish}${suffix++}`;
      while (used.has(name) || exact.has(name));
      nextSuffix.set(wish, suffix);
    }
    used.add(name);
    return name;
  });
}

function wishedName(key: string, { fieldCase }: Settings): string {
  const name = fieldCase === "preserve" ? key : identifierFor(key);
  return isUsableFieldName(name) ? name : `${name}Value`;
}

export function isUsableFieldName(name: string): boolean {
  return !OBJECT_MEMBERS.has(name) && !METHODS.has(name);
}

function identifierFor(key: string): string {
  if (/^[a-z][a-z\d]*(?:[A-Z][a-z\d]+)*$/.test(key)) return key;
  const words = wordsOf(key.replace(/^\+(?=\d)/, "plus ").replace(/^-(?=\d)/, "minus "));
  const name = joinWords(words, "camelCase");
  if (isIdentifier(name)) return name;
  return name !== "" && isIdentifier(`_${name}`) ? `_${name}` : "field";
}
