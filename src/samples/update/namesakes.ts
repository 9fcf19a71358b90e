// What the variants of a union call the classes that they hold, so that a new variant can call its own likewise.
import { remembered } from "../../model/memo";
import { type ClassReference, type Type, typesWithin } from "../../model/types";

/** For each key, at any depth, the names of the classes under it: `payload` has LoginPayload and PurchasePayload. */
export function namesByKey(variants: Type[]): Map<string, string[]> {
  const names = new Map<string, string[]>();
  const reached = new Map(variants.flatMap(classesIn).map((target) => [target.name, target]));
  for (const target of reached.values()) {
    for (const { key, type } of target.resolve?.()?.fields ?? []) {
      for (const held of classesIn(type)) {
        remembered(names, key, (): string[] => []).push(held.name);
        if (!reached.has(held.name)) reached.set(held.name, held);
      }
    }
  }
  return names;
}

function classesIn(type: Type): ClassReference[] {
  return typesWithin(type).flatMap((each) => (each.kind === "class" ? [each.target] : []));
}
