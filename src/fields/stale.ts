// When the methods of a class no longer match its fields. Generated ones are stale if an update would change them.
import type { Draft } from "./draft";
import type { ClassFacts } from "./facts";
import { gapFindings, unmatchedFields } from "./findings";
import { Refusal, UnresolvedType } from "./refusals";
import { listed } from "../model/errors";
import type { Span } from "../model/text-edit";
import { type Finding, type Marked, mismatches, outdated, staleFinding } from "../methods/findings";
import type { ClassEdits } from "../methods/overwriting";
import type { Present } from "../methods/present";

/** What a language tells about a class that has the methods. */
export interface Checked {
  analysis: ClassFacts;
  present: Present;
  /** Where a finding about no field in particular is shown. */
  mark: Span;
  /** The members that a hand-written toDict reads. Undefined if it might read any, as when it hands the object on. */
  membersWritten(): ReadonlySet<string | undefined> | undefined;
  /** The fields that the toDict of a base writes. */
  inheritedWrites(): string[];
  /** The fields that a generated constructor no longer matches. */
  constructorGaps?(): string[];
  /** What an update would do, or why there can be none. */
  update(): { draft: Draft; edits: ClassEdits } | Refusal | undefined;
}

/** A toDict with no fromDict is a view of the object, which need not show all of it. An abstract class has no fromDict. */
export function isKeptInStep({ isAbstract }: Pick<ClassFacts, "isAbstract">, present: Present): boolean {
  const isGenerated = present.origin === "generated";
  return present.hasFromDict ? present.hasToDict || isGenerated : isAbstract && isGenerated;
}

export function staleFindings(checked: Checked, whileTyping = false): Finding[] {
  const { analysis, present } = checked;
  if (!isKeptInStep(analysis, present)) return [];
  const subject = { ...analysis, mark: checked.mark };
  if (present.origin === "handwritten") {
    return mismatches(subject, new Map([["toDict", unwrittenFields(checked)]]), "overwrites");
  }
  const unasked = present.hasFromDict && present.hasToDict ? "safe" : "onRequest";
  const gaps = checked.constructorGaps?.() ?? [];
  if (gaps.length > 0) {
    const stale = (["the constructor", "its methods"] as const).map((part) => [part, gaps] as const);
    return mismatches(subject, new Map(stale), unasked);
  }
  const update = checked.update();
  if (update instanceof Refusal) return refusedFindings(checked, subject, update, whileTyping);
  if (!update) return [];
  const { stale, overwrites, mayUndoEdit, missingHelpers } = update.edits;
  const how = overwrites.length > 0 ? "overwrites" : mayUndoEdit ? "onRequest" : unasked;
  const lack = `${subject.name}: its methods need ${listed(missingHelpers)}, which this file lacks.`;
  return [
    ...outdated(subject, stale, how),
    ...(missingHelpers.length > 0 ? [staleFinding(subject, undefined, lack, how)] : []),
    ...gapFindings(update.draft),
  ];
}

function unwrittenFields(checked: Checked): string[] {
  const written = checked.membersWritten();
  return checked.analysis.fields
    .filter(({ kind, tag, excludedBy }) => (tag ? tag === "persist" : kind === "stored" && !excludedBy))
    .filter(({ name, path }) => written && !written.has(path?.[0] ?? name))
    .map(({ name }) => name);
}

/** The refusal, and what else is out of date in the class that it keeps from being updated. */
function refusedFindings(checked: Checked, subject: Marked, refusal: Refusal, whileTyping: boolean): Finding[] {
  const told = [refusal.field, ...checked.inheritedWrites()];
  const others = unmatchedFields(checked.analysis, checked.present).filter((name) => !told.includes(name));
  // The name of a type may be half typed.
  const isQuiet = whileTyping && refusal instanceof UnresolvedType;
  return [
    ...(isQuiet ? [] : [staleFinding(subject, refusal.field, refusal.message)]),
    ...mismatches(subject, new Map([["its methods", others]])),
  ];
}
