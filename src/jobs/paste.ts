// const id = 1;        const id = 1;
// ⎕              ──▶
//                      export class Order { … }
//
//                      function asDict(…) { … }
import type { Destination } from "../languages/language";
import type { ModelMaker } from "../samples/model";
import type { Job } from "./job";
import { pasted, type Pasted } from "./pasted";
import { reusableAmong } from "./reuse";

export function paste(
  { language, revision, file, settings }: Job,
  at: Omit<Destination, "file">,
  makeModel: ModelMaker,
): Pasted {
  const site = language.pasteSite(revision, { ...at, file }, settings);
  const { needs } = site.surroundings;
  const reuses = settings.reuseClasses && needs.reusesClasses;
  const classes = reuses ? reusableAmong(site.classesInScope(), settings, site.isValue) : [];
  const { model, warnings } = makeModel({ ...site.surroundings, classes });
  return pasted(model, [...warnings, ...site.write(model)], needs);
}
