import ts from "typescript";
import { ownAccesses } from "../changes";
import { selfNameOf } from "../find";
import type { Lineage } from "../lineage";
import { accessedName, findAll, isAccess } from "../syntax";

/** The members that a toDict reads, also through getters. One that hands `this` on might read any. */
export function readByToDict(
  { instance }: Lineage,
  toDict: ts.ClassElement | undefined,
): { names: string[]; isAll: boolean } {
  const accesses = toDict ? ownAccesses(toDict) : [];
  const getters = accesses.flatMap(
    (access) => instance.getProperty(accessedName(access) ?? "")?.declarations?.filter(ts.isGetAccessor) ?? [],
  );
  const names = [...accesses, ...getters.flatMap(ownAccesses)].flatMap((access) => accessedName(access) ?? []);
  if (!toDict || !ts.isMethodDeclaration(toDict) || !toDict.body) return { names, isAll: false };
  const uses = findAll(
    toDict.body,
    (node): node is ts.Node =>
      node.kind === ts.SyntaxKind.ThisKeyword ||
      node.kind === ts.SyntaxKind.SuperKeyword ||
      (ts.isIdentifier(node) && node.text === selfNameOf(toDict)),
  );
  const isUnclear = (access: ts.Node): boolean =>
    (ts.isCallExpression(access.parent) && access.parent.expression === access) ||
    (isAccess(access) && accessedName(access) === undefined);
  return { names, isAll: uses.length <= accesses.length && !accesses.some(isUnclear) };
}
