// What the methods of a class owe to those of its bases.
import { currentConversion } from "../../../../fields/draft";
import { isGeneratedWrite } from "../../../../methods/ownership";
import { METHOD_NAMES, type MethodName } from "../../../../model/classes";
import { type ClassNode, typeParametersOf } from "../find";
import { baseOf } from "../lineage";
import type { Attempt, ClassPlan } from "./attempt";
import type { Planner } from "./planner";
import { Refusal } from "../../../../fields/refusals";

/** Where a base keeps a field private, its toDict writes that field. For `#private` ones there is no other way. */
export function reachPrivateFields(planner: Planner, attempt: Attempt, { model, analysis }: ClassPlan): void {
  const hidden = model.fields.filter((field) => field.hidden);
  const secrets = hidden.filter((field) => field.isPrivateName);
  const [, base] = analysis.lineage.classes;
  if (hidden.length === 0 || !base) return;

  const { origin } = planner.presentOf(base);
  if (secrets.length > 0 && origin === "none" && !attempt.refused.has(base)) attempt.queue.add(base);
  const written = attempt.queue.has(base) ? planner.planClass(attempt, base).model.fields : planner.writtenBy(base);
  const theirs = written.filter(({ name }) => !isConvertedByHand(planner, base, name));
  const shared =
    typeParametersOf(base).length > 0
      ? []
      : model.fields.filter((field) => theirs.some(({ name, key }) => name === field.name && key === field.key));

  const missing = secrets.find((field) => !shared.includes(field));
  if (missing) {
    const problem = `it needs ${missing.name}, which is private to a base class whose toDict does not write it`;
    throw new Refusal(analysis, problem, "Make that field protected.", missing.name);
  }
  if (!hidden.some((field) => shared.includes(field))) return;
  for (const field of shared) field.viaSuper = true;
  if (planner.analysisOf(base).hasIdentity) model.identity = "viaSuper";
  model.extraKeys = [...(model.extraKeys ?? []), ...theirs.map(({ key }) => key)];
}

function isConvertedByHand(planner: Planner, node: ClassNode, name: string): boolean {
  const { writes, reads } = planner.presentOf(node);
  const write = writes.get(name);
  if (!write || isGeneratedWrite(write, reads.get(write.key))) return false;
  const facts = planner.analysisOf(node).fields.find((field) => field.name === name);
  const current =
    facts &&
    currentConversion(
      { subject: planner.analysisOf(node), present: planner.presentOf(node), types: planner.typesOf(node) },
      facts,
      "assigned",
    );
  return !current || !write.isPrintOf(current);
}

/** The methods that a base of a class has in the same form, or will have once the plan is carried out. */
export function inheritedMethods(
  { project: { checker } }: Planner,
  attempt: Attempt,
  { analysis, model }: ClassPlan,
): MethodName[] {
  const base = baseOf(analysis.node);
  if (!base) return [];
  const planned = analysis.lineage.classes.slice(1).flatMap((level) => attempt.classes.get(level) ?? []);
  return METHOD_NAMES.filter((name) => {
    const isStatic = name === "fromDict" || (name !== "toJSON" && model.isStatic === true);
    const has = checker.getTypeAtLocation(isStatic ? base.expression : base).getProperty(name) !== undefined;
    return has || planned.some((plan) => givesMember(plan, name, isStatic));
  });
}

export function givesMember({ model, getsToJSON }: ClassPlan, name: MethodName, isStatic: boolean): boolean {
  const gives: Record<MethodName, boolean> = {
    fromDict: model.construction.kind !== "abstract",
    toDict: isStatic === (model.isStatic === true),
    toJSON: getsToJSON,
    updateFromDict: false,
  };
  return gives[name];
}
