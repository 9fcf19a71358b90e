import type { Codebase } from "../languages/codebase";
import type { ClassInScope } from "../languages/language";
import type { ClassModel } from "../model/classes";
import { remembered } from "../model/memo";
import type { Settings } from "../model/options";
import type { ClassReference } from "../model/types";
import { describe } from "./plan/existing";
import { Planner } from "./plan/planner";

/** The classes of a file that new declarations can hold. A value and a union need theirs to exist before them. */
export function reusableAmong(classes: ClassInScope[], settings: Settings, isValue = false): ClassReference[] {
  const planners = new Map<Codebase, Planner>();
  return classes.flatMap(({ code, id, name, isLate }) => {
    const { origin, hasFromDict, unknownKeys } = code.presentOf(id);
    if (!hasFromDict || code.headOf(id).isGeneric) return [];
    const planner = remembered(planners, code, () => new Planner(code, { ...settings, toJSON: "never" }));
    const resolve = (): ClassModel | undefined => describe(planner, id)?.model;
    if (isLate && (isValue || resolve()?.fields.some(({ role }) => role === "tag"))) return [];
    const reference: ClassReference = {
      name,
      methods: origin === "generated" ? undefined : code.ownMethodsOf(id),
      isStatic: planner.isStatic(id),
      unknownKeys,
      resolve,
      get fields() {
        return resolve()?.fields ?? [];
      },
    };
    return [reference];
  });
}
