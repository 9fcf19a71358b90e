import type { ClassPlan } from "../../fields/plan";
import { asksForToJSON, wouldChangeStringify } from "../../fields/stringify";
import type { Codebase } from "../../languages/codebase";
import type { Settings } from "../../model/options";

/** A new class gets a toJSON unless that would change what JSON.stringify makes of it today. */
export function decideOnToJSON({ stringify }: Codebase, plan: ClassPlan, settings: Settings): void {
  const { id, model, draft, present, analysis } = plan;
  const { toJSON } = settings;
  if (!stringify || toJSON === "never" || analysis.members.has("toJSON") || model.inherited.includes("toJSON")) return;
  // One that the user has deleted stays away.
  const isNew = !present.hasToDict || (!present.hasFromDict && !present.keepsToDict && !analysis.isAbstract);
  if (toJSON === "auto" && (!isNew || model.isStatic)) return;
  plan.isDeniedToJSON =
    toJSON === "auto" &&
    !asksForToJSON(draft, settings) &&
    (analysis.isAbstract || wouldChangeStringify(draft) || stringify.isExtended(id) || stringify.isGivenKeys(id));
  plan.getsToJSON = !plan.isDeniedToJSON;
}
