// hits = 0;   ──▶   /** @persist */ hits = 0;       or a parameter with that default, or another tag
import type { FieldFacts } from "../fields/facts";
import type { ClassSelector } from "../languages/codebase";
import type { LanguageSupport } from "../languages/language";
import type { FieldFix } from "../methods/findings";
import { JsonClassError, type Tagging } from "../model/errors";
import type { ClassId } from "../model/types";
import type { Job } from "./job";
import { Planner } from "./plan/planner";

/** The fixes to offer on a transient field. */
export function fixesFor(language: LanguageSupport, planner: Planner, id: ClassId, field: FieldFacts): FieldFix[] {
  const subject = planner.code.factsOf(id);
  const helps = {
    parameter: () => field.kind === "transient",
    transient: () => true,
    persist: () => !subject.isFrozen && !field.seenToHold && planner.typesOf(id).peek(field, "assigned") !== undefined,
  };
  const fixes = ["parameter", "transient", "persist"] as const;
  return fixes.filter((fix) => helps[fix]() && language.canFix(planner.code, subject, field, fix));
}

export function fixField(
  { language, revision, file, settings }: Job,
  selector: ClassSelector,
  name: string,
  fix: FieldFix,
): void {
  const code = language.open(revision, file);
  const id = code.findClass(file, selector);
  const field = code.factsOf(id).fields.findLast((each) => each.name === name);
  const offered = field ? fixesFor(language, new Planner(code, settings), id, field) : [];
  // Only a warning offers `@backReference`, which any untagged field can take.
  const applies = fix === "backReference" ? !field?.tag && offered.includes("transient") : offered.includes(fix);
  if (!field || !applies) throw new JsonClassError(`This fix no longer applies to ${name}.`);
  language.fixField(code, code.factsOf(id), field, fix);
}

export function applyTag(job: Job, { file, className, field = "", tag }: Tagging): void {
  if (tag !== "jsonType") {
    fixField({ ...job, file }, className, field, tag);
    return;
  }
  const code = job.language.openForFacts(job.revision, file);
  const id = code.findClass(file, className);
  if (code.headOf(id).typeKey !== undefined) throw new JsonClassError(`${className} is tagged @jsonType already.`);
  job.language.tagClass(code, id, "@jsonType");
}
