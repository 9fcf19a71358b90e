import { reportOn } from "../fields/report";
import type { ClassSelector } from "../languages/codebase";
import type { ClassReport } from "../model/report";
import type { Job } from "./job";

/** Reports on some classes of a file, or on all. */
export function reportOnClasses(
  { language, revision, file }: Job,
  selectors?: readonly ClassSelector[],
): ClassReport[] {
  const code = language.openForFacts(revision, file);
  const ids = selectors?.map((selector) => code.findClass(file, selector)) ?? code.classesIn(file);
  return ids.map((id) => reportOn(code.factsOf(id)));
}
