// Methods stay as they are when a release learns to see more fields.
import type { Present } from "../methods/present";
import type { Draft } from "./draft";
import type { ClassFacts, FieldFacts } from "./facts";

/** Whether the methods may be older than fields of this kind, since they write none that has no tag. */
export function isPassedOver({ fields }: ClassFacts, present: Present, { lateKind, tag }: FieldFacts): boolean {
  if (lateKind === undefined || tag !== undefined || present.origin !== "generated" || present.keepsToDict) {
    return false;
  }
  const isKept = ({ name }: FieldFacts): boolean => {
    const write = present.writes.get(name);
    return write !== undefined && (!present.hasFromDict || present.reads.has(write.key));
  };
  return !fields.some((other) => other.lateKind === lateKind && !other.tag && isKept(other));
}

/** Leaves those fields out. A column holds data for sure, so it gets a note. */
export function passOverLateFields(draft: Draft): void {
  for (const facts of draft.subject.fields) {
    if (draft.fields.has(facts) || !isPassedOver(draft.subject, draft.present, facts)) continue;
    draft.dropped.add(facts);
    if (facts.inTable === "column" && !facts.isFromOpaqueBase) draft.gaps.push(facts);
  }
}
