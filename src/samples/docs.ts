// Carries the comments of a sample over to the fields that were made from it.
import type { ClassModel } from "../model/classes";
import type { Alias, Type } from "../model/types";
import { innerOf, memberFor } from "./matching/alternatives";
import { type Dict, type Docs, isDict, ownValue } from "./values";

/** Only the classes in `fresh` get comments, since the others are the user's. The first comment on a field counts. */
export function documentFields(
  root: Type,
  values: readonly unknown[],
  docs: Docs,
  fresh: ReadonlyMap<ClassModel | Alias, unknown>,
): void {
  if (docs.size === 0) return;
  const models = new Map<unknown, ClassModel>();
  for (const model of fresh.keys()) if ("fields" in model) models.set(model, model);
  const visit = (type: Type, value: unknown): void => {
    if (typeof value !== "object" || value === null) return;
    const member = memberFor(type, value);
    const inner = member && innerOf(member);
    if (member?.kind === "class" && isDict(value)) {
      for (const field of models.get(member.target)?.fields ?? []) {
        const doc = docs.get(value)?.get(field.key);
        if (doc !== undefined) field.doc ??= doc;
        visit(field.type, ownValue(value, field.key));
      }
    } else if (member?.kind === "tuple" && Array.isArray(value)) {
      member.items.forEach((item, index) => visit(item, value[index]));
    } else if (inner) {
      for (const item of Object.values(value)) visit(inner, item);
    }
  };
  for (const value of values) visit(root, value);
}

/** The first comment that any of `objects` has on `key`. */
export function docOf(objects: Dict[], key: string, docs: Docs): string | undefined {
  return objects.map((object) => docs.get(object)?.get(key)).find((doc) => doc !== undefined);
}
