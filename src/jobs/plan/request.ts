// Plans the classes that the user has picked in a file.
import type { ClassPlan, Plans } from "../../fields/plan";
import { Refusal, UnresolvedType } from "../../fields/refusals";
import type { ClassSelector, Codebase } from "../../languages/codebase";
import type { ClassId } from "../../model/types";
import type { Job } from "../job";
import { type Choices, Planner } from "./planner";

export interface PlannedRequest {
  planner: Planner;
  plans: Plans;
  /** The plans of the picked classes, in their order. */
  roots: ClassPlan[];
}

/** Throws the obstacle, if there is one. `choose` gets the picked classes. */
export function planRequest(job: Job, selectors: readonly ClassSelector[], choose?: Choose): PlannedRequest {
  const { planner, plans, roots } = tryRequest(job, selectors, choose);
  if (plans instanceof Refusal) throw plans;
  return { planner, plans, roots: roots.flatMap((id) => plans.get(id) ?? []) };
}

type Choose = (code: Codebase, roots: ClassId[]) => Choices;

/** The same, with the obstacle as a value. */
export function tryRequest(
  { language, revision, file, settings }: Job,
  selectors: readonly ClassSelector[],
  choose: Choose = () => ({}),
): { planner: Planner; plans: Plans | Refusal; roots: ClassId[] } {
  const planIn = (code: Codebase): ReturnType<typeof tryRequest> => {
    const roots = selectors.map((selector) => code.findClass(file, selector));
    const planner = new Planner(code, settings, { ...choose(code, roots), roots });
    const plans = planner.plan(roots);
    // More files are slow to find and to load, so that waits for a base class that is held or a type that is missing.
    const wider = code.widened?.(plans instanceof UnresolvedType);
    return wider ? planIn(wider) : { planner, plans, roots };
  };
  return planIn(language.open(revision, file));
}

export function planClass(job: Job, selector: ClassSelector): { planner: Planner; plan: ClassPlan } {
  const { planner, roots } = planRequest(job, [selector]);
  if (!roots[0]) throw new Error(`The class ${selector} has no plan.`);
  return { planner, plan: roots[0] };
}
