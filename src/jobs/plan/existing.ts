// What the methods that a class has already say of it.
import type { ClassPlan } from "../../fields/plan";
import { Refusal } from "../../fields/refusals";
import type { Codebase } from "../../languages/codebase";
import { keyConversionOf } from "../../methods/conversions";
import { isKeptInStep } from "../../methods/present";
import type { Field } from "../../model/classes";
import type { ClassId, Member } from "../../model/types";
import type { Planner } from "./planner";

/** The plan of a class that has the methods, if they are generated or at least list its fields plainly. */
export function describe(planner: Planner, id: ClassId): ClassPlan | undefined {
  const { origin, hasFromDict, writes, entryCount } = planner.code.presentOf(id);
  const plans = hasFromDict ? planner.plan([id]) : undefined;
  const plan = plans instanceof Refusal ? undefined : plans?.get(id);
  if (!plan || origin === "generated") return plan;
  const isListed = (field: Field): boolean =>
    writes.get(field.name)?.isPrintOf(keyConversionOf({ ...field, ...field.declared })) ?? false;
  return plan.model.fields.length === entryCount && plan.model.fields.every(isListed) ? plan : undefined;
}

/** The keys that the present toDict of a class writes, with the values of its tags. */
export function writtenMembers(planner: Planner, id: ClassId): Member[] {
  const [{ fields, ancestry }, types] = [planner.code.factsOf(id), planner.typesOf(id)];
  const presents = ancestry.map((level) => planner.code.presentOf(level));
  const reach = presents.findIndex(({ spreadsSuper }) => !spreadsSuper);
  const writes = presents.slice(0, reach === -1 ? undefined : reach + 1).flatMap((present) => [...present.writes]);
  return writes.map(([name, write]): Member => {
    const facts = fields.find((field) => field.name === name);
    const declared = facts && types.peek(facts, facts.kind === "constant" ? "tag" : "assigned");
    // What tells classes apart is what they declare.
    const isLoose = facts?.mayBeUnset === true && declared?.optional === false;
    const tag = declared?.type.kind === "literal" ? declared.type : undefined;
    const isTag = tag && write.isPrintOf({ item: { kind: "string" }, optional: write.isConditional });
    return {
      name,
      key: write.key,
      parents: facts?.parents,
      optional: write.isConditional && !isLoose,
      type: isTag ? { kind: "literal", values: tag.values.map(({ value }) => ({ value })) } : { kind: "string" },
    };
  });
}

/** Whether a class has methods that follow its fields. */
export function hasGeneratedMethods(code: Codebase, id: ClassId): boolean {
  return isKeptInStep(code.presentOf(id), code.headOf(id).isAbstract);
}
