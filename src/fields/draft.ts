// One class while it is being planned: the fields chosen so far, and what to tell the user.
import { type KeyConversion, keyConversionOf } from "../methods/conversions";
import { keptEntries } from "../methods/ownership";
import type { Present } from "../methods/present";
import { uncheckedKey } from "../methods/unchecked";
import type { Field } from "../model/classes";
import { JsonClassError, type Tagging } from "../model/errors";
import type { Settings } from "../model/options";
import { typesWithin } from "../model/types";
import { ambiguityIn, checkLateUnions } from "./ambiguity";
import { misfitConverter } from "./converters";
import type { ClassFacts, FieldFacts, FieldTypes, Place } from "./facts";
import { isGap } from "./gaps";
import { loosened, type Typed } from "./looseness";
import { refusalOfConverter, refusalOfType, whatItHolds } from "./no-json-form";
import type { OwnFormat } from "./own-format";
import { keyInUse } from "./paths";
import { NoJsonForm, Unresolved, UnresolvedType } from "./refusals";
import type { Remark } from "./remarks";
import { chooseShortForms } from "./short-forms";
import { isLeftOutByTag } from "./tags";

export type StatedType = Pick<Field, "type" | "optional">;

export interface Draft {
  subject: ClassFacts;
  present: Present;
  /** What the methods of its bases say, the nearest first. */
  bases?: readonly Present[];
  types: FieldTypes;
  /** The types that a schema has just given to some fields, by `Class.field`. */
  stated?: ReadonlyMap<string, StatedType> | undefined;
  /** What a hand-written toJSON or toDict writes. */
  format?: OwnFormat | undefined;
  fields: Map<FieldFacts, Field>;
  /** The fields that were left out for want of a JSON form. */
  dropped: Set<FieldFacts>;
  /** Those of them that have one, and that the present methods left out when they had none. */
  gaps: FieldFacts[];
  /** The first of the others, with the reason. */
  firstDropped?: { field: FieldFacts; cause: NoJsonForm };
  warnings: string[];
  remarks: Remark[];
  /** The tags that those suggest. */
  suggestedTags?: Tagging[];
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
      path: facts.path,
      cell: facts.cell,
      parents: facts.parents,
      key: "",
      ...(own.ownRead
        ? { type: { kind: "unknown" }, optional: takesUndefined, ownType: () => types.peek(facts, role, place) }
        : loosened(draft, facts, declaredType(draft, facts, role, place))),
      role,
      readonly,
      isPrivateName,
      hidden: facts.visibility === "private" && facts.inheritedFrom !== undefined,
      defaulted: facts.value !== undefined,
      takesUndefined,
      ...own,
    };
    checkLateUnions(field.type);
    if (need === undefined && isGap(subject, draft.present, facts, field.type)) {
      draft.dropped.add(facts);
      draft.gaps.push(facts);
      return undefined;
    }
    draft.fields.set(facts, field);
    return field;
  } catch (error) {
    if (error instanceof Unresolved) {
      throw new UnresolvedType(subject, `the type of the field "${name}" cannot be found`, error.message, name);
    }
    if (!(error instanceof NoJsonForm)) throw error;
    const refusal = refusalOfConverter(subject, facts, error);
    if (refusal) throw refusal;
    if (need !== undefined) throw refusalOfType(subject, facts, role, need, error);
    draft.dropped.add(facts);
    draft.firstDropped ??= { field: facts, cause: error };
    const advice = error.unconverted ? `. To keep it, write a @jsonConverter for ${error.unconverted.name}` : "";
    warn(draft, facts, `is left out: ${whatItHolds(subject, facts, error)}${advice}`);
    return undefined;
  }
}

function declaredType({ subject, types }: Draft, facts: FieldFacts, role: Field["role"], place?: Place): Typed {
  const declared = types.read(facts, role, place);
  if (facts.converter !== undefined && !typesWithin(declared.type).some(({ kind }) => kind === "converted")) {
    throw misfitConverter(facts.converter, subject.words);
  }
  return declared;
}

function ownEntries(
  draft: Draft,
  facts: FieldFacts,
  role: Field["role"],
  place: Place | undefined,
): Pick<Field, "ownRead" | "ownWrite"> {
  const { present } = draft;
  // A new fromDict could not read what the user's conversion in a lone toDict writes.
  const isPaired = present.hasFromDict || draft.subject.isAbstract;
  const write = present.origin === "generated" && isPaired ? present.writes.get(facts.name) : undefined;
  if (!write || (facts.key ?? keyInUse(present, facts.name)) !== write.key) return {};
  return keptEntries(write, present.reads.get(write.key), () => currentConversion(draft, facts, role, place));
}

/** The conversion for the type that a field has now, if there is one. */
export function currentConversion(
  draft: Pick<Draft, "subject" | "present" | "types" | "stated" | "bases">,
  facts: FieldFacts,
  role: Field["role"],
  place?: Place,
): KeyConversion | undefined {
  const declared = draft.types.peek(facts, role, place);
  const typed = declared && loosened(draft, facts, declared);
  if (!declared || !typed || ambiguityIn(declared.type)) return undefined;
  const key = draft.present.writes.get(facts.name)?.key;
  const present = key === undefined ? undefined : draft.present.reads.get(key)?.core?.item;
  if (role !== "tag") chooseShortForms(draft, [{ type: typed.type, present }]);
  const conversion = keyConversionOf({ ...typed, name: facts.name, key: "" });
  return draft.present.checks === "none" ? uncheckedKey(conversion) : conversion;
}

/** The tag, the decorator or the hand-written method that keeps a field out of the dict. Only a tag undoes methods that write it. */
export function excluderOf({ present, format }: Draft, facts: FieldFacts): string | undefined {
  const { name, tag, excludedBy } = facts;
  if (tag && (tag !== "persist" || !format?.isKept)) return tag === "persist" ? undefined : `@${tag}`;
  if (present.writes.has(name)) return undefined;
  return format?.hidden.has(facts) ? format.method : excludedBy;
}

/**
 * Whether the entry that toDict has for a member goes once it is no longer printed. It does if it belonged to a field.
 * One that only toDict has is the user's extra.
 */
export function isObsoleteWrite({ subject, present, fields }: Draft, member: string, key: string): boolean {
  const facts = subject.fields.find(({ name }) => name === member);
  if (!facts || present.writes.get(member)?.key !== key) return false;
  return present.reads.has(key) || isLeftOutByTag(facts) || fields.has(facts);
}

/** A new key must not bring a second field of the name of one that toDict leaves out. */
export function checkNewFields(
  { subject, fields, present }: Draft,
  keys: string[],
  names: string[],
  input: Settings["input"],
): void {
  if (present.keepsToDict && keys.length > 0) {
    throw new JsonClassError(
      `Cannot update ${subject.name}: the ${input} has the key "${keys[0] ?? ""}", which its hand-written ${subject.words.toDict} does not write. Add the field and its entry by hand.`,
    );
  }
  const index = names.findIndex((name) =>
    subject.fields.some((facts) => facts.name === name && !facts.tag && !fields.has(facts)),
  );
  if (index === -1) return;
  throw new JsonClassError(
    `Cannot update ${subject.name}: the ${input} has the key "${keys[index] ?? ""}", and ${subject.words.toDict} leaves out the field ${names[index] ?? ""}. Tag that field @persist if they are one, or @transient to keep them apart.`,
  );
}
