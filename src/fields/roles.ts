// The fields that are no argument of the constructor: which of them go into the dict, and how they get back.
import { isKeptInStep } from "../methods/present";
import type { Construction } from "../model/classes";
import { isAssigned, isCopiedBlindly } from "./arguments";
import { warnOfBackReference } from "./circles";
import { convertField, type Draft, excluderOf, warn } from "./draft";
import type { FieldFacts } from "./facts";
import { Refusal } from "./refusals";
import { tidiedSlotOf } from "./tidying";
import { isWithin, type Slot } from "./values";

export function planOtherFields(draft: Draft, construction: Construction, allFields: boolean, unfilled: Slot[]): void {
  for (const facts of draft.subject.fields) {
    if (draft.fields.has(facts) || draft.dropped.has(facts) || excluderOf(draft, facts)) continue;
    if (construction.kind === "prototype") planWithoutConstructor(draft, facts);
    else if (!allFields && isLeftToConstructor(draft, facts)) draft.gaps.push(facts);
    else if (isTag(facts)) convertField(draft, facts, "tag");
    else if (isWritten(facts, allFields || facts.name === draft.present.unknownKeysField, unfilled)) {
      planAssigned(draft, facts);
    }
  }
}

/** Methods that came before tidied fields were stored go on leaving these out, until they are tagged. */
function isLeftToConstructor({ subject, present }: Draft, facts: FieldFacts): boolean {
  if (facts.tag || present.writes.has(facts.name) || !isKeptInStep(present, subject.isAbstract)) return false;
  if (facts.value?.kind === "computed") return facts.value.readsUntidied === true && !facts.value.varying;
  return subject.isAbstract && tidiedSlotOf(facts) !== undefined;
}

/** The methods were made with all fields if they restore one that nothing else would have put there. */
export function choseAllFields(draft: Draft, unfilled: Slot[]): boolean {
  const { subject, present } = draft;
  if (present.skipsConstructor) return true;
  const lost = [
    ...unfilled,
    ...subject.lost.map(({ parameter }) => parameter.slot),
    ...subject.fields.flatMap((facts) => (isAssigned(draft, facts) ? (tidiedSlotOf(facts) ?? []) : [])),
  ];
  return subject.fields.some((facts) => {
    const write = present.writes.get(facts.name);
    const isRestored =
      write &&
      (present.hasFromDict
        ? present.reads.get(write.key)?.receiver === facts.name
        : present.origin === "generated" && subject.isAbstract);
    return isRestored && facts.kind !== "constant" && facts.tag === undefined && !isWritten(facts, false, lost);
  });
}

/** The methods write all fields of a class that is filled by assignment, or by code that cannot be followed. */
export function needsAllFields({ subject, present }: Draft): boolean {
  const { parameters, fields } = subject;
  const writesNothing = !fields.some((facts) =>
    facts.tag ? facts.tag === "persist" : facts.kind === "derived" || facts.kind === "stored",
  );
  const copiesBlindly = parameters.some(
    ({ slot }) =>
      isCopiedBlindly(subject, slot) && !fields.some(({ value }) => value?.kind === "held" && value.slot === slot),
  );
  return parameters.length === 0 || (!present.hasFromDict && (writesNothing || copiesBlindly));
}

function isTag(facts: FieldFacts): boolean {
  return (
    facts.kind === "constant" && ((facts.visibility === "public" && facts.holds === "text") || facts.tag === "persist")
  );
}

/** A derived field is written when the constructor will not get what it was derived from, or would not repeat it. */
function isWritten(facts: FieldFacts, allFields: boolean, unfilled: Slot[]): boolean {
  const { kind, tag, value } = facts;
  if (tag !== undefined) return tag === "persist";
  if (kind === "constant") return false;
  const isOrphan =
    value?.kind === "computed" && value.from.some((slot) => unfilled.some((other) => isWithin(slot, other)));
  const varies =
    kind === "derived" && value?.kind === "computed" && (value.varying !== undefined || value.readsUntidied === true);
  return allFields || kind === "stored" || isOrphan || varies;
}

function planAssigned(draft: Draft, facts: FieldFacts): void {
  const obstacle = obstacleToAssigning(draft, facts);
  const isWanted = facts.tag === "persist" || draft.present.writes.has(facts.name) || draft.subject.isAbstract;
  if (obstacle === undefined && facts.isBackReference && !isWanted) {
    draft.dropped.add(facts);
    warnOfBackReference(draft, facts);
  } else if (obstacle === undefined || draft.subject.isAbstract) {
    convertField(draft, facts, "assigned", facts.tag === "persist" ? "@persist asks for" : undefined);
  } else if (facts.tag === "persist") {
    throw new Refusal(
      draft.subject,
      `@persist asks for the field "${facts.name}", but ${obstacle}`,
      "Make it a constructor parameter.",
      facts.name,
    );
  } else {
    draft.dropped.add(facts);
    warn(draft, facts, `is left out: ${obstacle}`);
  }
}

function obstacleToAssigning({ subject, present }: Draft, facts: FieldFacts): string | undefined {
  if (subject.isFrozen) return "the constructor freezes the object";
  if (facts.path && facts.readonly) return "only the constructor can set it";
  const isLinked = facts.seenToHold && facts.seenToHold !== "a Date" && facts.seenToHold !== "instances";
  const isWired = isLinked && facts.value?.kind === "computed" && facts.value.literal === undefined;
  if (isWired && !facts.tag && !present.writes.has(facts.name)) {
    return `the constructor wires it up, and it holds ${facts.seenToHold ?? ""}`;
  }
  if (facts.isPrivateName && (facts.inheritedFrom !== undefined || facts.readonly)) {
    return "only a constructor or its own class can set it";
  }
  return undefined;
}

/** No initialiser runs, so every field must come from the dict, constants too. */
function planWithoutConstructor(draft: Draft, facts: FieldFacts): void {
  const field = convertField(draft, facts, "assigned", facts.value ? "without its constructor it needs" : undefined);
  if (field) field.defaulted = false;
}
