// Whether the keys of some objects go with the value of a tag, or just come and go.
import type { Dict } from "../values";

/** The keys of the objects for one value of a tag. */
export interface KeySet {
  counts: Map<string, number>;
  always: string[];
  size: number;
}

export function keySetOf(objects: Dict[], tag?: string): KeySet {
  const counts = new Map<string, number>();
  for (const object of objects) for (const key in object) counts.set(key, (counts.get(key) ?? 0) + 1);
  if (tag !== undefined) counts.delete(tag);
  const size = objects.length;
  return { counts, always: [...counts.keys()].filter((key) => counts.get(key) === size), size };
}

/** Each of the two always has a key that the other never has, and they do not share most of their keys. */
export function areRivals(a: KeySet, b: KeySet): boolean {
  if (ownKeys(a, b) === 0 || ownKeys(b, a) === 0) return false;
  const [common, average] = [commonKeys(a, b), (a.counts.size + b.counts.size) / 2];
  // With half of the keys in common, it takes a second example to show that the others go with the tag.
  return a.size > 1 && b.size > 1 ? common * 2 <= average : common * 2 < average;
}

/** Subclasses share the keys of their base, and one may add none: a folder has only some of the keys of a file. */
export function areSubclasses(a: KeySet, b: KeySet): boolean {
  const own = ownKeys(a, b) + ownKeys(b, a);
  return areRivals(a, b) || (own > 2 && own >= commonKeys(a, b));
}

/** Most sets must have a rival. And the tag must explain a fair part of the keys that come and go. */
export function differClearly(sets: KeySet[], unevenKeys: number, differ = areRivals): boolean {
  const withRival = sets.filter((a) => sets.some((b) => differ(a, b)));
  const unexplained = new Set(
    sets.flatMap(({ counts, size }) => [...counts].filter(([, count]) => count < size).map(([key]) => key)),
  );
  return withRival.length > 0 && withRival.length * 2 >= sets.length && unexplained.size * 3 <= unevenKeys * 2;
}

function ownKeys(a: KeySet, b: KeySet): number {
  return a.always.filter((key) => !b.counts.has(key)).length;
}

function commonKeys(a: KeySet, b: KeySet): number {
  return [...a.counts.keys()].filter((key) => b.counts.has(key)).length;
}
