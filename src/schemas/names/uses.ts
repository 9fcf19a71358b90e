// Where each declaration of a schema is used.
import { remembered } from "../../model/memo";
import { type Declaration, declarationsIn } from "../../model/order";
import { alternativesOf, type Type } from "../../model/types";
import type { Place } from "../../samples/types/infer";
import { reachedFrom } from "../sharing";

/** A schema that was asked for. */
export interface Top {
  type: Type;
  key: string;
}

/** Holders come before what they hold. A variant has its union as its parent, and no key. */
export function usesOf(tops: Top[]): Map<Declaration, Place[]> {
  const uses = new Map<Declaration, Place[]>();
  const note = (type: Type, where: Pick<Place, "key" | "parent">): void => {
    for (const member of alternativesOf(type)) {
      for (const held of declarationsIn(member)) {
        remembered(uses, held, () => []).push({ ...where, path: "", isItem: !("target" in member) });
      }
    }
  };
  for (const { type, key } of tops) note(type, { key });
  for (const parent of reachedFrom([...uses.keys()])) {
    if ("conversion" in parent) {
      note(parent.type, { parent });
      continue;
    }
    for (const { type, key } of parent.fields) note(type, { key, parent });
    if (parent.otherValues) note(parent.otherValues, { key: "other", parent });
  }
  return uses;
}
