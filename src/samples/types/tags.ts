import type { Column } from "./column";
import type { Dict } from "../values";

const TAG_KEY = /^[_@$]*(?:type|kind|typename|tag|class|event|op|action|object|variant)_*$|[_-](?:type|kind)$/i;
const CAMEL_TAG_KEY = /[a-z](?:Type|Kind)$/;
const MAX_VARIANTS = 100;

export interface Variants {
  key: string;
  /** The objects for each value of the tag. */
  groups: Map<string, Dict[]>;
}

/** The keys that could be a tag: named like one, and a string in every object. */
export function tagKeys(objects: Dict[], fields: Map<string, Column>): string[] {
  const keys: string[] = [];
  for (const [key, column] of fields) {
    if (column.secondDigits < Infinity || column.count < objects.length) continue;
    if (column.hasNull || column.hasNumber || column.hasBoolean || column.items || column.objects) continue;
    if (TAG_KEY.test(key) || CAMEL_TAG_KEY.test(key)) keys.push(key);
  }
  return keys;
}

/** Splits the objects by a tag whose values go with clearly different sets of keys. */
export function findVariants(objects: Dict[], fields: Map<string, Column>): Variants | undefined {
  const uneven = [...fields].filter(([, column]) => column.count < objects.length).map(([key]) => key);
  if (uneven.length < 2) return undefined;
  for (const key of tagKeys(objects, fields)) {
    const groups = groupBy(objects, key);
    if (groups && differClearly([...groups.values()], uneven.length)) return { key, groups };
  }
  return undefined;
}

function groupBy(objects: Dict[], key: string): Map<string, Dict[]> | undefined {
  const groups = new Map<string, Dict[]>();
  for (const object of objects) {
    const value = object[key] as string;
    const group = groups.get(value);
    if (group) group.push(object);
    else if (groups.set(value, [object]).size > MAX_VARIANTS) return undefined;
  }
  return groups;
}

/**
 * Most groups must have a rival: each of the two always has a key that the other never has, and they do not share most
 * of their keys. And the tag must explain a fair part of the keys that come and go, or those are just optional.
 */
function differClearly(groups: Dict[][], unevenKeys: number): boolean {
  const shapes = groups.map((group) => {
    const counts = new Map<string, number>();
    for (const object of group) for (const key in object) counts.set(key, (counts.get(key) ?? 0) + 1);
    return { counts, always: [...counts.keys()].filter((key) => counts.get(key) === group.length), size: group.length };
  });
  type Shape = (typeof shapes)[number];
  const hasOwnKey = (a: Shape, b: Shape): boolean => a.always.some((key) => !b.counts.has(key));
  const differInMostKeys = (a: Shape, b: Shape): boolean => {
    // Both have the tag, so it does not count.
    const common = [...a.counts.keys()].filter((key) => b.counts.has(key)).length - 1;
    const average = (a.counts.size + b.counts.size) / 2 - 1;
    // With half of the keys in common, it takes a second example to show that the others go with the tag.
    return a.size > 1 && b.size > 1 ? common * 2 <= average : common * 2 < average;
  };
  const withRival = shapes.filter((a) =>
    shapes.some((b) => hasOwnKey(a, b) && hasOwnKey(b, a) && differInMostKeys(a, b)),
  );
  const unexplained = new Set(
    shapes.flatMap(({ counts, size }) => [...counts].filter(([, count]) => count < size).map(([key]) => key)),
  );
  return withRival.length * 2 >= shapes.length && unexplained.size * 3 <= unevenKeys * 2;
}
