// The fields that an earlier release left out, since it had no form for their types.
import { conversionsWithin } from "../methods/conversions";
import { inlined } from "../methods/inlining";
import { isKeptInStep, type Present } from "../methods/present";
import { alternativesOf, type Type, typesWithin } from "../model/types";
import type { ClassFacts, FieldFacts } from "./facts";

/** Methods that leave such a field out stay as they are until it is tagged. */
export function isGap(subject: ClassFacts, present: Present, { name, tag, cell }: FieldFacts, type: Type): boolean {
  if (tag || present.writes.has(name)) return false;
  if (cell) return writesNoCell(subject, present);
  return isGapOfFirstRelease(subject, present, type) || isGapOfSecondRelease(subject, present, type);
}

/** Neither release took a signal or a ref for a field. */
function writesNoCell({ fields, isAbstract }: ClassFacts, present: Present): boolean {
  return (
    isKeptInStep(present, isAbstract) && !fields.some(({ name, cell, tag }) => cell && !tag && present.writes.has(name))
  );
}

/** The methods of release 0.1.0 all came with a toJSON. */
function isGapOfFirstRelease({ isStrict, members }: ClassFacts, present: Present, type: Type): boolean {
  const hasLateForm =
    typesWithin(type).some(({ kind }) => ["bytes", "buffer", "dateOrText", "wrapped"].includes(kind)) ||
    (!isStrict && alternativesOf(type).some((list) => list.kind === "list" && list.item.kind === "unknown"));
  return hasLateForm && present.hasFromDict && members.has("toJSON") && !hasLateRead(present);
}

function isGapOfSecondRelease({ isAbstract }: ClassFacts, present: Present, type: Type): boolean {
  const hasLateForm = typesWithin(type).some((inner) => "isLate" in inner && inner.isLate);
  return hasLateForm && isKeptInStep(present, isAbstract) && !hasLateRead(present);
}

/** Methods with a form that neither release had are newer, so a field that they lack was added after them. */
function hasLateRead({ reads, functions }: Present): boolean {
  return [...reads.values()]
    .flatMap(({ core }) => (core ? conversionsWithin(inlined(core.item, functions)) : []))
    .some((part) => part.kind === "wrapped" && (part.row !== undefined || part.form === "array"));
}
