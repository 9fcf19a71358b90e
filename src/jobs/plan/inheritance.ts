// What the methods of a class owe to those of its bases.
// Where a base keeps a field private, its toDict writes that field. For `#private` ones there is no other way.
import { currentConversion } from "../../fields/draft";
import { type ClassPlan, givesMember, type Plans } from "../../fields/plan";
import { Refusal } from "../../fields/refusals";
import { isGeneratedWrite } from "../../methods/ownership";
import { type Field, METHOD_NAMES } from "../../model/classes";
import type { ClassId } from "../../model/types";
import type { Planner } from "./planner";

/** The base that must get the methods, so that its toDict can write a `#private` field. */
export function basesNeededBy(planner: Planner, { model, analysis }: ClassPlan): ClassId[] {
  const bases = model.fields.some(isSecret) ? analysis.ancestry.slice(1, 2) : [];
  return bases.filter((base) => planner.code.presentOf(base).origin === "none" && !planner.refusalOf(base));
}

export function unreachableSecret(planner: Planner, plan: ClassPlan): Refusal | undefined {
  const { shared } = leftToBase(planner, plan, (base) => plan.needs.has(base) || planner.roots.has(base));
  const missing = plan.model.fields.find((field) => isSecret(field) && !shared.includes(field));
  if (!missing) return undefined;
  const problem = `it needs ${missing.name}, which is private to a base class whose ${plan.analysis.words.toDict} does not write it`;
  return new Refusal(plan.analysis, problem, "Make that field protected.", missing.name);
}

/** Completes a model with what its bases write and declare, or will once `plans` are carried out. */
export function inherit(planner: Planner, plan: ClassPlan, plans: Plans): void {
  const { id, model, analysis } = plan;
  const bases = analysis.ancestry.slice(1);
  const planned = bases.flatMap((base) => plans.get(base) ?? []);
  model.inherited = METHOD_NAMES.filter((name) => {
    const isStatic = name === "fromDict" || (name !== "toJSON" && model.isStatic === true);
    return planner.code.inherits(id, name, isStatic) || planned.some((base) => givesMember(base, name, isStatic));
  });

  const { shared, keys } = leftToBase(planner, plan, (base) => plans.has(base));
  if (!shared.some(({ hidden }) => hidden)) return;
  for (const field of shared) field.viaSuper = true;
  if (bases[0] && planner.code.factsOf(bases[0]).hasIdentity) model.identity = "viaSuper";
  model.extraKeys = [...(model.extraKeys ?? []), ...keys];
}

function isSecret({ hidden, isPrivateName }: Field): boolean {
  return hidden === true && isPrivateName === true;
}

/** The fields that the toDict of the base can write for a class, and all the keys that it writes. */
function leftToBase(
  planner: Planner,
  { model, analysis }: ClassPlan,
  isRewritten: (base: ClassId) => boolean,
): { shared: Field[]; keys: string[] } {
  const [, base] = analysis.ancestry;
  if (!base || !model.fields.some(({ hidden }) => hidden) || planner.code.headOf(base).isGeneric) {
    return { shared: [], keys: [] };
  }
  const theirs = planner
    .membersOf(base, isRewritten(base))
    .filter(({ name }) => !isConvertedByHand(planner, base, name));
  return {
    shared: model.fields.filter((field) => theirs.some(({ name, key }) => name === field.name && key === field.key)),
    keys: theirs.map(({ key }) => key),
  };
}

function isConvertedByHand(planner: Planner, id: ClassId, name: string): boolean {
  const [subject, present] = [planner.code.factsOf(id), planner.code.presentOf(id)];
  const write = present.writes.get(name);
  if (!write || isGeneratedWrite(write, present.reads.get(write.key))) return false;
  const facts = subject.fields.find((field) => field.name === name);
  const current = facts && currentConversion({ subject, present, types: planner.typesOf(id) }, facts, "assigned");
  return !current || !write.isPrintOf(current);
}
