// The classes that an update works on, and what a source of changes gives back for them.
import type { ClassPlan } from "../../fields/plan";
import type { ClassSelector } from "../../languages/codebase";
import type { Additions, GrowthSite } from "../../languages/language";
import type { ClassModel } from "../../model/classes";
import { remembered } from "../../model/memo";
import type { Settings } from "../../model/options";
import { type Growth, settingsLike } from "../../samples/update/widen";
import type { Job } from "../job";
import { describe } from "../plan/existing";
import type { Planner } from "../plan/planner";
import { planClass } from "../plan/request";

export interface UpdateTarget {
  job: Job;
  planner: Planner;
  root: ClassPlan;
  planOf: (model: ClassModel) => ClassPlan;
  fileOf: (model: ClassModel) => string;
  siteOf: (file: string) => GrowthSite;
}

export interface Changes {
  growths: Map<ClassModel, Growth>;
  /** By file. */
  additions: Map<string, Additions>;
  /** The new types are exact, down to what no declaration shows, such as that a number is an integer. */
  areStated: boolean;
  warnings: string[];
}

/** Samples or a schema. */
export type ChangeSource = (target: UpdateTarget) => Changes;

export function targetOf(job: Job, selector: ClassSelector): UpdateTarget {
  const { planner, plan: root } = planClass(job, selector);
  const plans = new Map<ClassModel, ClassPlan>();
  const planOf = (model: ClassModel): ClassPlan =>
    remembered(plans, model, () => {
      const plan = model.id && describe(planner, model.id);
      if (!plan) throw new Error(`${model.name} has not been described.`);
      return plan;
    });
  const sites = new Map<string, GrowthSite>();
  return {
    job,
    planner,
    root,
    planOf,
    fileOf: (model) => planner.code.headOf(planOf(model).id).file,
    siteOf: (file) => remembered(sites, file, () => job.language.growthSite(planner.code, file)),
  };
}

/** New classes are made as the class that holds them was. */
export function settingsBeside({ job, planOf, fileOf, siteOf }: UpdateTarget, model: ClassModel): Settings {
  const constructorStyle = siteOf(fileOf(model)).takesParameters(planOf(model)) ? "parameters" : "fields";
  return { ...settingsLike(model, job.settings), constructorStyle };
}
