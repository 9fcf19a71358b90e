// The classes that an update works on, and what a source of changes gives back for them.
import type { ClassPlan } from "../../fields/plan";
import type { Additions, GrowthSite } from "../../languages/language";
import type { ClassModel } from "../../model/classes";
import { JsonClassError } from "../../model/errors";
import { remembered } from "../../model/memo";
import type { Settings } from "../../model/options";
import { type Growth, settingsLike } from "../../samples/update/widen";
import type { Job } from "../job";
import { describe } from "../plan/existing";
import type { Planner } from "../plan/planner";
import { planRequest } from "../plan/request";
import type { Subject } from "./subject";
import { type DeclaredUnion, describeUnion, typicalOf, unionsIn } from "./unions";

export interface UpdateTarget {
  job: Job;
  planner: Planner;
  /** The class that the user asked about, or the variant of `union` that new ones are made like. */
  root: ClassPlan;
  union: DeclaredUnion | undefined;
  /** What the user may know it by in a schema. */
  names: string[];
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

export function targetOf(job: Job, subject: Subject): UpdateTarget {
  const { planner, roots } = planRequest(job, subject.selectors);
  const plans = new Map<ClassModel, ClassPlan>();
  const planOf = (model: ClassModel): ClassPlan =>
    remembered(plans, model, () => {
      const plan = model.id && describe(planner, model.id);
      if (!plan) throw new Error(`${model.name} has not been described.`);
      return plan;
    });
  const sites = new Map<string, GrowthSite>();
  const siteOf = (file: string): GrowthSite =>
    remembered(sites, file, () => job.language.growthSite(planner.code, file));
  const named = subject.union && unionsIn(siteOf(job.file), job.file).find(({ name }) => name === subject.union);
  const union = named ? describeUnion(planner, siteOf(job.file), named) : undefined;
  const typical = union && typicalOf(union);
  const root = subject.union === undefined ? roots[0] : typical && planOf(typical);
  if (!root) {
    throw new JsonClassError(
      `Cannot update ${subject.union ?? ""}: the methods of a variant are out of date. Update those first.`,
    );
  }
  return {
    job,
    planner,
    root,
    union,
    names: [subject.union ?? root.analysis.name, ...(subject.companion === undefined ? [] : [subject.companion])],
    planOf,
    fileOf: (model) => planner.code.headOf(planOf(model).id).file,
    siteOf,
  };
}

/** New classes are made as the class that holds them was. */
export function settingsBeside({ job, planOf, fileOf, siteOf }: UpdateTarget, model: ClassModel): Settings {
  const constructorStyle = siteOf(fileOf(model)).takesParameters(planOf(model)) ? "parameters" : "fields";
  return { ...settingsLike(model, job.settings), constructorStyle };
}
