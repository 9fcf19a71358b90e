// class Rule {                          /** @jsonConverter */
//   constructor(public re: RegExp) {}   const RegExpJson = {
// }                                ──▶    fromDict(value: unknown): RegExp { throw … },
//                                         toDict(value: RegExp): unknown { throw … },
//                                       };
//
// The class gets no methods yet, since they would throw until the converter is filled in.
import { Refusal } from "../fields/refusals";
import type { ClassSelector } from "../languages/codebase";
import { JsonClassError } from "../model/errors";
import type { Job } from "./job";
import { tryRequest } from "./plan/request";

/** Declares an empty converter for the type that keeps the classes from getting their methods. */
export function declareConverter(job: Job, selectors: readonly ClassSelector[]): { file: string; name: string } {
  const { planner, plans } = tryRequest(job, selectors);
  const unconverted = plans instanceof Refusal ? plans.noJsonForm?.unconverted : undefined;
  if (!unconverted) throw new JsonClassError("Nothing was changed: no type needs a converter any more.");
  return job.language.declareConverter(planner.code, unconverted);
}
