// Splits objects by a tag that goes with their own keys, or with those of a payload beside it:
// `{ "type": "login", "payload": { "user": … } }` and `{ "type": "mail", "payload": { "to": … } }`.
import type { Dict } from "../values";
import { type Column, fieldsOf, objectsAt } from "./column";
import { areRivals, areSubclasses, differClearly, keySetOf } from "./rivals";
import { groupBy, type Groups, isMarkedTag, tagKeys } from "./tags";

/** Keys that promise a content which depends on something else. Those of `labels` or `metadata` vary by themselves. */
const PAYLOAD_KEY =
  /^_?(?:payload|data|attributes|attrs|relationships|properties|props|details?|body|content|params|parameters|args|arguments|value|object|resource|source|spec|status|config|settings|fields|event|message)$|(?:_payload|_data|Payload|[a-z]Data)$/;
/** A payload with such a tag says itself what it is. An `action` in it says only what happened. */
const OWN_TAG_KEY = /^\W*(?:odata\.)?_*(?:type|kind|typename|tag|class|object)$/i;
/** As deep as `data.object`. */
const LONGEST_ROUTE = 2;

export interface Variants {
  key: string;
  groups: Groups;
  /** Where the tag goes with payloads, their keys. The other keys are an envelope, which is the same for all variants. */
  payloads?: ReadonlySet<string>;
}

/** Objects beside a tag that have few keys in common. */
interface Sibling {
  key: string;
  route: string[];
  unevenKeys: number;
}

/** `isMap` tells the keys whose objects the user wants as maps. */
export function findVariants(
  objects: Dict[],
  fields: Map<string, Column>,
  isMap: (key: string) => boolean = () => false,
): Variants | undefined {
  const tags = objects.length > 1 ? tagKeys(objects, fields) : [];
  if (tags.length === 0) return undefined;
  return (
    byOwnKeys(objects, fields, tags) ?? byPayloads(objects, new Map([...fields].filter(([key]) => !isMap(key))), tags)
  );
}

function byOwnKeys(objects: Dict[], fields: Map<string, Column>, tags: string[]): Variants | undefined {
  const unevenKeys = countUneven(objects, fields);
  for (const key of unevenKeys < 2 ? [] : tags) {
    const groups = groupBy(objects, key);
    const sets = [...(groups?.values() ?? [])].map((group) => keySetOf(group, key));
    if (groups && differClearly(sets, unevenKeys, isMarkedTag(key) ? areSubclasses : areRivals)) return { key, groups };
  }
  return undefined;
}

function byPayloads(objects: Dict[], fields: Map<string, Column>, tags: string[]): Variants | undefined {
  const siblings = [...fields].flatMap(([key, column]) => siblingsIn(column, key, [key]));
  const found = (siblings.length > 0 ? tags : []).flatMap((key) => {
    const groups = groupBy(objects, key);
    const proven = groups ? siblings.filter((sibling) => goesWith(groups, sibling)) : [];
    if (!groups || proven.length === 0) return [];
    const further = [...fields.keys()].filter((other) => isFurtherPayload(groups, other));
    return [{ key, groups, payloads: new Set([...proven.map((sibling) => sibling.key), ...further]) }];
  });
  // Of `type` and `action`, the one with fewer values is less likely to bring a new one.
  return found.sort((a, b) => a.groups.size - b.groups.size)[0];
}

function siblingsIn(outer: Column, key: string, route: string[]): Sibling[] {
  const column = outer.objects ? outer : outer.items;
  if (!column?.objects || column.objects.length < 2) return [];
  const { objects, layout } = column;
  if (layout.kind === "map" && layout.evidence !== "varying") return [];
  const fields = layout.kind === "fields" ? layout.fields : fieldsOf(objects, false);
  const unevenKeys = countUneven(objects, fields);
  // Rivals share at most half of their keys, which spares most lists a closer look.
  const own = unevenKeys > 1 && unevenKeys * 2 >= fields.size ? [{ key, route, unevenKeys }] : [];
  const wrapped = [...(route.length < LONGEST_ROUTE && PAYLOAD_KEY.test(key) ? fields : [])]
    .filter(([inner]) => PAYLOAD_KEY.test(inner))
    .flatMap(([inner, held]) => siblingsIn(held, key, [...route, inner]));
  const all = [...own, ...wrapped];
  return all.length > 0 && OWN_TAG_KEY.test(findVariants(objects, fields)?.key ?? "") ? [] : all;
}

function goesWith(groups: Groups, { key, route, unevenKeys }: Sibling): boolean {
  const held = [...groups.values()]
    .map((group) => ({ examples: group.length, keys: keySetOf(objectsAt(group, route)) }))
    .filter(({ keys }) => keys.counts.size > 0);
  const sets = held.map(({ keys }) => keys);
  if (!differClearly(sets, unevenKeys)) return false;
  // One example for each value would make a union of any map, so a key with another name needs a second one.
  const repeated = held.filter(({ examples, keys }) => examples > 1 && keys.size > 1).map(({ keys }) => keys);
  return PAYLOAD_KEY.test(key) || differClearly(repeated, unevenKeys);
}

/** Beside `attributes`, which prove the union, less shows that `relationships` go with the tag too. */
function isFurtherPayload(groups: Groups, key: string): boolean {
  const sets = [...(PAYLOAD_KEY.test(key) ? groups.values() : [])]
    .map((group) => keySetOf(objectsAt(group, [key])))
    .filter(({ size }) => size > 0);
  return sets.length === 1 || sets.some((a) => sets.some((b) => areRivals(a, b)));
}

function countUneven(objects: Dict[], fields: Map<string, Column>): number {
  return [...fields.values()].filter(({ count }) => count < objects.length).length;
}
