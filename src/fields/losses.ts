import type { Construction, Field } from "../model/classes";
import { listed } from "../model/errors";
import { alternativesOf, type Type, typesWithin } from "../model/types";
import { includesKind, withoutKind } from "../model/unions";
import type { Words } from "../model/vocabulary";
import { isCopiedBlindly } from "./arguments";
import { warnOfBackReference } from "./circles";
import { type Draft, excluderOf, warn } from "./draft";
import type { FieldFacts } from "./facts";
import { isPassedConstant } from "./kinds";
import { isWithin, type Slot, slotsOf } from "./values";

/** Tells the user what a round trip will not bring back. That is said once, when the methods are new. */
export function warnOfLosses(draft: Draft, construction: Construction, allFields: boolean, unfilled: Slot[]): void {
  for (const facts of draft.gaps) warn(draft, facts, "is left out, as it has been so far. To keep it, tag it @persist");
  for (const facts of draft.fields.keys()) {
    if (facts.excludedBy && !facts.tag) {
      warn(draft, facts, `is still written despite ${facts.excludedBy}. To keep it out, tag it @transient`);
    }
  }
  if (draft.present.origin === "generated" && draft.present.hasFromDict) return;
  const { name, words, fields, lost, unfollowed, hasIndexSignature, factories } = draft.subject;
  const leftOut = fields.filter(
    (facts) => !draft.fields.has(facts) && !draft.dropped.has(facts) && !facts.tag && !excluderOf(draft, facts),
  );
  const unset = leftOut.filter((facts) => facts.kind === "transient" && !isPassedConstant(facts));
  for (const facts of unset.filter(({ isBackReference }) => isBackReference)) warnOfBackReference(draft, facts);
  for (const field of unset.filter(({ isBackReference }) => !isBackReference)) {
    draft.remarks.push({ kind: "unset", field });
  }
  for (const facts of fields) {
    if (facts.inTable === "relation" && !facts.tag && !draft.fields.has(facts)) {
      warn(draft, facts, "is left out, as it is a relation. Save its rows on their own, and mark it @transient");
    }
  }
  for (const [facts, field] of draft.fields) {
    if (facts.isPrivateName) draft.remarks.push({ kind: "private", field: facts });
    for (const text of cautionsOn(facts, field, words)) warn(draft, facts, text);
    const changes = field.role === "argument" ? changesToTidy(draft, facts) : [];
    if (changes.length > 0) {
      warn(
        draft,
        facts,
        `is tidied again by the constructor on loading, so it may come back changed after ${listed(changes, "or")}`,
      );
    }
    if (mayBeRejected(facts, field)) {
      warn(
        draft,
        facts,
        `has its length checked by the constructor, so ${words.fromDict} may reject it after ${listed(facts.changedBy, "or")}`,
      );
    }
    const replaced = replacedValues(draft, facts, field);
    if (replaced.length > 0) warn(draft, facts, `comes back as its default when it is ${listed(replaced, "or")}`);
  }
  if (factories.length > 0 && construction.kind !== "abstract") {
    draft.warnings.push(
      `${name}.${words.fromDict} passes by ${listed(factories.map((factory) => `${factory}()`))}, so what is checked there is not checked on loading. Move such checks into the constructor.`,
    );
  }
  if (hasIndexSignature) {
    draft.warnings.push(`${name}: what it holds under its index signature is left out. Keep that in a Record field.`);
  }
  for (const { name: lostName, parameter } of lost) {
    const isUnfilled = unfilled.some((slot) => slot.name === lostName && !isCopiedBlindly(draft.subject, slot));
    if (isUnfilled && !isKeptConverted(draft, parameter.slot) && !isOverwritten(draft, parameter.slot)) {
      draft.remarks.push({ kind: "unpassed", parameter: lostName });
    }
  }
  for (const [field, { type, ownRead }] of draft.fields) {
    // `Record<string, unknown>` or `list[Any]` says that the user means plain JSON.
    const isMeant = field.isChecked && alternativesOf(type).some(({ kind }) => kind === "record" || kind === "list");
    const isOpen = typesWithin(type).some(({ kind }) => kind === "unknown");
    if (isOpen && !isMeant && ownRead === undefined) draft.remarks.push({ kind: "unchecked", field });
  }
  const obstacle = unfollowed.find(({ isBase, slots }) => !isBase && slots.length > 0);
  if (obstacle) {
    const lost = allFields ? "keys that the class does not declare" : "fields that only it sets";
    draft.warnings.push(`${name}: ${obstacle.what} could not be followed, so ${lost} are left out.`);
  }
}

/** A field of its name is made from it, and is assigned on loading. */
function isKeptConverted({ fields }: Draft, slot: Slot): boolean {
  return [...fields.keys()].some(({ name, value }) => name === slot.name && slotsOf(value).includes(slot));
}

/** The field of its name is computed anew and nothing comes of what was given, as with a total in `__post_init__`. */
function isOverwritten({ subject: { fields, unfollowed } }: Draft, slot: Slot): boolean {
  const read = [...fields.flatMap(({ value }) => slotsOf(value)), ...unfollowed.flatMap(({ slots }) => slots)];
  const isRead = slot.isUsed === true || read.some((each) => isWithin(each, slot));
  return !isRead && fields.some(({ name, value }) => name === slot.name && value?.kind === "computed");
}

function cautionsOn({ transformedBy, textBy, seenToHold }: FieldFacts, { type }: Field, words: Words): string[] {
  return [
    transformedBy &&
      `has ${transformedBy}, which ${words.fromDict} and ${words.toDict} do not apply. Edit its two entries to do the same`,
    textBy &&
      !["string", "dateOrText"].some((kind) => typesWithin(type).some((inner) => inner.kind === kind)) &&
      `has a ${textBy} that database drivers fill with text, which its type does not allow. Add string to the type`,
    seenToHold &&
      withoutKind(type, "null").kind !== "wrapped" &&
      `is seen to hold ${seenToHold}, which plain JSON does not bring back. Give it ${words.annotation}, or mark it @transient`,
    typesWithin(type).some(({ kind }) => kind === "dateOrText") &&
      "is text or a Date: text in the form of toISOString comes back as a Date",
    ...new Set(typesWithin(type).map((inner) => inner.kind === "wrapped" && inner.caveat)),
  ].filter((text) => typeof text === "string");
}

/** A collection that must not start empty may well become so. */
function mayBeRejected({ value, changedBy }: FieldFacts, { role, type }: Field): boolean {
  const isCollection = (["list", "set", "record", "map"] as const).some((kind) => includesKind(type, kind));
  const isChecked = value?.kind === "held" && value.slot.isLengthChecked === true;
  return role === "argument" && isCollection && isChecked && changedBy.length > 0;
}

/** What can leave a tidied field with a value that the constructor would not: a change to it, or to its limits. */
function changesToTidy({ subject, fields }: Draft, facts: FieldFacts): string[] {
  const limits = facts.value?.kind === "held" ? facts.value.tidiedWith : undefined;
  if (!limits) return [];
  const holders = subject.fields.filter(
    ({ value }) => value?.kind === "held" && limits.some((slot) => isWithin(slot, value.slot)),
  );
  const changes = [facts, ...holders].flatMap((each) =>
    fields.has(each) ? each.changedBy : `the loss of ${each.name}`,
  );
  return [...new Set(changes)];
}

/** The values that a field can be given later, and that the constructor replaces by a default on the way back. */
function replacedValues(
  { types, subject }: Draft,
  { value, readonly, visibility, changedBy }: FieldFacts,
  field: Field,
): string[] {
  if (value?.kind !== "held" || (value.replaces ?? "nothing") === "nothing" || field.role !== "argument") return [];
  const canChange = changedBy.length > 0 || (!readonly && visibility === "public");
  // A spread lets an explicit undefined in at the start.
  if (!canChange && !value.merged) return [];
  const has = (kind: Type["kind"]): boolean => includesKind((field.declared ?? field).type, kind);
  const isFalsy = value.replaces === "falsy";
  // fromDict passes undefined for a null that the parameter does not take.
  const takesNull = types.takesNull(value.slot);
  return [
    (field.declared ?? field).optional && "undefined",
    (value.replaces !== "undefined" || !takesNull) && has("null") && subject.words.null,
    isFalsy && has("number") && "0",
    isFalsy && has("string") && '""',
    isFalsy && has("boolean") && "false",
  ].filter((text) => text !== false);
}
