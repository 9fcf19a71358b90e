// Brings stale methods up to date: all those of a file, or those that a fix on a field concerns.
import type { ClassSelector } from "../languages/codebase";
import type { FieldFix, Finding } from "../methods/findings";
import { type Added, type UpdateScope, updateStale } from "../methods/update";
import { addMethods } from "./add/add";
import { findingsIn } from "./check";
import { fixField } from "./fix-field";
import type { Job } from "./job";

export function keepInStep(job: Job, scope: UpdateScope): Added {
  const own = scope === "all" ? job : withoutNewToJSON(job);
  return update(own, findingsIn(own, { stale: true, whileTyping: scope === "onSave" }) ?? [], scope);
}

/** Methods that the class has follow in the same step, unless that would replace the user's own code. */
export function fixFieldAndMethods(job: Job, selector: ClassSelector, field: string, fix: FieldFix): Added {
  fixField(job, selector, field, fix);
  const stale = (findingsIn(job, { stale: true }) ?? []).filter(({ className }) => className === selector);
  const updatable = stale.filter((finding) => finding.field === field && finding.update !== "overwrites");
  const added = update(withoutNewToJSON(job), updatable, "all");
  const refusals = stale.filter((finding) => finding.kind === "stale" && !finding.update).slice(0, 1);
  return { ...added, warnings: [...added.warnings, ...refusals.map(({ message }) => message)] };
}

function update(job: Job, stale: Finding[], scope: UpdateScope): Added {
  return updateStale(job.revision, stale, scope, (revision, names) => addMethods({ ...job, revision }, names));
}

function withoutNewToJSON(job: Job): Job {
  return { ...job, settings: { ...job.settings, toJSON: "never" } };
}
