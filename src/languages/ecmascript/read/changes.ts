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
    const changed = [
      ...accesses.filter((access) => isChanged(access)).map((access) => [access, accessedName(access)] as const),
      ...takenFromThis(member)
        .filter((element) => usesOfLocal(element).some((use) => isChanged(use, true)))
        .map((element) => [element, nameText(element.propertyName ?? element.name)] as const),
    ];
    for (const [access, field] of changed) {
      const canRunAgain = (ts.isMethodDeclaration(member) || ts.isAccessor(member)) && isCalledLater;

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

/** `cells` in `const { cells } = this`. */
function takenFromThis(member: ts.ClassElement): ts.BindingElement[] {
  return findAll(member, ts.isVariableDeclaration, (node) => !ts.isClassLike(node)).flatMap(({ name, initializer }) =>
    initializer?.kind === ts.SyntaxKind.ThisKeyword && ts.isObjectBindingPattern(name) ? [...name.elements] : [],
  );
}

/** Whether a member gives the object keys that are not in the code: by `Object.assign(this, …)`, or `this[key] = …`. */
export function setsByName(member: ts.ClassElement): boolean {
  return (
    ownAccesses(member).some((access) => accessedName(access) === undefined && isChanged(access)) ||
    findAll(member, ts.isCallExpression).some(
      ({ expression, arguments: [target] }) =>
        target?.kind === ts.SyntaxKind.ThisKeyword && expression.getText() === "Object.assign",
    )
  );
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

/**
 * Whether the code around `node` assigns to it or to something inside it, or calls a method that changes it. That may
 * happen through a local. With `isLocal`, `node` is one, so a new value for it changes nothing.
 */
export function isChanged(node: ts.Node, isLocal = false, seen = new Set<ts.Node>()): boolean {
  const { parent } = node;
  if (isAssignment(parent)) return parent.left === node && !isLocal;
  if (isStep(parent) || ts.isDeleteExpression(parent)) return !isLocal;
  if (ts.isPropertyAssignment(parent)) return parent.initializer === node && isPattern(parent.parent) && !isLocal;
  if (ts.isArrayLiteralExpression(parent)) return isPattern(parent) && !isLocal;
  if (ts.isNonNullExpression(parent) || ts.isParenthesizedExpression(parent) || ts.isAssertionExpression(parent)) {
    return isChanged(parent, isLocal, seen);
  }
  if (ts.isCallExpression(parent)) {
    return parent.arguments[0] === node && parent.expression.getText() === "Object.assign";
  }
  const isAnyChanged = (names: readonly ts.NamedDeclaration[]): boolean =>
    names
      .filter((name) => !seen.has(name) && seen.add(name))
      .flatMap(usesOfLocal)
      .some((use) => isChanged(use, true, seen));
  if (ts.isVariableDeclaration(parent)) return parent.initializer === node && isAnyChanged([parent]);
  if (ts.isForOfStatement(parent)) {
    return ts.isVariableDeclarationList(parent.initializer) && isAnyChanged(parent.initializer.declarations);
  }
  if (!isAccess(parent) || parent.expression !== node) return false;
  const [call, method = ""] = [parent.parent, accessedName(parent)];
  if (!ts.isCallExpression(call) || call.expression !== parent) return isChanged(parent, false, seen);
  const [callback] = call.arguments;
  return (
    MUTATORS.test(method) ||
    method === "sort" ||
    method === "update" ||
    (GIVES_PARTS.test(method) && isChanged(call, true, seen)) ||
    (method === "forEach" &&
      callback !== undefined &&
      ts.isFunctionLike(callback) &&
      isAnyChanged(callback.parameters.slice(0, 1)))
  );
}

const GIVES_PARTS = /^(?:get|at|find|findLast|values|entries)$/;

/** Where the names that a variable or a parameter declares are read. What `...rest` takes is a copy. */
function usesOfLocal(declaration: ts.NamedDeclaration): ts.Identifier[] {
  const names = findAll(declaration.name ?? declaration, ts.isIdentifier)
    .filter((name) => isDeclared(name) && !(ts.isBindingElement(name.parent) && name.parent.dotDotDotToken))
    .map(({ text }) => text);
  const isScope = (node: ts.Node): boolean =>
    ts.isBlock(node) || ts.isFunctionLike(node) || ts.isIterationStatement(node, false) || ts.isSourceFile(node);
  const scope = ts.findAncestor(declaration, isScope) ?? declaration;
  const all = findAll(scope, ts.isIdentifier).filter(({ text }) => names.includes(text));
  const inner = all.filter((name) => isDeclared(name) && ts.findAncestor(name, isScope) !== scope);
  const isShadowed = (use: ts.Identifier): boolean =>
    inner.some(
      (name) => name.text === use.text && ts.findAncestor(use, (node) => node === ts.findAncestor(name, isScope)),
    );
  return all.filter((use) => use.pos >= declaration.end && !isShadowed(use));
}

function isDeclared(name: ts.Identifier): boolean {
  const { parent } = name;
  return (
    (ts.isVariableDeclaration(parent) || ts.isParameter(parent) || ts.isBindingElement(parent)) && parent.name === name
  );
}

function isPattern(node: ts.Node): boolean {
  return isAssignment(node.parent) && node.parent.left === node;
}
