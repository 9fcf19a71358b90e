// Finds the classes whose methods no longer match their fields.
import ts from "typescript";
import type { Analysis } from "../../read/analyse";
import { ownAccesses } from "../../read/changes";
import { anchorOf, classesIn, type ClassNode, isAbstract, methodNamed, selfNameOf } from "../../read/find";
import { isAmbient } from "../../read/lineage";
import type { Planner } from "../../read/plan/planner";
import { gapFindings, unmatchedFields } from "../../../../fields/findings";
import { Refusal, UnresolvedType } from "../../../../fields/refusals";
import type { PresentMethods } from "../../read/methods/present";
import { accessedName, findAll, isAccess, spanOf } from "../../read/syntax";
import type { Dialect } from "../../print/dialect";
import { type Finding, mismatches, outdated, staleFinding } from "../../../../methods/findings";
import { editClass } from "./class-edits";
import { repairFieldsConstructor } from "./fields-constructor";

/** A class has the methods when it has a toDict, or a fromDict that was generated. */
export function classesWithMethods(source: ts.SourceFile, planner: Planner): ClassNode[] {
  const mentionsThem = (node: ClassNode): boolean =>
    !isAmbient(node) && (methodNamed(node, "toDict") ?? methodNamed(node, "fromDict")) !== undefined;
  return classesIn(source).filter(
    (node) => mentionsThem(node) && (planner.presentOf(node).toDict ?? planner.presentOf(node).origin === "generated"),
  );
}

/** `node` comes from the checker's program, and `withDocs` is the same class with its JSDoc parsed. */
export function staleFindings(node: ClassNode, withDocs: ClassNode, planner: Planner, dialect: Dialect): Finding[] {
  const analysis = planner.analysisOf(node);
  const present = planner.presentOf(node);
  const subject = { ...analysis, mark: spanOf(present.toDict?.name ?? anchorOf(node)) };
  // toDict alone is the user's choice, and only its fields are compared.
  if (present.origin === "handwritten" || (!present.fromDict && !isAbstract(node))) {
    return mismatches(subject, new Map([["toDict", unwrittenFields(analysis, present)]]), "overwrites");
  }
  const unasked = present.fromDict && present.toDict ? "safe" : "onRequest";
  const { fields } = repairFieldsConstructor(withDocs, dialect);
  if (fields.length > 0) {
    return mismatches(
      subject,
      new Map([
        ["the constructor", fields],
        ["its methods", fields],
      ]),
      unasked,
    );
  }

  try {
    const plan = planner.plan([node]).classes.get(node);
    if (!plan) return [];
    const { stale, overwrites, mayUndoEdit } = editClass(plan, dialect, false);
    const update = overwrites.length > 0 ? "overwrites" : mayUndoEdit ? "onRequest" : unasked;
    return [...outdated(subject, stale, update), ...gapFindings(plan.draft)];
  } catch (error) {
    if (!(error instanceof Refusal) || error instanceof UnresolvedType) throw error;
    return [staleFinding(subject, error.field, error.message), ...findingsBeside(error, node, planner)];
  }
}

/** What else is out of date in a class that a refusal keeps from being updated. */
export function findingsBeside(refusal: Refusal, node: ClassNode, planner: Planner): Finding[] {
  const [analysis, present] = [planner.analysisOf(node), planner.presentOf(node)];
  const inherits = analysis.lineage.classes.slice(1).flatMap((level) => [...planner.presentOf(level).writes.keys()]);
  const fields = unmatchedFields(analysis, present).filter(
    (name) => name !== refusal.field && !inherits.includes(name),
  );
  return mismatches({ ...analysis, mark: spanOf(anchorOf(node)) }, new Map([["its methods", fields]]));
}

/** The stored fields that a hand-written toDict surely skips. One that hands `this` on might write any. */
function unwrittenFields({ fields, lineage }: Analysis, { toDict }: PresentMethods): string[] {
  if (!toDict || !ts.isMethodDeclaration(toDict) || !toDict.body) return [];
  const uses = findAll(
    toDict.body,
    (node): node is ts.Node =>
      node.kind === ts.SyntaxKind.ThisKeyword ||
      node.kind === ts.SyntaxKind.SuperKeyword ||
      (ts.isIdentifier(node) && node.text === selfNameOf(toDict)),
  );
  const accesses = ownAccesses(toDict);
  const isCall = (access: ts.Node): boolean =>
    ts.isCallExpression(access.parent) && access.parent.expression === access;
  if (
    uses.length > accesses.length ||
    accesses.some((access) => isCall(access) || (isAccess(access) && accessedName(access) === undefined))
  ) {
    return [];
  }
  const getters = accesses.flatMap(
    (access) => lineage.instance.getProperty(accessedName(access) ?? "")?.declarations?.filter(ts.isGetAccessor) ?? [],
  );
  const read = new Set([...accesses, ...getters.flatMap(ownAccesses)].map(accessedName));
  return fields
    .filter(({ kind, tag, excludedBy }) => (tag ? tag === "persist" : kind === "stored" && !excludedBy))
    .filter(({ name, path }) => !read.has(path?.[0] ?? name))
    .map(({ name }) => name);
}
