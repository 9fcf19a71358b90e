// class Lamp {                          class Lamp {
//   constructor(public on: boolean) {}    constructor(public on: boolean) {}
// }                                ──▶
//                                         static fromDict(value: unknown): Lamp { … }
//                                         toDict(): Record<string, unknown> { … }
//                                       }
//
// On a class that has the methods, the same brings them up to date.
import { warnOfTwoWayRelations } from "../../fields/circles";
import type { StatedType } from "../../fields/draft";
import { lostKeyWarnings } from "../../fields/keys";
import type { ClassPlan, Plans } from "../../fields/plan";
import { Refusal } from "../../fields/refusals";
import { missesTag } from "../../fields/relations";
import { warningsOnRemarks } from "../../fields/remarks";
import type { ClassSelector, Codebase } from "../../languages/codebase";
import type { Breakage } from "../../languages/language";
import type { Present } from "../../methods/present";
import type { Added } from "../../methods/update";
import { isWritable } from "../../model/classes";
import { remembered } from "../../model/memo";
import { type Job, nothingAdded, onTrial } from "../job";
import { checkTarget, targetRefusal } from "../old-target";
import { hasGeneratedMethods } from "../plan/existing";
import { type PlannedRequest, planRequest } from "../plan/request";
import { firstForm, type Form, otherForms, staticIn } from "./forms";
import { staticFormWarning, toJSONWarnings, useWarnings, warningsFor } from "./warnings";

/** What earlier edits to the classes mean for their methods. */
export interface EarlierEdits {
  /** The keys of the fields that were just declared or changed, by `Class.field`. */
  keys?: ReadonlyMap<string, string> | undefined;
  /** The types that a schema states for those fields, by `Class.field`. */
  stated?: ReadonlyMap<string, StatedType> | undefined;
  /** Types were changed on purpose, so code that uses the classes may no longer compile. */
  isRetyped?: boolean;
}

interface Trial {
  added: Added;
  plans: Plans;
  breakage: Breakage | undefined;
}

export function addMethods(job: Job, selectors: readonly ClassSelector[], earlier: EarlierEdits = {}): Added {
  const { language, revision, file } = job;
  const isRepaired = language.repairConstructors?.(revision, file, selectors, false) ?? false;
  const edits = { ...earlier, isRetyped: earlier.isRetyped === true || isRepaired };
  const attempt = (form: Form): Trial =>
    onTrial(
      job,
      (trial) => writeMethods(trial, planWithFields(trial, selectors, form, edits), edits),
      ({ breakage }) => !breakage,
    );

  const first = attempt(firstForm(job));
  if (!first.breakage) return first.added;
  for (const form of otherForms(job, first.plans)) {
    const { added, plans, breakage } = attempt(form);
    if (!breakage) return { ...added, warnings: [staticFormWarning(plans, first.breakage), ...added.warnings] };
  }
  throw targetRefusal(job, [first.breakage]) ?? first.breakage.refusal;
}

/** Brings the constructors and methods of some classes in line with their new types. */
export function followTypes(
  job: Job,
  selectors: readonly ClassSelector[],
  keys?: EarlierEdits["keys"],
  stated?: EarlierEdits["stated"],
): Added {
  job.language.repairConstructors?.(job.revision, job.file, selectors, true);
  return addMethods(job, selectors, { keys, stated, isRetyped: true });
}

/** A field for unknown keys may become a parameter too, as in a dataclass, so its class is then planned again. */
function planWithFields(
  job: Job,
  selectors: readonly ClassSelector[],
  form: Form,
  { keys, stated }: EarlierEdits,
): PlannedRequest {
  const plan = (): PlannedRequest =>
    withHeldTags(
      planRequest(job, selectors, (code, roots) => ({ keys, stated, isStatic: staticIn(form, code, roots) })),
    );
  const first = plan();
  if (first.roots.every(({ present }) => present.origin !== "generated")) checkTarget(job, true);
  const lacking = [...first.plans.values()].filter(({ newField }) => newField);
  if (lacking.length === 0 || !job.language.declareUnknownKeys) return first;
  job.language.declareUnknownKeys(first.planner.code, lacking);
  return plan();
}

/** Takes in the held classes whose methods must learn of a tag, and warns of relations that need one. */
function withHeldTags(request: PlannedRequest): PlannedRequest {
  const { planner } = request;
  const { graph, code } = planner;
  const own = [...request.plans.values()];
  const fresh = own.filter(({ present }) => present.origin !== "generated" || !present.hasFromDict);
  if (fresh.length === 0 && !code.mayHaveRelationTags() && !own.some(({ present }) => present.mappings.opensGraph)) {
    return request;
  }
  const outdated = graph.reachedFrom(own).filter((plan) => missesTag(graph, plan));
  const plans = planner.plan([...request.plans.keys(), ...outdated.map(({ id }) => id)]);
  if (plans instanceof Refusal) throw plans;
  warnOfTwoWayRelations(graph, fresh);
  return { ...request, plans };
}

function writeMethods({ language, settings }: Job, request: PlannedRequest, { isRetyped }: EarlierEdits): Trial {
  const { planner, plans, roots } = request;
  const all = [...plans.values()];
  const addsUpdate = (plan: ClassPlan): boolean => settings.updateFromDict && roots.includes(plan);
  const added = { ...nothingAdded(), warnings: warningsOnRemarks(all.map(({ draft }) => draft)) };
  const byFile = new Map<string, ClassPlan[]>();
  // What a codebase says holds only until the first edit.
  for (const plan of all) {
    if (addsUpdate(plan)) checkUpdatable(plan);
    added.warnings.push(...warningsFor(planner, plans, plan, addsUpdate(plan)));
    added.overwrites.push(...hiddenMethods(planner.code, plan));
    remembered(byFile, planner.code.headOf(plan.id).file, () => []).push(plan);
  }
  added.warnings.push(...useWarnings(planner.code, plans));
  for (const [file, classes] of byFile) {
    const editor = language.methodEditor(planner.code, file);
    const results = classes.map((plan) => {
      const result = editor.edit(plan, addsUpdate(plan));
      const lostKeys = lostKeyWarnings(plan, result.droppedKeys, settings.keyCase);
      added.warnings.push(...lostKeys);
      added.overwrites.push(...result.overwrites.map((what) => `${what} in ${plan.model.name}`));
      added.mayRenameKey ||= lostKeys.length > 0;
      added.addsMethods ||= result.addsMethods;
      added.mayUndoEdit ||= result.mayUndoEdit;
      return result;
    });
    if (results.every(({ edits, missingHelpers }) => edits.length + missingHelpers.length === 0)) continue;
    const prunes = classes.some(({ present }) => present.origin !== "none");
    editor.apply(
      results.flatMap(({ edits }) => edits),
      plans,
      { helpersModule: settings.helpersModule, prunes },
    );
  }
  added.warnings = [...new Set([...added.warnings, ...toJSONWarnings(plans)])];
  const suggested = all.flatMap(({ draft, lostSubclasses }) => [
    ...(draft.suggestedTags ?? []),
    ...[...lostSubclasses.values()].flatMap((tag) => tag ?? []),
  ]);
  added.suggestedTags = [...new Map(suggested.map((tagging) => [JSON.stringify(tagging), tagging])).values()];
  const reach = isRetyped ? "methods" : added.addsMethods ? "users" : "importers";
  return {
    added,
    plans,
    breakage: language.verify(planner.code, { plans, roots: roots.map(({ model }) => model), reach }),
  };
}

function checkUpdatable({ model, analysis }: ClassPlan): void {
  const { fromDict, updateFromDict } = analysis.words;
  if (model.fields.some(isWritable)) return;
  throw new Refusal(analysis, `it has no writable field for ${updateFromDict} to set`, `Use ${fromDict}.`);
}

/** New methods would stand in front of hand-written ones that the class inherits. */
function hiddenMethods(code: Codebase, { model, analysis, present }: ClassPlan): string[] {
  const isHidden = ({ origin, hasFromDict }: Present): boolean =>
    present.origin === "none" ? origin !== "none" : hasFromDict;
  const gains = present.origin === "none" || (present.keepsToDict && !present.hasFromDict);
  const base = gains ? analysis.ancestry.find((level) => isHidden(code.presentOf(level))) : undefined;
  return base && (!hasGeneratedMethods(code, base) || (present.origin === "none" && code.presentOf(base).keepsToDict))
    ? [`the hand-written methods that ${model.name} inherits from ${code.headOf(base).name}`]
    : [];
}
