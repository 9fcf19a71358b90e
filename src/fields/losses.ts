import type { Field } from "../model/classes";
import { listed } from "../model/errors";
import { type Type, typesWithin } from "../model/types";
import { includesKind } from "../model/unions";
import { type Draft, warn } from "./draft";
import type { FieldFacts } from "./facts";
import type { Slot } from "./values";

/** Tells the user what a round trip will not bring back. That is said once, when the methods are new. */
export function warnOfLosses(draft: Draft, unfilled: Slot[]): void {
  if (draft.present.origin === "generated" && draft.present.hasFromDict) return;
  const { name, fields, lost, unfollowed, hasIndexSignature } = draft.subject;
  const leftOut = fields.filter(
    (facts) => !draft.fields.has(facts) && !draft.dropped.has(facts) && facts.tag === undefined,
  );
  const transient = leftOut.filter(({ kind }) => kind === "transient").map((facts) => facts.name);
  if (transient.length > 0) {
    const [are, them] = transient.length > 1 ? ["are", "them"] : ["is", "it"];
    draft.warnings.push(
      `${name}: ${listed(transient, "and", 30)} ${are} left out, as no constructor parameter sets ${them}. To keep ${them}, use @persist, or add the methods with all fields.`,
    );
  }
  for (const facts of leftOut) {
    if (facts.kind === "derived" && facts.changedBy.length > 0) {
      warn(draft, facts, `is rebuilt by the constructor, which loses the changes by ${listed(facts.changedBy)}`);
    }
  }
  for (const [facts, field] of draft.fields) {
    const replaced = replacedValues(draft, facts, field);
    if (replaced.length > 0) warn(draft, facts, `comes back as its default when it is ${listed(replaced, "or")}`);
  }
  if (hasIndexSignature) {
    draft.warnings.push(`${name}: what it holds under its index signature is left out. Keep that in a Record field.`);
  }
  const unused = lost
    .filter(({ name: lostName }) => unfilled.some((slot) => slot.name === lostName))
    .map((parameter) => `"${parameter.name}"`);
  if (unused.length > 0) draft.warnings.push(`${name}.fromDict does not pass ${listed(unused)}, which no field keeps.`);
  const unchecked = [...draft.fields.values()].filter(
    ({ type, ownRead }) => ownRead === undefined && typesWithin(type).some(({ kind }) => kind === "unknown"),
  );
  if (unchecked.length > 0) {
    draft.warnings.push(
      `${name}: what has no precise type is passed on unchecked, so keep plain JSON in ${listed(unchecked.map((field) => field.name))}.`,
    );
  }
  const obstacle = unfollowed.find(({ isBase, slots }) => !isBase && slots.length > 0);
  if (obstacle) {
    draft.warnings.push(`${name}: ${obstacle.what} could not be followed, so fields that only it sets are left out.`);
  }
}

/** The values that a field can be given later, and that the constructor replaces by a default on the way back. */
function replacedValues(
  { types }: Draft,
  { value, readonly, visibility, changedBy }: FieldFacts,
  field: Field,
): string[] {
  if (value?.kind !== "held" || (value.replaces ?? "nothing") === "nothing" || field.role !== "argument") return [];
  const canChange = changedBy.length > 0 || (!readonly && visibility === "public");
  // A spread lets an explicit undefined in at the start.
  if (!canChange && !value.merged) return [];
  const has = (kind: Type["kind"]): boolean => includesKind(field.type, kind);
  const isFalsy = value.replaces === "falsy";
  // fromDict passes undefined for a null that the parameter does not take.
  const takesNull = types.takesNull(value.slot);
  return [
    field.optional && "undefined",
    (value.replaces !== "undefined" || !takesNull) && has("null") && "null",
    isFalsy && has("number") && "0",
    isFalsy && has("string") && '""',
    isFalsy && has("boolean") && "false",
  ].filter((text) => text !== false);
}
