// Puts together the model of one class.
import type { Present } from "../methods/present";
import type { ClassModel, Field, MethodName } from "../model/classes";
import type { Tagging } from "../model/errors";
import { isIdKey } from "../model/mappings";
import type { Settings } from "../model/options";
import type { ClassId, Type } from "../model/types";
import { firstFree } from "../model/words";
import { checkBackReferences } from "./back-references";
import { planConstruction } from "./construction";
import type { Draft } from "./draft";
import type { ClassFacts, FieldTypes } from "./facts";
import { keysFor } from "./keys";
import { passOverLateFields } from "./late-fields";
import { warnOfLosses } from "./losses";
import { takesNullAsAbsent } from "./null-as-absent";
import { asksForMoreFields, withFormatKeys } from "./own-format";
import { choseAllFields, needsAllFields, planOtherFields } from "./roles";
import { chooseShortForms, usagesIn } from "./short-forms";
import type { Slot } from "./values";

/** All that is known and decided about one class. A language narrows the parameters to what its own codebase gives. */
export interface ClassPlan<
  Facts extends ClassFacts = ClassFacts,
  Methods extends Present = Present,
  Types extends FieldTypes = FieldTypes,
> {
  id: ClassId;
  model: ClassModel;
  analysis: Facts;
  present: Methods;
  types: Types;
  draft: Draft;
  /** A field to declare, for the unknown keys. */
  newField: Field | undefined;
  /** The classes that must get the methods for its own to work. */
  needs: Set<ClassId>;
  /** The bases that it reads as a union of their subclasses, with the members of each union. */
  families: Map<ClassId, Type[]>;
  /** A sentence on each group of subclasses that would not come back as themselves, with the tag that would help. */
  lostSubclasses: Map<string, Tagging | undefined>;
  getsToJSON: boolean;
  /** It is new, and gets none only because that would change what JSON.stringify does. */
  isDeniedToJSON?: boolean;
}

/** The classes that get their methods in one job, the requested ones first. */
export type Plans<Plan extends ClassPlan = ClassPlan> = ReadonlyMap<ClassId, Plan>;

export interface FieldsPlan {
  model: Pick<
    ClassModel,
    "fields" | "construction" | "unknownKeys" | "checks" | "extraKeys" | "extraWrites" | "readsOwnFormat" | "identity"
  >;
  /** A field to declare, for the unknown keys. */
  newField: Field | undefined;
}

/** `bases` are the present methods of the classes that it extends, whose keys it keeps. */
export function planFields(
  draft: Draft,
  bases: Present[],
  settings: Settings,
  hints: ReadonlyMap<string, string>,
): FieldsPlan {
  const { subject, present } = draft;
  const wantsAll = settings.allFields || needsAllFields(draft);
  const others = subject.fields.find(({ name }) => name === present.unknownKeysField);
  checkBackReferences(subject);
  const unfilled: Slot[] = [];
  const construction = planConstruction(draft, wantsAll || choseAllFields(draft, []), unfilled);
  const allFields = wantsAll || choseAllFields(draft, unfilled);

  if (!settings.allFields) passOverLateFields(draft);
  planOtherFields(draft, construction, allFields || asksForMoreFields(draft), unfilled);
  warnOfLosses(draft, construction, allFields, unfilled);

  const written = subject.fields.filter((facts) => draft.fields.has(facts));
  const keyed = written.filter((facts) => facts !== others);
  const keys = keysFor(subject, keyed, [present, ...bases], settings.keyCase, withFormatKeys(draft, hints));
  const fields = written.flatMap((facts) => draft.fields.get(facts) ?? []);
  for (const [facts, field] of draft.fields) {
    Object.assign(field, facts === others ? { role: "unknownKeys" } : { key: keys.get(facts) });
    if (takesNullAsAbsent(draft, field, hints)) field.nullAsAbsent = true;
  }

  chooseShortForms(draft, usagesIn(present, fields, construction));
  const chosen = present.hasFromDict && present.origin === "generated" ? present.unknownKeys : settings.unknownKeys;
  const isDeleted = chosen === "keep" && present.unknownKeysField !== undefined && !others;
  const unknownKeys =
    construction.kind === "abstract" || isDeleted || (present.keepsToDict && chosen === "keep") ? "ignore" : chosen;
  const newField = unknownKeys === "keep" && !others ? unknownKeysField(subject.members) : undefined;
  if (newField) fields.push(newField);
  return {
    model: {
      fields,
      construction,
      unknownKeys,
      checks: present.checks,
      readsOwnFormat: present.keepsToDict,
      extraKeys: ownKeys(present),
      identity: subject.hasIdentity ? "own" : undefined,
    },
    newField,
  };
}

function unknownKeysField(members: ReadonlySet<string>): Field {
  const name = firstFree("unknownKeys", (candidate) => members.has(candidate));
  return { name, key: "", type: { kind: "record", value: { kind: "unknown" } }, optional: true, role: "unknownKeys" };
}

/** The keys that the user has listed as known. Where others are kept, only those that their own lines write or read. */
function ownKeys({ writes, reads, knownKeys, mentionedKeys, unknownKeys, mappings }: Present): string[] {
  const ofFields = new Set([...writes.values()].map(({ key }) => key).filter((key) => reads.has(key)));
  return knownKeys.filter(
    (key) => (unknownKeys === "reject" || mentionedKeys.has(key)) && !ofFields.has(key) && !isIdKey(key, mappings),
  );
}

/** Whether a class has a method in the static or the instance form once its plan is carried out. */
export function givesMember({ model, getsToJSON }: ClassPlan, name: MethodName, isStatic: boolean): boolean {
  const gives: Record<MethodName, boolean> = {
    fromDict: model.construction.kind !== "abstract",
    toDict: isStatic === (model.isStatic === true),
    toJSON: getsToJSON,
    updateFromDict: false,
  };
  return gives[name];
}
