// What a file has already, for a schema that is pasted into it.
import type { Codebase } from "../languages/codebase";
import type { ClassInScope, PasteSite } from "../languages/language";
import type { Contents, ExistingClass, Taken } from "../model/contents";
import { remembered } from "../model/memo";
import type { Settings } from "../model/options";
import type { ClassId } from "../model/types";
import { describe } from "./plan/existing";
import { Planner } from "./plan/planner";

/** What a schema adds goes after the declarations that it reuses, so none of `classes` comes too late. */
export function contentsOf(site: PasteSite, classes: ClassInScope[], settings: Settings): Contents {
  const planners = new Map<Codebase, Planner>();
  const existing = ({ code, id, name }: ClassInScope): ExistingClass[] => {
    const { origin, hasFromDict } = code.presentOf(id);
    if (!hasFromDict || code.headOf(id).isGeneric) return [];
    const planner = remembered(planners, code, () => new Planner(code, { ...settings, toJSON: "never" }));
    const methods = origin === "generated" ? undefined : code.ownMethodsOf(id);
    return [{ id, name, methods, isStatic: planner.isStatic(id), describe: (each) => takenBy(planner, each) }];
  };
  return {
    classes: () => (site.surroundings.needs.reusesClasses ? classes.flatMap(existing) : undefined),
    wordings: () => site.wordings(),
    wordingsOf: (model) => site.wordingsOf(model),
  };
}

/** A plan knows nothing of a field that the user converts, so there its declared type counts. */
function takenBy(planner: Planner, id: ClassId): Taken | undefined {
  const plan = describe(planner, id);
  if (!plan) return undefined;
  const { reads } = planner.code.presentOf(id);
  const fields = [...plan.draft.fields].map(([facts, field]) => ({
    ...field,
    ...(field.ownRead && plan.draft.types.peek(facts, field.role)),
    key: field.key,
    checksIntegers: reads.get(field.key)?.checksIntegers?.() === true,
  }));
  return { ...plan.model, fields };
}
