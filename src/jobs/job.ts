import type { Revision } from "../files/revision";
import type { LanguageSupport } from "../languages/language";
import type { Added } from "../methods/update";
import type { Settings } from "../model/options";

/** What every command works on. It collects its edits in the revision, and writes nothing. */
export interface Job {
  language: LanguageSupport;
  revision: Revision;
  file: string;
  settings: Settings;
}

export function nothingAdded(): Added {
  return { warnings: [], overwrites: [], addsMethods: false, mayUndoEdit: false, mayRenameKey: false };
}

/** Runs `work` on a revision of the job's own. Its edits are taken over unless it throws, or `accept` says no. */
export function onTrial<T>(job: Job, work: (trial: Job) => T, accept?: (result: T) => boolean): T {
  return job.revision.attempt((revision) => work({ ...job, revision }), accept);
}
