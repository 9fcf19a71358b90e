import type { Naming } from "../../model/naming";
import type { Settings } from "../../model/options";

/** A field name for each key, all different from each other and from `taken`. */
export function nameFields(
  keys: readonly string[],
  naming: Naming,
  fieldCase: Settings["fieldCase"],
  taken: ReadonlySet<string> = new Set(),
): string[] {
  const wishes = keys.map((key) => naming.fieldName(key, fieldCase === "preserve"));
  // Whatever their order, a name goes to the key that is spelt so, or else to one without a mark: `id` before `_id`.
  const claims = keys.map((key, index) => (key === wishes[index] ? 2 : Number(/^[\p{L}\d]/u.test(key))));
  const strongest = new Map<string, number>();
  wishes.forEach((wish, index) => strongest.set(wish, Math.max(strongest.get(wish) ?? 0, claims[index] ?? 0)));
  const used = new Set<string>();
  const isUsed = (name: string): boolean => used.has(name) || taken.has(name);
  const nextSuffix = new Map<string, number>();
  return wishes.map((wish, index) => {
    let name = wish;
    const isLost = isUsed(wish) || claims[index] !== strongest.get(wish);
    // Its mark says more than a number would.
    if (isLost && claims[index] === 0) name = naming.fieldName(keys[index] ?? "", true);
    if (isLost && (isUsed(name) || strongest.has(name))) {
      let suffix = nextSuffix.get(wish) ?? 2;
      do name = naming.numbered(wish, suffix++);
      while (isUsed(name) || strongest.has(name));
      nextSuffix.set(wish, suffix);
    }
    used.add(name);
    return name;
  });
}
