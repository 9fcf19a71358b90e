// A field that holds an instance of a class: which methods it calls, and which classes get methods because of it.
import type ts from "typescript";
import { listed } from "../../../../model/errors";
import type { ClassReference, Type } from "../../../../model/types";
import { unionOf } from "../../../../model/unions";
import { isForeign } from "../source-files";
import { classNameOf, type ClassNode, isAbstract, typeParametersOf } from "../find";
import { isAmbient, lineageOf } from "../lineage";
import { sourceOfBuilt } from "../modules";
import type { Attempt } from "./attempt";
import { importedFiles, ownMethodsOf, subclassesOf, wrappedKindOf } from "./held";
import type { Planner } from "./planner";
import { NoJsonForm } from "../../../../fields/refusals";
import type { CodeSite } from "../types/type-code";

/** The class whose field holds another. */
export interface Holder extends CodeSite {
  planner: Planner;
  attempt: Attempt;
  warnings: string[];
}

/** A base class is read as any of the subclasses near it, when those can be told apart. */
export function hold(holder: Holder, held: ClassNode, types: Type[]): Type {
  const { planner, attempt, project, scope } = holder;
  const name = classNameOf(held);
  const present = planner.presentOf(held);
  const isSelfMade = present.origin !== "generated" && ownMethodsOf(project, held) !== undefined;
  const subclasses = isSelfMade || isAmbient(held) ? [] : subclassesOf(project, held, nearbyFiles(holder, held));
  const family = [held, ...subclasses].filter((node) => !isAbstract(node));
  const isPlain = (node: ClassNode): boolean =>
    node.name !== undefined && typeParametersOf(node).length === 0 && !attempt.refused.has(node);

  if (
    subclasses.length > 0 &&
    family.length > 0 &&
    [held, ...subclasses].every(isPlain) &&
    !attempt.withoutFamily.has(held)
  ) {
    if (isAbstract(held) && !present.toDict) attempt.queue.add(held);
    const members = family.map((node) => refer(holder, node, []));
    attempt.families.push([held, members]);
    return unionOf(members);
  }
  if (isAbstract(held) && !isSelfMade) {
    throw new NoJsonForm(
      `the abstract class ${name}, and no subclasses beside it that a constant tag or their keys tell apart`,
    );
  }
  if (subclasses.length > 0) {
    const loss = `${listed(subclasses.map(classNameOf), "or")} comes back as a plain ${name}`;
    holder.warnings.push(
      `${classNameOf(scope)} holds ${name}: ${loss}. Give each class a constant tag to keep them apart.`,
    );
  }
  return refer(holder, held, types);
}

/** These do not depend on which file the job started from, so every job plans a class alike. */
function nearbyFiles({ project, scope }: Holder, held: ClassNode): ts.SourceFile[] {
  return [held.getSourceFile(), scope.getSourceFile(), ...importedFiles(project, scope.getSourceFile())];
}

function refer({ planner, attempt, project, names, scope, warnings }: Holder, node: ClassNode, types: Type[]): Type {
  const name = classNameOf(node);
  const refusal = attempt.refused.get(node);
  if (refusal) throw new NoJsonForm(`${name}, which cannot be rebuilt: ${refusal.problem}`, refusal);

  const { origin, fromDict } = planner.presentOf(node);
  const isOurs = attempt.queue.has(node) || (origin === "generated" && fromDict !== undefined);
  const methods = isOurs ? undefined : ownMethodsOf(project, node);
  const { instance, classes } = lineageOf(project.checker, node);
  if (!isOurs && !methods) {
    const kind = isAmbient(node) ? wrappedKindOf(project, node) : undefined;
    if (kind) return { kind: "wrapped", name: names.of(instance.symbol, "value", scope), base: { kind } };
    const written = sourceOfBuilt(project.files, node.getSourceFile().fileName);
    if (written !== undefined) {
      throw new NoJsonForm(
        `${name}, whose package is built without fromDict and toDict (add them in ${written}, and build it again)`,
      );
    }
    if (origin === "handwritten" || isAmbient(node) || isForeign(node.getSourceFile().fileName)) {
      throw new NoJsonForm(
        `${name}, which has no pair of fromDict and toDict or of fromJSON and toJSON, and cannot be given one from here`,
      );
    }
    attempt.queue.add(node);
  }

  const [toJson] = instance.getProperty("toJSON")?.declarations ?? [];
  const isBypassed = !methods && toJson !== undefined && !toJson.getText().includes("toDict(");
  if (isBypassed && planner.presentOf(scope).origin === "none" && node !== scope) {
    warnings.push(
      `${classNameOf(scope)} writes ${name} with toDict, not with its toJSON, so fields that this hides are in the JSON. To keep one out, mark it @transient.`,
    );
  }
  const isStatic = methods?.write !== "toJSON" && planner.isStatic(node);
  const target: ClassReference = {
    id: node,
    name: names.of(instance.symbol, "value", scope),
    methods,
    isStatic,
    get isStructural() {
      const isOpen =
        isStatic &&
        classes.length === 1 &&
        planner.analysisOf(node).fields.every(({ visibility }) => visibility === "public");
      return (
        isOpen &&
        !attempt.families.some(([base]) => base === node) &&
        this.fields.every(({ name, key }) => name === key)
      );
    },
    unknownKeys: planner.presentOf(node).unknownKeys,
    ancestors: classes.length - 1,
    resolve: () => planner.describe(node)?.model,
    // Only a union looks at these, and only once all classes are planned.
    get fields() {
      const planned = attempt.classes.get(node)?.model.fields.filter(({ role }) => role !== "unknownKeys");
      return planned?.map((field) => ({ ...field, ...field.declared })) ?? planner.writtenBy(node);
    },
  };
  return { kind: "class", target, arguments: methods ? [] : types };
}
