// The keys that may say which variant an object is.
import type { Dict } from "../values";
import type { Column } from "./column";

const TAG_KEY = /^[_@$.#]*(?:type|kind|typename|tag|class|event|op|action|object|variant)_*$|[_.:-](?:type|kind)$/i;
const CAMEL_TAG_KEY = /[a-z](?:Type|Kind)$/;
const MARKED_TAG_KEY = /^(?:[_@$.#]+(?:type|kind|typename|tag|class)_*|@?odata\.type)$/i;
const MAX_VARIANTS = 100;

/** The objects for each value of a tag. */
export type Groups = Map<string, Dict[]>;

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

/** A serializer marks the key that holds the name of a class, such as `$type`, to keep it apart from the fields. */
export function isMarkedTag(key: string): boolean {
  return MARKED_TAG_KEY.test(key);
}

export function groupBy(objects: Dict[], key: string): Groups | undefined {
  const groups: Groups = new Map();
  for (const object of objects) {
    const value = object[key] as string;
    const group = groups.get(value);
    if (group) group.push(object);
    else if (groups.set(value, [object]).size > MAX_VARIANTS) return undefined;
  }
  return groups.size > 1 ? groups : undefined;
}
