// A field that holds an instance of a class: which classes it may be, and which of them get methods because of it.
import type { ClassPlan } from "../../fields/plan";
import { NoJsonForm, withoutPair } from "../../fields/refusals";
import type { Spell } from "../../languages/codebase";
import { listed } from "../../model/errors";
import type { ClassId, ClassReference, Type } from "../../model/types";
import { unionOf } from "../../model/unions";
import { describe } from "./existing";
import type { Planner } from "./planner";

/** The class whose fields hold others, with what it has come to count on. */
export interface Holder extends Pick<ClassPlan, "id" | "needs" | "families"> {
  warnings: string[];
  /** Nothing comes of what it asks, so it sees other classes as they are now. */
  isTrial?: boolean;
}

export function newHolder(id: ClassId): Holder {
  return { id, needs: new Set(), families: new Map(), warnings: [] };
}

/** A base class is read as any of the subclasses near it, when those can be told apart. */
export function hold(planner: Planner, holder: Holder, held: ClassId, spell: Spell): Type {
  const { code } = planner;
  const [{ name, isAbstract, hasSource, file }, scope] = [code.headOf(held), code.headOf(holder.id)];
  const present = code.presentOf(held);
  const isSelfMade = present.origin !== "generated" && code.ownMethodsOf(held) !== undefined;
  // These files do not depend on where the job started, so every job plans a class alike.
  const near = [file, scope.file, ...code.importsOf(scope.file)];
  const subclasses = isSelfMade || !hasSource ? [] : planner.subclasses.of(held, near);
  const family = [held, ...subclasses].filter((id) => !code.headOf(id).isAbstract);
  const isPlain = (id: ClassId): boolean =>
    code.headOf(id).isNamed && !code.headOf(id).isGeneric && !planner.refusalOf(id);

  const involved = code.writesThroughBase ? [held, ...subclasses] : family;
  if (subclasses.length > 0 && family.length > 0 && involved.every(isPlain) && planner.tellsApart(holder.id, held)) {
    if (code.writesThroughBase && isAbstract && !present.hasToDict) holder.needs.add(held);
    const members = family.map((id) => refer(planner, holder, id, spell));
    holder.families.set(held, members);
    return unionOf(members);
  }
  if (isAbstract && !isSelfMade) {
    throw new NoJsonForm(
      `the abstract class ${name}, and no subclasses beside it that a constant tag or their keys tell apart`,
    );
  }
  if (subclasses.length > 0) {
    const names = subclasses.map((id) => code.headOf(id).name);
    holder.warnings.push(
      `${scope.name} holds ${name}: ${listed(names, "or")} comes back as a plain ${name}. Give each class a constant tag to keep them apart.`,
    );
  }
  return refer(planner, holder, held, spell);
}

function refer(planner: Planner, holder: Holder, id: ClassId, spell: Spell): Type {
  const { code } = planner;
  const [{ name, lineage }, { origin, unknownKeys }] = [code.headOf(id), code.presentOf(id)];
  const isOurs = planner.hasGeneratedPair(id);
  const methods = isOurs ? undefined : code.ownMethodsOf(id);
  if (!isOurs && !methods) {
    if (origin === "handwritten") throw withoutPair(name, code.words);
    const refusal = planner.refusalOf(id);
    if (refusal) throw new NoJsonForm(`${name}, which cannot be rebuilt: ${refusal.problem}`, refusal);
    holder.needs.add(id);
  }
  if (!methods && id !== holder.id && code.presentOf(holder.id).origin === "none" && code.stringify?.hasOwnToJSON(id)) {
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
    ancestors: lineage.length - 1,
    resolve: () => describe(planner, id)?.model,
    // Only a union looks at these, and only once all classes are drafted.
    get fields() {
      return planner.membersOf(id, isRewritten);
    },
  };
  return { kind: "class", target, arguments: spelt.arguments };
}
