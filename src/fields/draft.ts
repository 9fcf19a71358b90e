// One class while it is being planned: the fields chosen so far, and what to tell the user.
import { type KeyConversion, keyConversionOf } from "../methods/conversions";
import { keptEntries } from "../methods/ownership";
import type { Present } from "../methods/present";
import type { Field } from "../model/classes";
import { ambiguityIn } from "./ambiguity";
import type { ClassFacts, FieldFacts, FieldTypes, Place } from "./facts";
import { NoJsonForm, Refusal, Unresolved, UnresolvedType } from "./refusals";

export interface Draft {
  subject: ClassFacts;
  present: Present;
  types: FieldTypes;
  fields: Map<FieldFacts, Field>;
  /** The fields that were left out for want of a JSON form. */
  dropped: Set<FieldFacts>;
  warnings: string[];
}

export function warn({ subject, warnings }: Draft, field: FieldFacts, text: string): void {
  warnings.push(`${subject.name}.${field.name} ${text}.`);
}

/**
 * The model of a field. Where it has no JSON form, a field that `need` explains is refused, and any other is left out
 * with a warning. `place` is the parameter that it goes into.
 */
export function convertField(
  draft: Draft,
  facts: FieldFacts,
  role: Field["role"],
  need?: string,
  place?: Place,
): Field | undefined {
  const { subject, types } = draft;
  const { name, readonly, isPrivateName } = facts;
  const takesUndefined = types.takesUndefined(facts, place);
  const own = ownEntries(draft, facts, role, place);
  try {
    const field: Field = {
      name,
      key: "",
      ...(own.ownRead ? { type: { kind: "unknown" }, optional: takesUndefined } : types.read(facts, role, place)),
      role,
      readonly,
      isPrivateName,
      hidden: facts.visibility === "private" && facts.inheritedFrom !== undefined,
      defaulted: facts.value !== undefined,
      takesUndefined,
      ...own,
    };
    draft.fields.set(facts, field);
    return field;
  } catch (error) {
    if (error instanceof Unresolved) {
      throw new UnresolvedType(
        subject,
        `the type of the field "${name}" cannot be found`,
        "Import or declare it.",
        name,
      );
    }
    if (!(error instanceof NoJsonForm)) throw error;
    if (need !== undefined) {
      const advice =
        role === "argument"
          ? "Give that parameter a default, or change its type."
          : "Change its type, or mark it @transient.";
      throw new Refusal(
        subject,
        `${need} the field "${name}", and it holds ${error.message}`,
        advice,
        name,
        error.remedy,
      );
    }
    draft.dropped.add(facts);
    warn(draft, facts, `is left out: it holds ${error.message}`);
    return undefined;
  }
}

function ownEntries(
  { present, types }: Draft,
  facts: FieldFacts,
  role: Field["role"],
  place: Place | undefined,
): Pick<Field, "ownRead" | "ownWrite"> {
  const write = present.origin === "generated" ? present.writes.get(facts.name) : undefined;
  if (!write || (facts.key ?? write.key) !== write.key) return {};
  return keptEntries(write, present.reads.get(write.key), () => currentConversion(types, facts, role, place));
}

/** The conversion for the type that a field has now, if there is one. */
export function currentConversion(
  types: FieldTypes,
  facts: FieldFacts,
  role: Field["role"],
  place?: Place,
): KeyConversion | undefined {
  const member = types.peek(facts, role, place);
  return member && !ambiguityIn(member.type) ? keyConversionOf({ ...member, name: facts.name, key: "" }) : undefined;
}
