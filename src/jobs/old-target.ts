// requires-python = ">=3.8"  ──▶  Cannot write to a.py: the code needs Python 3.9, and pyproject.toml has …
//
// Only new code is refused. Methods that a project has already are checked and updated as anywhere else.
import path from "pathe";
import { wholeFileOf } from "../languages/components";
import type { OldTarget } from "../languages/language";
import { JsonClassError } from "../model/errors";
import type { Job } from "./job";

/** Before code is written, or with `runs` false, only types. */
export function checkTarget(job: Job, runs: boolean): void {
  const target = job.language.oldTarget(job.revision, job.file);
  if (target?.bars === "types" || (target?.bars === "code" && runs)) throw refusalFor(job, target);
}

/** After code is written that nothing else compiles. */
export function checkWrittenForTarget(job: Job): void {
  const { language, revision, file } = job;
  if (!language.oldTarget(revision, file)) return;
  const refusal = targetRefusal(job, language.errorsCaused(revision, file));
  if (refusal) throw refusal;
}

/** The refusal that names the setting, if that is the cause of one of some compile errors. */
export function targetRefusal(job: Job, errors: readonly { needsLaterTarget: boolean }[]): JsonClassError | undefined {
  const target = job.language.oldTarget(job.revision, job.file);
  return target && errors.some(({ needsLaterTarget }) => needsLaterTarget) ? refusalFor(job, target) : undefined;
}

function refusalFor({ file }: Job, { config, setting, needed, advice }: OldTarget): JsonClassError {
  const whole = wholeFileOf(file);
  const where = path.relative(path.dirname(whole), config);
  return new JsonClassError(
    `Cannot write to ${path.basename(whole)}: the code needs ${needed}, and ${where} has ${setting}. ${advice}`,
  );
}
