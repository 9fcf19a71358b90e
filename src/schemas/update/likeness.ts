// How much the types in source have in common with those of a schema. Keys count most, since names may be changed.
import type { ClassModel, Field } from "../../model/classes";
import { parentsOf } from "../../model/mappings";
import { remembered } from "../../model/memo";
import { alternativesOf, childrenOf, type Literal, type Member, type Type } from "../../model/types";
import { byJsonKind, includesKind, type JsonKind, withoutKind } from "../../model/unions";
import { innerOf } from "../../samples/matching/alternatives";

/** Below this, two alternatives of a union are different things that happen to share a key. */
const LEAST_IN_A_UNION = 0.4;
const FOR_THE_NAME = 0.4;
const FOR_THE_TAG = 0.5;
/** Nothing that differs can reach this. */
const IDENTICAL = 2;

/** The alternatives of `type`, with those of its named unions in their place. */
export function flattened(type: Type): Type[] {
  return alternativesOf(type).flatMap((member) =>
    member.kind === "alias" && member.target.conversion === "companion" ? flattened(member.target.type) : [member],
  );
}

export function groupsOf(type: Type): Map<JsonKind | undefined, Type[]> {
  return byJsonKind({ kind: "union", members: flattened(type) });
}

export function keyedFieldsOf<T extends Member>({ fields }: { fields: T[] }): T[] {
  return fields.filter((field) => !("role" in field && field.role === "unknownKeys"));
}

/** The fields of a schema's class as `existing` sees them: with `@jsonPath`, a nested key is under its whole path. */
export function statedFields(stated: ClassModel, existing: ClassModel): Field[] {
  const parents = parentsOf(existing);
  const unfold = (field: Field): Field[] => {
    const inner = parents.includes(field.key) ? withoutKind(field.type, "null") : undefined;
    if (inner?.kind !== "class") return [field];
    const mayLack = field.optional || includesKind(field.type, "null");
    return keyedFieldsOf(inner.target as ClassModel).flatMap((each) =>
      unfold({ ...each, key: `${field.key}.${each.key}`, optional: mayLack || each.optional }),
    );
  };
  return keyedFieldsOf(stated).flatMap(unfold);
}

/** 0 for classes that have neither a key nor their name in common. */
export function likenessOfClasses(existing: ClassModel, stated: ClassModel): number {
  const [own, others] = [keyedFieldsOf(existing), statedFields(stated, existing)];
  const byKey = new Map(own.map((field) => [field.key, field]));
  const shared = others.flatMap((other) => {
    const field = byKey.get(other.key);
    return field ? [[field, other] as const] : [];
  });
  const forName = existing.name === stated.name ? FOR_THE_NAME : 0;
  const tags = shared.filter(([field, other]) => isTag(field, other) || isTag(other, field));
  if (tags.some(([field, other]) => !sharesValue(field.type, other.type))) return forName;

  const count = own.length + others.length - shared.length;
  const shapes = shared.filter(([field, other]) => shapeOf(field.type) === shapeOf(other.type)).length;
  const presences = shared.filter(([field, other]) => field.optional === other.optional).length;
  if (shapes === count && presences === count) return IDENTICAL + forName;
  const forKeys = (0.6 * shared.length + 0.3 * shapes + 0.1 * presences) / count;
  return forKeys + forName + (tags.length > 0 ? FOR_THE_TAG : 0);
}

function isTag(field: Field, other: Field): boolean {
  const values = valuesOf(field.type);
  return values.length === 1 && valuesOf(other.type).length > 0 && (field.role === "tag" || !field.optional);
}

function valuesOf(type: Type): Literal["value"][] {
  return alternativesOf(type).flatMap((member) =>
    member.kind === "literal" ? member.values.map(({ value }) => value) : [],
  );
}

function sharesValue(a: Type, b: Type): boolean {
  const values = new Set(valuesOf(a));
  return valuesOf(b).some((value) => values.has(value));
}

const shapes = new WeakMap<Type, string>();

/** The JSON that a type takes, down to the keys of the classes in it. */
function shapeOf(type: Type): string {
  const detail = (member: Type): string => {
    if (member.kind === "class") {
      return JSON.stringify(
        keyedFieldsOf(member.target)
          .map(({ key }) => key)
          .sort(),
      );
    }
    return member.kind === "literal" ? JSON.stringify(valuesOf(member)) : childrenOf(member).map(shapeOf).join();
  };
  const shape =
    shapes.get(type) ??
    [...groupsOf(type)]
      .flatMap(([kind = "any", members]) => members.map((member) => `${kind}(${detail(member)})`))
      .sort()
      .join("|");
  shapes.set(type, shape);
  return shape;
}

/** The types directly inside two lists or two maps, if the first can follow the second. */
export function innerPairs(existing: Type, stated: Type): [Type, Type][] | undefined {
  if (existing.kind === "tuple" && stated.kind === "tuple") {
    if (existing.items.length !== stated.items.length) return undefined;
    return existing.items.map((item, index) => [item, stated.items[index] ?? item]);
  }
  const [own, other] = [innerOf(existing), innerOf(stated)];
  return own && other && "item" in existing === "item" in stated ? [[own, other]] : undefined;
}

function likeness(existing: Type, stated: Type): number {
  if (existing.kind === "class" && stated.kind === "class") {
    const model = existing.target.resolve?.();
    if (model) return likenessOfClasses(model, stated.target as ClassModel);
    return existing.target.name === stated.target.name ? FOR_THE_NAME : 0;
  }
  if (!innerPairs(existing, stated)) return 0;
  return shapeOf(existing) === shapeOf(stated) ? IDENTICAL : LEAST_IN_A_UNION;
}

/** For each stated alternative of one JSON type, the existing one that stands for it. Ties go by their order. */
export function matched(existing: Type[], stated: Type[]): Map<Type, Type> {
  const least = existing.length > 1 || stated.length > 1 ? LEAST_IN_A_UNION : Number.MIN_VALUE;
  const candidates = stated
    .flatMap((other) => existing.map((own) => ({ own, other, score: likeness(own, other) })))
    .filter(({ score }) => score >= least)
    .sort((a, b) => b.score - a.score);
  const [matches, taken] = [new Map<Type, Type>(), new Set<Type>()];
  for (const { own, other } of candidates) {
    if (matches.has(other) || taken.has(own)) continue;
    matches.set(other, own);
    taken.add(own);
  }
  return matches;
}

/** Whether two types of a schema differ in nothing but their names. `assumed` closes circles. */
export function isSameType(a: Type, b: Type, assumed = new Map<object, Set<object>>()): boolean {
  const areSame = (left: Type[], right: Type[]): boolean =>
    left.length === right.length && left.every((type, index) => isSameType(type, right[index] ?? type, assumed));
  if (a.kind !== b.kind) return false;
  if (!("target" in a && "target" in b)) {
    const isScalar = a.kind === "literal" || a.kind === "number";
    const isSameScalar = shapeOf(a) === shapeOf(b) && ("float" in a && a.float) === ("float" in b && b.float);
    return isScalar ? isSameScalar : areSame(childrenOf(a), childrenOf(b));
  }
  const others = remembered(assumed, a.target, () => new Set<object>([a.target]));
  if (others.has(b.target)) return true;
  others.add(b.target);
  if ("type" in a.target && "type" in b.target) return isSameType(a.target.type, b.target.type, assumed);
  const [own, theirs] = [a.target as ClassModel, b.target as ClassModel];
  return (
    own.fields.length === theirs.fields.length &&
    own.fields.every(({ key, optional, type }) => {
      const other = theirs.fields.find((field) => field.key === key);
      return other?.optional === optional && isSameType(type, other.type, assumed);
    })
  );
}
