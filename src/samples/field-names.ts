import type { Naming } from "../model/naming";
import type { Settings } from "../model/options";

/** A field name for each key, all different from each other and from `taken`. */
export function nameFields(
  keys: readonly string[],
  naming: Naming,
  fieldCase: Settings["fieldCase"],
  taken: ReadonlySet<string> = new Set(),
): string[] {
  const wishes = keys.map((key) => naming.fieldName(key, fieldCase === "preserve"));
  // A key that is its own name keeps it, whatever comes before it.
  const exact = new Set(wishes.filter((wish, index) => wish === keys[index]));
  const used = new Set<string>();
  const isUsed = (name: string): boolean => used.has(name) || taken.has(name);
  const nextSuffix = new Map<string, number>();
  return wishes.map((wish, index) => {
    let name = wish;
    if (isUsed(wish) || (exact.has(wish) && wish !== keys[index])) {
      let suffix = nextSuffix.get(wish) ?? 2;
      do name = naming.numbered(wish, suffix++);
      while (isUsed(name) || exact.has(name));
      nextSuffix.set(wish, suffix);
    }
    used.add(name);
    return name;
  });
}
