// How to tell apart the alternatives of a schema, where a dict may fit several: by a part of a tag, or by trying.
import type { Literal, Member, Type } from "./types";

/** An alternative, with what its dict holds. A map has no members. */
export interface Shape {
  type: Type;
  members: Member[];
}

/** A tag may have a type for all `otherwise` unknown values, or the types that an `untagged` dict can be. */
export interface ByTag {
  by: "tag";
  key: string;
  /** Alternatives that share a value are a union here. */
  cases: { type: Type; values: Literal[] }[];
  otherwise?: Type;
  untagged?: Type[];
  overlaps?: true;
}

/** The first case that loads, starting with the one that has most of its `keys` in the dict. */
export interface ByTrial {
  by: "trial";
  /** `needed` are the required keys whose absence a fromDict may not notice. */
  cases: { type: Type; keys: string[]; needed: string[] }[];
}

/** The values that a member is limited to, if it is. */
export function valuesOfTag(type: Type | undefined): Literal[] | undefined {
  return type?.kind === "literal" ? type.values.toSorted(compareLiterals) : undefined;
}

export function compareLiterals(a: Literal, b: Literal): number {
  if (typeof a.value !== typeof b.value) return typeof a.value > typeof b.value ? -1 : 1;
  return a.value < b.value ? -1 : Number(a.value > b.value);
}

export function isClosed({ type }: Shape): boolean {
  return type.kind === "class" && type.target.unknownKeys === "reject";
}

/** A table cannot hold both 1 and "1" in JavaScript, nor both 1 and True in Python. */
export function hasOneKindOfValue({ cases }: ByTag): boolean {
  return new Set(cases.flatMap(({ values }) => values.map(({ value }) => typeof value))).size === 1;
}

/** The tag that leaves the fewest alternatives open, where some share a value or may lack the key. */
export function byPartialTag(shapes: Shape[]): ByTag | undefined {
  const size = ({ type }: ByTag["cases"][number]): number => (type.kind === "union" ? type.members.length : 1);
  const keys = new Set(shapes.flatMap(({ members }) => members.flatMap((m) => (valuesOfTag(m.type) ? [m.key] : []))));
  const [best] = [...keys]
    .sort()
    .flatMap((key) => partialTag(shapes, key) ?? [])
    .map((tag) => ({ tag, most: Math.max(...tag.cases.map(size)) }))
    .filter(({ tag, most }) => most < shapes.length && hasOneKindOfValue(tag))
    .sort((a, b) => a.most - b.most || (a.tag.untagged?.length ?? 0) - (b.tag.untagged?.length ?? 0));
  return best?.tag;
}

function partialTag(shapes: Shape[], key: string): ByTag | undefined {
  const owners = new Map<Literal["value"], Type[]>();
  const untagged: Type[] = [];
  for (const shape of shapes) {
    const tag = shape.members.find((member) => member.key === key);
    const values = valuesOfTag(tag?.type);
    // An alternative that takes any value under the key could be behind each of them.
    if (tag ? !values : !isClosed(shape)) return undefined;
    if (!tag || tag.optional) untagged.push(shape.type);
    for (const { value } of values ?? []) owners.set(value, [...(owners.get(value) ?? []), shape.type]);
  }
  const cases = [...owners]
    .sort(([a], [b]) => compareLiterals({ value: a }, { value: b }))
    .map(([value, members]): ByTag["cases"][number] => ({
      type: members.length === 1 && members[0] ? members[0] : { kind: "union", members },
      values: [{ value }],
    }));
  return { by: "tag", key, cases, overlaps: true, ...(untagged.length > 0 && { untagged }) };
}

/**
 * Keys that all alternatives have decide nothing, and are left out. A map knows no key and stands first, so it comes
 * before just those classes that know none of a dict's keys.
 */
export function byTrial(shapes: Shape[]): ByTrial {
  const known = shapes.map(({ members }) => new Set(members.map(({ key }) => key)));
  const isKnownToAll = (key: string): boolean => known.every((keys) => keys.has(key));
  const keysOf = (members: Member[]): string[] => [...new Set(members.map(({ key }) => key))].sort();
  const cases = shapes
    .toSorted((a, b) => Number(b.type.kind === "record") - Number(a.type.kind === "record"))
    .map(({ type, members }) => ({
      type,
      keys: keysOf(members).filter((key) => !isKnownToAll(key)),
      needed: keysOf(members.filter((member) => mayGoUnnoticed(member, type))),
    }));
  return { by: "trial", cases };
}

function mayGoUnnoticed(member: Member, owner: Type): boolean {
  if (owner.kind === "class" && owner.target.neededKeys?.includes(member.key)) return true;
  return !member.optional && (member.type.kind === "unknown" || ("role" in member && member.role === "tag"));
}
