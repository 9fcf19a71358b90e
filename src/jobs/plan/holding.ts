// A field that holds an instance of a class: which classes it may be, and which of them get methods because of it.
import type { ClassPlan } from "../../fields/plan";
import { NoJsonForm, throughHeld, withoutPair } from "../../fields/refusals";
import type { Spell } from "../../languages/codebase";
import { FieldError } from "../../model/errors";
import type { ClassId, ClassReference, Type } from "../../model/types";
import { unionOf } from "../../model/unions";
import { describe } from "./existing";
import { familyOf, typeTagOf } from "./families";
import { showsMoreThanToJSON, trustedMethodsOf } from "./own-formats";
import type { Planner } from "./planner";

/** The class whose fields hold others, with what it has come to count on. */
export interface Holder extends Pick<ClassPlan, "id" | "needs" | "families" | "lostSubclasses"> {
  warnings: string[];
  /** Nothing comes of what it asks, so it sees other classes as they are now. */
  isTrial?: boolean;
}

export function newHolder(id: ClassId): Holder {
  return { id, needs: new Set(), families: new Map(), lostSubclasses: new Map(), warnings: [] };
}

/** A base class is read as any of its subclasses in the package, as far as those can be told apart. */
export function hold(planner: Planner, holder: Holder, held: ClassId, spell: Spell): Type {
  const { code } = planner;
  const { name, isAbstract } = code.headOf(held);
  const present = code.presentOf(held);
  if (present.origin !== "generated" && code.ownMethodsOf(held)) return refer(planner, holder, held, spell);

  const { members, losses, standIns } = familyOf(planner, holder.id, held);
  if (isAbstract && members.length === 0) {
    const [loss] = losses;
    const cause = loss
      ? `and ${loss.problem}${loss.tagging ? ` (tag ${name} @jsonType)` : ""}`
      : "which has no subclass in this package";
    throw new NoJsonForm(
      `the abstract class ${name}, ${cause}`,
      loss?.tagging && new FieldError(cause, [loss.tagging]),
    );
  }
  for (const { warning, tagging } of losses) holder.lostSubclasses.set(warning, tagging);
  if (members.every((id) => id === held)) return refer(planner, holder, held, spell);
  if (code.writesThroughBase && isAbstract && !present.hasToDict) holder.needs.add(held);
  const types = members.map((id) => refer(planner, holder, id, spell, standIns.get(id)));
  holder.families.set(held, types);
  return unionOf(types);
}

export function refer(planner: Planner, holder: Holder, id: ClassId, spell: Spell, standsFor: string[] = []): Type {
  const { code } = planner;
  const [{ name, lineage }, { origin, unknownKeys }] = [code.headOf(id), code.presentOf(id)];
  const isOurs = planner.hasGeneratedPair(id);
  const methods = isOurs ? undefined : trustedMethodsOf(planner, holder, id);
  if (!isOurs && !methods) {
    if (origin === "handwritten" && code.presentOf(id).hasFromDict) throw withoutPair(name, code.words);
    const refusal = planner.refusalOf(id);
    if (refusal) throw throughHeld(refusal);
    holder.needs.add(id);
  }
  const typeTag = typeTagOf(code, id);
  const writesTag = typeTag !== undefined && code.presentOf(id).constants.has(typeTag.key);
  if (isOurs && typeTag && !writesTag) holder.needs.add(id);
  if (!methods && id !== holder.id && code.presentOf(holder.id).origin === "none" && showsMoreThanToJSON(code, id)) {
    holder.warnings.push(
      `${code.headOf(holder.id).name} writes ${name} with toDict, not with its toJSON, so fields that this hides are in the JSON. To keep one out, mark it @transient.`,
    );
  }

  const spelt = spell(id, methods !== undefined);
  const isStatic = methods?.write !== "toJSON" && planner.isStatic(id);
  const isRewritten = !holder.isTrial && (id === holder.id || holder.needs.has(id) || planner.roots.has(id));
  const target: ClassReference = {
    id,
    name: spelt.name,
    methods,
    isStatic,
    get isStructural() {
      const isOpen =
        isStatic && lineage.length === 1 && code.factsOf(id).fields.every(({ visibility }) => visibility === "public");
      return isOpen && !holder.families.has(id) && this.fields.every(({ name, key }) => name === key);
    },
    unknownKeys,
    typeTag: methods && !writesTag ? undefined : typeTag && { ...typeTag, standsFor },
    ancestors: lineage.length - 1,
    resolve: () => describe(planner, id)?.model,
    // Only a union looks at these, and only once all classes are drafted.
    get fields() {
      return planner.membersOf(id, isRewritten);
    },
  };
  return { kind: "class", target, arguments: spelt.arguments };
}
