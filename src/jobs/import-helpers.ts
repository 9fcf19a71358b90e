// export class Lamp { … }          import { asDict } from "./json";
//                             ──▶
// function asDict(…) { … }         export class Lamp { … }
import path from "pathe";
import type { HelperCopies } from "../languages/language";
import { isSameKind } from "../languages/shared-helpers";
import type { Finding } from "../methods/findings";
import type { Added } from "../methods/update";
import { type Job, nothingAdded, onTrial } from "./job";

/** Replaces a file's unedited copies of the helpers with imports from the shared module, if there is one. */
export function importHelpers(job: Job): Added {
  const { errors } = onTrial(
    job,
    (trial) => {
      const found = replaceableIn(trial);
      found?.replace(found.copies.map(({ name }) => name));
      return { errors: found ? trial.language.errorsCaused(trial.revision, trial.file) : [] };
    },
    (result) => result.errors.length === 0,
  );
  const warnings = errors
    .slice(0, 1)
    .map(({ description }) => `The copies of the helpers stay, because imports would not compile. ${description}`);
  return { ...nothingAdded(), warnings };
}

export function copyFindings(job: Job): Finding[] {
  const found = replaceableIn(job);
  const [first] = found?.copies ?? [];
  if (!found || !first) return [];
  const message = `This file has copies of helpers that it can import from ${path.basename(found.shared)}.`;
  return [{ kind: "copies", message, span: first.mark, className: "", fixes: [] }];
}

function replaceableIn({ language, revision, file, settings }: Job): HelperCopies | undefined {
  const found = language.helperCopies(revision, file, settings.helpersModule);
  if (!found || !isSameKind(found.shared, file)) return undefined;
  // A shared helper would not call the file's own, so one that stays keeps those that call it.
  const staying = new Set(found.copies.filter(({ mustStay }) => mustStay).map(({ name }) => name));
  for (const name of staying) {
    for (const copy of found.copies) if (copy.uses.has(name)) staying.add(copy.name);
  }
  const copies = found.copies.filter(({ name }) => !staying.has(name));
  return copies.length > 0 ? { ...found, copies } : undefined;
}
