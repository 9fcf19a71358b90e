// owner: unknown;   ──▶   owner: Date | null;       and the constructor and both methods follow
import type { ClassSelector } from "../../languages/codebase";
import type { NewType } from "../../languages/language";
import type { Added } from "../../methods/update";
import type { Field } from "../../model/classes";
import { JsonClassError } from "../../model/errors";
import { unionOf } from "../../model/unions";
import { followTypes } from "../add/add";
import type { Job } from "../job";
import { planClass } from "../plan/request";
import { brokenCodeWarnings } from "./broken-code";
import { makeMap } from "./make-map";

/** A change to what a paste guessed. `code` is a type as source code. */
export type Mend = FieldChange | { kind: "map" };
type FieldChange = { kind: "optional" | "nullable"; field: string } | { kind: "type"; field: string; code: string };

export function mendClass(job: Job, selector: ClassSelector, mend: Mend): Added {
  if (mend.kind === "map") return makeMap(job, selector);
  const { planner, plan } = planClass(job, selector);
  const { name } = plan.analysis;
  const field = plan.model.fields.find((each) => each.name === mend.field);
  if (!field) throw new JsonClassError(`The methods of ${name} do not write ${mend.field}. Update them first.`);
  const warnings = job.language.retype(planner.code, plan, field, newType(field, mend), job.settings);
  const added = followTypes(job, [selector], new Map([[`${name}.${field.name}`, field.key]]));
  return { ...added, warnings: [...warnings, ...added.warnings, ...brokenCodeWarnings(job)] };
}

function newType({ type, optional }: Field, change: FieldChange): NewType {
  switch (change.kind) {
    case "type":
      return { code: change.code };
    case "nullable":
      return { type: unionOf([type, { kind: "null" }]), optional };
    case "optional":
      return { type, optional: true };
  }
}
