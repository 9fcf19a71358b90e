// A field that holds an instance of a class: which classes it may be, and which of them get methods because of it.
import { NoJsonForm } from "../../../../fields/refusals";
import { listed } from "../../../../model/errors";
import type { Type } from "../../../../model/types";
import { unionOf } from "../../../../model/unions";
import { classesIn, definitionsOf, isAbstract, lineageOf } from "../classes";
import { nameOf, type Node, unwrap } from "../syntax";
import { typeVariablesOf } from "../types/field-types";
import type { Names } from "../types/names";
import { UNKNOWN } from "../types/standard";
import type { Attempt, Planner } from "./planner";

/** The class whose field holds another. */
export interface Holder {
  planner: Planner;
  attempt: Attempt;
  names: Names;
  scope: Node;
  warnings: string[];
}

/** A base class is read as any of the subclasses near it, when those can be told apart. */
export function hold(holder: Holder, held: Node, given: Type[], written: Node | undefined): Type {
  const { planner, attempt, scope, warnings } = holder;
  const { project } = planner;
  const name = nameOf(held);
  const isSelfMade = planner.presentOf(held).origin === "handwritten";
  const subclasses = isSelfMade ? [] : subclassesOf(planner, held, [held, scope]);
  const isConcrete = (node: Node): boolean => !isAbstract(lineageOf(project, node));
  const family = [held, ...subclasses].filter(isConcrete);
  const isPlain = (node: Node): boolean => typeVariablesOf(project, node).length === 0 && !planner.refused.has(node);

  if (subclasses.length > 0 && family.length > 0 && family.every(isPlain) && !planner.withoutFamily.has(held)) {
    const members = family.map((node) => refer(holder, node, [], undefined));
    attempt.families.push([held, members]);
    return unionOf(members);
  }
  if (!isConcrete(held) && !isSelfMade) {
    throw new NoJsonForm(
      `the abstract class ${name}, and no subclasses beside it that a constant tag or their keys tell apart`,
    );
  }
  if (subclasses.length > 0) {
    warnings.push(
      `${nameOf(scope)} holds ${name}: ${listed(subclasses.map(nameOf), "or")} comes back as a plain ${name}. Give each class a constant tag to keep them apart.`,
    );
  }
  return refer(holder, held, given, written);
}

/** Those in the files of `near`, apart from classes inside functions. */
export function subclassesOf({ project }: Planner, base: Node, near: Node[]): Node[] {
  const candidates = [...new Set(near.map(({ tree }) => tree))].flatMap(classesIn);
  return candidates.filter(
    (node) =>
      node !== base &&
      node.get("superclasses") &&
      !node.within("function_definition") &&
      lineageOf(project, node).classes.includes(base),
  );
}

function refer({ planner, attempt, names, scope }: Holder, node: Node, given: Type[], written: Node | undefined): Type {
  const [{ project }, name] = [planner, nameOf(node)];
  const refusal = planner.refused.get(node);
  if (refusal) throw new NoJsonForm(`${name}, which cannot be rebuilt: ${refusal.problem}`, refusal);
  const { classes } = lineageOf(project, node);
  const origin = classes.map((level) => planner.presentOf(level).origin).find((each) => each !== "none");
  const isSelfMade = origin === "handwritten" && !attempt.queue.has(node);
  if (isSelfMade && ["from_dict", "to_dict"].some((method) => definitionsOf(classes, method).length === 0)) {
    throw new NoJsonForm(`${name}, which has only one of from_dict and to_dict, written by hand`);
  }
  if (!isSelfMade && !(planner.presentOf(node).parts && planner.presentOf(node).toDict)) attempt.queue.add(node);

  const variables = isSelfMade ? [] : typeVariablesOf(project, node);
  // A type checker learns the arguments only from the call, where they can be written as the annotation has them.
  const isOwn = written && (project.places.get(written.tree) ?? written).tree === scope.tree;
  const brackets =
    variables.length > 0 && isOwn && written.parent ? unwrap(written.parent).text.slice(written.text.length) : "";
  const isWritable = /^\[[\w\s,.[\]]*\]$/.test(brackets) && names.imports.size === 0;
  const target = planner.referenceTo(
    node,
    names.of({ kind: "class", node }, written) + (isWritable ? brackets.replace(/\s+/g, " ") : ""),
    attempt,
  );
  return { kind: "class", target, arguments: variables.map((_, index) => given[index] ?? UNKNOWN) };
}
