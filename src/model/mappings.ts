// What the methods of a class do beyond converting each field under a key of its own.
import type { ClassModel } from "./classes";

/** Users store these keys, so they never change. */
export const ID_KEY = "$id";
export const REF_KEY = "$ref";

/** The mappings that present methods show. */
export interface Mappings {
  /** The objects that toDict nests keys in. */
  parents: readonly string[];
  hasIdentity: boolean;
  opensGraph: boolean;
}

/** The objects that a class nests keys in, each before those inside it. */
export function parentsOf({ fields }: Pick<ClassModel, "fields">): string[] {
  return [...new Set(fields.flatMap(({ parents }) => parents ?? []))].sort();
}

export function isNested(key: string, parents: readonly string[]): boolean {
  return parents.some((parent) => key.startsWith(`${parent}.`));
}

/** The keys that are not unknown to a class. */
export function knownKeysOf({ fields, extraKeys = [], identity, typeTag }: ClassModel): string[] {
  const keys = fields.filter(({ role }) => role !== "unknownKeys").map(({ key }) => key);
  return [...new Set([...(identity ? [ID_KEY] : []), ...(typeTag ? [typeTag.key] : []), ...keys, ...extraKeys])];
}

/** Whether a known key is listed only because the present methods write ids. */
export function isIdKey(key: string, { hasIdentity }: Mappings): boolean {
  return hasIdentity && key === ID_KEY;
}
