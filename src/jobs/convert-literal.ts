// const options = { retries: 3 };  ──▶  class Options { retries: number; … }
//
//                                       const options = new Options({ retries: 3 });
import type { Added } from "../methods/update";
import { addMethods } from "./add/add";
import type { Job } from "./job";

/** Converts the literal of the variable whose name starts at `offset`. */
export function literalToClass(job: Job, offset: number): Added {
  const { classes, keys, warnings } = job.language.declareLiteral(job.revision, job.file, offset, job.settings);
  const added = addMethods(job, classes, { keys });
  return { ...added, addsMethods: true, warnings: [...warnings, ...added.warnings] };
}
