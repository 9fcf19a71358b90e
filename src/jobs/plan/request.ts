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
export function planRequest(
  { language, revision, file, settings }: Job,
  selectors: readonly ClassSelector[],
  choose: (code: Codebase, roots: ClassId[]) => Choices = () => ({}),
): PlannedRequest {
  const planIn = (code: Codebase): PlannedRequest => {
    const roots = selectors.map((selector) => code.findClass(file, selector));
    const planner = new Planner(code, settings, { ...choose(code, roots), roots });
    const plans = planner.plan(roots);
    if (!(plans instanceof Refusal)) return { planner, plans, roots: roots.flatMap((id) => plans.get(id) ?? []) };
    // Declarations that nothing imports are slow to find, so they are loaded only for a type that is missing.
    const wider = plans instanceof UnresolvedType ? code.widened?.() : undefined;
    if (!wider) throw plans;
    return planIn(wider);
  };
  return planIn(language.open(revision, file));
}

export function planClass(job: Job, selector: ClassSelector): { planner: Planner; plan: ClassPlan } {
  const { planner, roots } = planRequest(job, [selector]);
  if (!roots[0]) throw new Error(`The class ${selector} has no plan.`);
  return { planner, plan: roots[0] };
}
