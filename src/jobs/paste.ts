// const id = 1;        const id = 1;
// ⎕              ──▶
//                      export class Order { … }
//
//                      function asDict(…) { … }
import type { Destination } from "../languages/language";
import type { ModelMaker } from "../samples/model";
import { contentsOf } from "./contents";
import type { Job } from "./job";
import { checkTarget, checkWrittenForTarget } from "./old-target";
import { pasted, type Pasted } from "./pasted";
import { reusableAmong } from "./reuse";

export function paste(job: Job, at: Omit<Destination, "file">, makeModel: ModelMaker): Pasted {
  const { language, revision, file, settings } = job;
  const site = language.pasteSite(revision, { ...at, file }, settings);
  const { needs } = site.surroundings;
  checkTarget(job, needs.runs);
  const reuses = settings.reuseClasses && needs.reusesClasses;
  const inScope = reuses ? site.classesInScope() : [];
  const classes = reusableAmong(inScope, settings, site.isValue);
  const contents = settings.reuseClasses && !site.isValue ? contentsOf(site, inScope, settings) : undefined;
  const { model, warnings } = makeModel({ ...site.surroundings, classes, contents });
  const written = site.write(model);
  checkWrittenForTarget(job);
  return pasted(model, [...warnings, ...written], needs);
}
