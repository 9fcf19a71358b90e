import type { Settings } from "../model/options";
import { isPythonIdentifier, isReservedInPython } from "../languages/python/print/names";
import { isIdentifier, joinWords, OBJECT_MEMBERS, wordsOf } from "../model/words";

const METHODS = new Set(["toDict", "toJSON", "updateFromDict"]);

/** A field name for each key, all different from each other and from `taken`. */
export function nameFields(
  keys: readonly string[],
  settings: Settings,
  taken: ReadonlySet<string> = new Set(),
): string[] {
  const wishes = keys.map((key) => wishedName(key, settings));
  // A key that is its own name keeps it, whatever comes before it.
  const exact = new Set(wishes.filter((wish, index) => wish === keys[index]));
  const used = new Set<string>();
  const isUsed = (name: string): boolean => used.has(name) || taken.has(name);
  const joint = (wish: string): string => (settings.language === "python" && !wish.endsWith("_") ? "_" : "");
  const nextSuffix = new Map<string, number>();
  return wishes.map((wish, index) => {
    let name = wish;
    if (isUsed(wish) || (exact.has(wish) && wish !== keys[index])) {
      let suffix = nextSuffix.get(wish) ?? 2;
      do name = `${wish}${joint(wish)}${suffix++}`;
      while (isUsed(name) || exact.has(name));
      nextSuffix.set(wish, suffix);
    }
    used.add(name);
    return name;
  });
}

function wishedName(key: string, { fieldCase, language }: Settings): string {
  if (language === "python") return pythonName(key, fieldCase === "preserve");
  const name = fieldCase === "preserve" ? key : identifierFor(key);
  return isUsableFieldName(name) ? name : `${name}Value`;
}

export function isUsableFieldName(name: string): boolean {
  return !OBJECT_MEMBERS.has(name) && !METHODS.has(name);
}

function identifierFor(key: string): string {
  if (/^[a-z][a-z\d]*(?:[A-Z][a-z\d]+)*$/.test(key)) return key;
  const words = spelledWords(key);
  const name = joinWords(words, "camelCase");
  if (isIdentifier(name)) return name;
  return name !== "" && isIdentifier(`_${name}`) ? `_${name}` : "field";
}

function pythonName(key: string, preserves: boolean): string {
  const words =
    preserves && isPythonIdentifier(key) ? key : spelledWords(key.normalize("NFKC")).join("_").normalize("NFKC");
  const name = [words, `field_${words}`].find((candidate) => words !== "" && isPythonIdentifier(candidate)) ?? "field";
  return isReservedInPython(name) ? `${name}_` : name;
}

function spelledWords(key: string): string[] {
  return wordsOf(key.replace(/^\+(?=\d)/, "plus ").replace(/^-(?=\d)/, "minus "));
}
