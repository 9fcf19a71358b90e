import ts from "typescript";
import type { Analysis, SourceField } from "./analyse";
import { type ClassNode, selfNameOf } from "./find";
import { MUTATORS } from "./flow/calls";
import { isAssignment, isStep } from "./flow/expressions";
import { type Access, accessedName, findAll, hasModifier, isAccess, nameText, unwrap } from "./syntax";

/** For each field's name, the members that change it after the constructor has returned. */
export function laterChanges(classes: ClassNode[], ranInConstructor: ReadonlySet<ts.Node>): Map<string, string[]> {
  const changes = new Map<string, string[]>();
  const members = classes
    .flatMap((node) => [...node.members])
    .filter((member) => !hasModifier(member, ts.SyntaxKind.StaticKeyword));
  const uses = new Map(members.map((member) => [member, ownAccesses(member)]));
  const isLater = (node: ts.Node): boolean => {
    const holder = ts.findAncestor(node, (outer) => ts.isFunctionLike(outer) || ts.isClassElement(outer));
    return holder !== undefined && ts.isFunctionLike(holder) && !ranInConstructor.has(holder);
  };

  for (const [member, accesses] of uses) {
    const name = nameText(member.name);
    if (name === "updateFromDict") continue;
    const isPrivate = hasModifier(member, ts.SyntaxKind.PrivateKeyword) || name?.startsWith("#");
    const isCalledLater =
      !isPrivate || [...uses.values()].flat().some((use) => accessedName(use) === name && isLater(use));
    const label = labelOf(member);
    for (const access of accesses.filter((access) => isChanged(access))) {
      const canRunAgain = (ts.isMethodDeclaration(member) || ts.isAccessor(member)) && isCalledLater;
      const field = accessedName(access);
      if (field === undefined || !(canRunAgain || isLater(access))) continue;
      changes.set(field, [...new Set([...(changes.get(field) ?? []), label])]);
    }
  }
  return changes;
}

/** The fields that code in the files of `classes` sets as in `child.parent = this`. */
export function backReferencesIn(checker: ts.TypeChecker, classes: ClassNode[]): Set<ts.Declaration> {
  const sources = [...new Set(classes.map((node) => node.getSourceFile()))];
  const assignments = sources
    .filter(({ text }) => /=\s*this\s*[;,)}\r\n]/.test(text))
    .flatMap((source) => findAll(source, isAssignment))
    .filter(({ left, right }) => right.kind === ts.SyntaxKind.ThisKeyword && isAccess(left));
  return new Set(assignments.flatMap(({ left }) => checker.getSymbolAtLocation(left)?.declarations ?? []));
}

/** Whether Infinity or NaN stands in the field's declaration, its parameter's default or an assignment to it. */
export function mayBeNonFinite({ lineage, parameters }: Analysis, { name, declaration, value }: SourceField): boolean {
  const mentions = (node: ts.Node): boolean => /\b(?:Infinity|NaN|(?:POSI|NEGA)TIVE_INFINITY)\b/.test(node.getText());
  const assignments = lineage.classes
    .filter(mentions)
    .flatMap(({ members }) => members.flatMap(ownAccesses))
    .filter((access) => accessedName(access) === name && isAssignment(access.parent));
  const slotName = value?.kind === "held" ? value.slot.name : undefined;
  const defaults = parameters
    .flatMap((parameter) => findAll(parameter.declaration, ts.isIdentifier))
    .filter(({ text }) => text === slotName);
  return mentions(declaration) || [...assignments, ...defaults].some(({ parent }) => mentions(parent));
}

function labelOf(member: ts.ClassElement): string {
  if (ts.isConstructorDeclaration(member)) return "a callback in the constructor";
  const name = member.name?.getText() ?? "";
  return ts.isAccessor(member) ? `the ${ts.isSetAccessor(member) ? "setter" : "getter"} ${name}` : `${name}()`;
}

/**
 * Each `this.x` in a member, but not those in nested functions and classes, which have their own `this`. In a static
 * toDict, its parameter stands for `this`.
 */
export function ownAccesses(root: ts.Node): Access[] {
  const self = selfNameOf(ts.findAncestor(root, ts.isClassElement));
  const sharesThis = (node: ts.Node): boolean =>
    ts.isArrowFunction(node)
      ? !node.parameters.some(({ name }) => name.getText() === self)
      : !ts.isClassLike(node) && !ts.isFunctionLike(node);
  const isSelf = (node: ts.Node): boolean =>
    self === undefined ? node.kind === ts.SyntaxKind.ThisKeyword : ts.isIdentifier(node) && node.text === self;
  return findAll(root, isAccess, sharesThis).filter(({ expression }) => isSelf(unwrap(expression)));
}

/** Whether the code around `node` assigns to it or to something inside it, or calls a method that changes it. */
function isChanged(node: ts.Node, isInner = false): boolean {
  const { parent } = node;
  if (isAssignment(parent)) return parent.left === node;
  if (isStep(parent) || ts.isDeleteExpression(parent)) return true;
  if (ts.isCallExpression(parent) && parent.expression === node) {
    return isInner && isAccess(node) && (MUTATORS.test(accessedName(node) ?? "") || accessedName(node) === "sort");
  }
  if (isAccess(parent)) return parent.expression === node && isChanged(parent, true);
  if (ts.isPropertyAssignment(parent)) return parent.initializer === node && isPattern(parent.parent);
  if (ts.isArrayLiteralExpression(parent)) return isPattern(parent);
  return (ts.isNonNullExpression(parent) || ts.isParenthesizedExpression(parent)) && isChanged(parent, isInner);
}

function isPattern(node: ts.Node): boolean {
  return isAssignment(node.parent) && node.parent.left === node;
}
