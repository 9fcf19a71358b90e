// What the rule on stale methods needs to know of a class.
import ts from "typescript";
import type { Analysis } from "../../read/analyse";
import { ownAccesses } from "../../read/changes";
import { anchorOf, classesIn, type ClassNode, methodNamed, selfNameOf } from "../../read/find";
import { isAmbient } from "../../read/lineage";
import type { Planner } from "../../read/plan/planner";
import { type Checked, isKeptInStep } from "../../../../fields/stale";
import { Refusal, UnresolvedType } from "../../../../fields/refusals";
import type { PresentMethods } from "../../read/methods/present";
import { accessedName, findAll, isAccess, spanOf } from "../../read/syntax";
import type { Dialect } from "../../print/dialect";
import { editClass } from "./class-edits";
import { repairFieldsConstructor } from "./fields-constructor";

export function classesWithMethods(source: ts.SourceFile, planner: Planner): ClassNode[] {
  const mentionsThem = (node: ClassNode): boolean =>
    !isAmbient(node) && (methodNamed(node, "toDict") ?? methodNamed(node, "fromDict")) !== undefined;
  return classesIn(source).filter(
    (node) => mentionsThem(node) && isKeptInStep(planner.analysisOf(node), planner.presentOf(node)),
  );
}

/**
 * `node` comes from the checker's program, and `withDocs` is the same class with its JSDoc parsed. Until the last try,
 * a type that cannot be found is thrown, since the project's declaration files may have it.
 */
export function checkedClass(
  planner: Planner,
  node: ClassNode,
  withDocs: ClassNode,
  dialect: Dialect,
  isLastTry: boolean,
): Checked {
  const [analysis, present] = [planner.analysisOf(node), planner.presentOf(node)];
  return {
    analysis,
    present,
    mark: spanOf(present.toDict?.name ?? anchorOf(node)),
    membersWritten: () => membersWritten(analysis, present),
    inheritedWrites: () =>
      analysis.lineage.classes.slice(1).flatMap((level) => [...planner.presentOf(level).writes.keys()]),
    constructorGaps: () => repairFieldsConstructor(withDocs, dialect).fields,
    update() {
      try {
        const plan = planner.plan([node]).classes.get(node);
        return plan && { draft: plan.draft, edits: editClass(plan, dialect, false) };
      } catch (error) {
        if (error instanceof Refusal && (isLastTry || !(error instanceof UnresolvedType))) return error;
        throw error;
      }
    },
  };
}

/** A toDict that hands `this` on might write any. */
export function membersWritten({ lineage }: Analysis, { toDict }: PresentMethods): Set<string | undefined> | undefined {
  if (!toDict || !ts.isMethodDeclaration(toDict) || !toDict.body) return undefined;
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
    return undefined;
  }
  const getters = accesses.flatMap(
    (access) => lineage.instance.getProperty(accessedName(access) ?? "")?.declarations?.filter(ts.isGetAccessor) ?? [],
  );
  return new Set([...accesses, ...getters.flatMap(ownAccesses)].map(accessedName));
}
