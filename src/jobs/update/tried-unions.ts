// A union that tries its classes lists their keys, so it follows a class that has gained one.
//
//   byFit([Courier, ["carrier"]], [Pickup, ["store"]])  ──▶  byFit([Courier, ["carrier"]], [Pickup, ["hours", "store"]])
import type { ClassPlan } from "../../fields/plan";
import { hasOverlaps } from "../../methods/choices";
import { conversionsWithin } from "../../methods/conversions";
import type { Present } from "../../methods/present";
import type { Added } from "../../methods/update";
import { alternativesOf, type Type, typesWithin } from "../../model/types";
import { addMethods } from "../add/add";
import type { Job } from "../job";
import { describe, hasGeneratedMethods } from "../plan/existing";
import { Planner } from "../plan/planner";
import { describeUnion, unionsIn } from "./unions";

/** `grown` are the selectors of the classes in the job's file that have new keys. */
export function followTriedUnions(job: Job, grown: readonly string[]): Added["overwrites"] {
  const { language, revision, file, settings } = job;
  const code = language.open(revision, file);
  const ids = grown.map((selector) => code.findClass(file, selector));

  const site = language.growthSite(code, file);
  const classes = site.classesInScope().filter((each) => each.code === code && code.headOf(each.id).file === file);
  const names = new Set(classes.map(({ name }) => name));
  const isTried = (type: Type): boolean =>
    type.kind === "class" && type.target.overlaps === true && ids.some((id) => id === type.target.id);
  const planner = new Planner(code, settings);
  const holders = classes
    .filter(({ id }) => hasGeneratedMethods(code, id) && mayHoldUnion(code.presentOf(id), names))
    .flatMap(({ id }) => describe(planner, id) ?? []);
  const named = holders
    .flatMap(typesIn)
    .flatMap((type) => (type.kind === "alias" && alternativesOf(type.target.type).some(isTried) ? [type.target] : []));
  const inline = holders.filter((plan) => typesIn(plan).some(isTried)).map(({ id }) => code.headOf(id).selector);
  const declared = unionsIn(site, file)
    .filter((union) => union.classes.some((id) => ids.includes(id)))
    .flatMap((union) => describeUnion(planner, site, union)?.alias ?? [])
    .filter(({ type }) => alternativesOf(type).some(isTried));
  site.reprintUnions([...new Map([...declared, ...named].map((alias) => [alias.name, alias])).values()]);
  return inline.length > 0 ? addMethods(job, inline).overwrites : [];
}

/** It spares most classes a plan. A companion is read as a class is, and has the name of none. */
function mayHoldUnion({ reads }: Present, classNames: ReadonlySet<string>): boolean {
  return [...reads.values()].some(
    ({ core }) =>
      core !== undefined &&
      (hasOverlaps(core.item) ||
        conversionsWithin(core.item).some((part) => part.kind === "class" && !classNames.has(part.name))),
  );
}

function typesIn({ model }: ClassPlan): Type[] {
  return model.fields.flatMap(({ type }) => typesWithin(type));
}
