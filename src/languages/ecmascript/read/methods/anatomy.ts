// The parts of a method in the shape that the printer gives it, whatever has been added around them since.
import ts from "typescript";
import type { Cell } from "../../../../model/classes";
import { type Locals, LOCALS } from "../../print/bodies";
import { signalLocal } from "../../print/cells";
import { type HelperName, helperNamed } from "../../print/helper-names";
import { TRUST_NOTE } from "../../print/trusting";
import { ownAccesses } from "../changes";
import { selfNameOf } from "../find";
import { referencedNames } from "../scope";
import { type Access, accessedName, findAll, isAccess, nameText, unwrap } from "../syntax";
import { fingerprint, isComparison } from "./fingerprint";

export type Method = ts.MethodDeclaration & { body: ts.Block };

export function isMethod(node: ts.Node | undefined): node is Method {
  return node !== undefined && ts.isMethodDeclaration(node) && node.body !== undefined;
}

/** The one variable that a statement declares. */
export function declaredBy(statement: ts.Node): ts.VariableDeclaration | undefined {
  const [declaration, second] = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  return second ? undefined : declaration;
}

export function bare(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node) ? bare(node.expression) : node;
}

export function helperCalled(node: ts.Node | undefined): HelperName | undefined {
  return node && ts.isCallExpression(node) && ts.isIdentifier(node.expression)
    ? helperNamed(node.expression.text)
    : undefined;
}

const dictStatements = new WeakMap<Method, ts.Statement | undefined>();

/** `const dict = asDict(value)` under any name, or the bare call in a class with no fields. Of several, the most used. */
export function dictStatementIn(method: Method): ts.Statement | undefined {
  if (dictStatements.has(method)) return dictStatements.get(method);
  const candidates = method.body.statements.filter(
    (node) =>
      helperCalled(ts.isExpressionStatement(node) ? node.expression : declaredBy(node)?.initializer) === "asDict",
  );
  const uses = (statement: ts.Statement): number => {
    const name = declaredBy(statement)?.name.getText();
    return name === LOCALS.dict
      ? Infinity
      : findAll(method, ts.isIdentifier).filter(({ text }) => text === name).length;
  };
  const [found] = candidates.sort((a, b) => uses(b) - uses(a));
  return dictStatements.set(method, found).get(method);
}

export function commentsOn(method: Method): string {
  return method.getSourceFile().text.slice(method.pos, method.getStart());
}

export function trustsInput(method: Method): boolean {
  return commentsOn(method).includes(TRUST_NOTE);
}

/** Whether a method starts to read its dict as a generated one does. */
export function isReader(node: ts.Node | undefined): node is Method {
  return isMethod(node) && (trustsInput(node) || dictStatementIn(node) !== undefined);
}

/** The name of the dict in the method around `node`. */
export function dictNameAt(node: ts.Node): string {
  const method = ts.findAncestor(node, isMethod);
  if (method && trustsInput(method)) {
    return method.parameters[selfNameOf(method) === undefined ? 0 : 1]?.name.getText() ?? LOCALS.dict;
  }
  const statement = method && dictStatementIn(method);
  return (statement && declaredBy(statement)?.name.getText()) ?? LOCALS.dict;
}

/** `const changes = { … }` in updateFromDict. */
export function changesIn({ body }: Method): { name: string; literal: ts.ObjectLiteralExpression } | undefined {
  const objects = body.statements.flatMap((statement) => {
    const { name, initializer: literal } = declaredBy(statement) ?? {};
    return name && literal && ts.isObjectLiteralExpression(literal) ? [{ name: name.getText(), literal }] : [];
  });
  return objects.find(({ name }) => name === LOCALS.changes) ?? objects.find(({ literal }) => keysRead(literal).length);
}

/** The names that the user has left or given to the variables of a method. */
export function localsOf(method: Method): Locals {
  const self = selfNameOf(method);
  const value = method.parameters[self === undefined ? 0 : 1]?.name.getText() ?? LOCALS.value;
  return { self, value, dict: dictNameAt(method), changes: changesIn(method)?.name ?? LOCALS.changes };
}

/** The key in `dict["key"]` and `dict.key`, or in the two ways to ask for an own property. */
export function keyRead(node: ts.Node, dict: string): string | undefined {
  if (isAccess(node) && ts.isIdentifier(node.expression)) {
    return node.expression.text === dict ? accessedName(node) : undefined;
  }
  const isDescribed =
    isAccess(node) &&
    ts.isCallExpression(node.expression) &&
    node.expression.expression.getText().endsWith(".getOwnPropertyDescriptor");
  const call = isDescribed ? node.expression : helperCalled(node) === "ownValue" ? node : undefined;
  const [object, key] = call && ts.isCallExpression(call) ? call.arguments : [];
  return object?.getText() === dict && key && ts.isStringLiteralLike(key) ? key.text : undefined;
}

/** The test `x !== undefined`, or `dict["key"] != null` for an option that takes neither, before code that uses `x`. Any other is the user's own. */
export type Guard = "undefined" | "null" | "own";

function guardOf(wrapped: ts.Expression, guarded: ts.Node): Guard {
  const test = bare(wrapped);
  if (!isComparison(test)) return "own";
  const isBlank = (node: ts.Node): boolean => ["null", "undefined"].includes(node.getText());
  const [tested, blank] = isBlank(test.left) ? [test.right, test.left] : [test.left, test.right];
  const form = `${test.operatorToken.getText()} ${blank.getText()}`;
  const isKey = keyRead(tested, dictNameAt(test)) !== undefined;
  const subject = fingerprint(tested);
  const isUsed = findAll(guarded, ts.isExpression).some(
    (node) => (node.kind === tested.kind || isAccess(node)) && fingerprint(node) === subject,
  );
  if (isUsed && form === "!== undefined") return "undefined";
  return isUsed && isKey && form === "!= null" ? "null" : "own";
}

export interface Creation {
  /** `new A(…)`, or `Object.create(A.prototype)`. */
  call: ts.NewExpression | ts.CallExpression;
  /** The statement of the method that holds it. */
  statement: ts.Statement;
  /** It is all that the statement returns, or all that it puts in `variable`. */
  isPlain: boolean;
  variable: string | undefined;
}

export function creationIn({ body }: Method, className: string): Creation | undefined {
  const creates = (node: ts.Node): node is ts.NewExpression | ts.CallExpression =>
    ts.isNewExpression(node)
      ? [className, "this"].includes(node.expression.getText())
      : ts.isCallExpression(node) && /Object\.create\(\s*[^)]+\.prototype,?\s*\)$/.test(node.getText());
  for (const statement of body.statements.toReversed()) {
    const [call] = findAll(statement, creates, (node) => !ts.isFunctionLike(node));
    if (!call) continue;
    const declaration = declaredBy(statement);
    const value = ts.isReturnStatement(statement) ? statement.expression : declaration?.initializer;
    return {
      call,
      statement,
      isPlain: value !== undefined && unwrap(value) === call,
      variable: declaration?.name.getText(),
    };
  }
  return undefined;
}

export interface Assignment {
  field: string;
  value: ts.Expression;
  /** The assignment itself, and the test before it. */
  statement: ts.Statement;
  guard?: Guard;
}

/** `object.field = value`, `Object.assign(object, { field: value })` or the setting of a cell, perhaps behind a test. */
export function assignmentIn(
  statement: ts.Statement,
  object: string | undefined,
  cellAt?: (member: Access) => Cell | undefined,
): Assignment | undefined {
  if (ts.isIfStatement(statement)) {
    const inner = statement.elseStatement ? undefined : assignmentIn(statement.thenStatement, object, cellAt);
    return inner && { ...inner, guard: inner.guard ? "own" : guardOf(statement.expression, inner.value) };
  }
  if (ts.isBlock(statement)) {
    return statement.statements.length === 1 && statement.statements[0]
      ? assignmentIn(statement.statements[0], object, cellAt)
      : undefined;
  }
  const cellBehind = (access: ts.Node, cell: Cell, name: string): ts.Node | undefined => {
    const member = isAccess(access) && accessedName(access) === name ? access.expression : undefined;
    return member && isAccess(member) && cellAt?.(member) === cell ? member : undefined;
  };
  const node = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  if (node && ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken) {
    const field = pathFrom(object, cellBehind(node.left, "ref", "value") ?? node.left);
    return field === undefined ? undefined : { field, value: node.right, statement };
  }
  const signal = node && ts.isCallExpression(node) ? cellBehind(node.expression, "signal", "set") : undefined;
  if (node && signal && ts.isCallExpression(node)) {
    const [field, [value]] = [pathFrom(object, signal), node.arguments];
    return field === undefined || !value ? undefined : { field, value, statement };
  }
  const [target, literal] =
    node && ts.isCallExpression(node) && node.expression.getText().endsWith("Object.assign") ? node.arguments : [];
  const [property, second] =
    literal && target?.getText() === object && ts.isObjectLiteralExpression(literal) ? literal.properties : [];
  const field = nameText(property?.name);
  return property && !second && ts.isPropertyAssignment(property) && field !== undefined
    ? { field, value: property.initializer, statement }
    : undefined;
}

/** `a` for `object.a`, and `a.b` for `object.a.b`. */
function pathFrom(object: string | undefined, node: ts.Node): string | undefined {
  const name = isAccess(node) ? accessedName(node) : undefined;
  if (!isAccess(node) || name === undefined || node.expression.getText() === object) return name;
  const holder = pathFrom(object, node.expression);
  return holder === undefined ? undefined : `${holder}.${name}`;
}

/** The keys of `dict` that `node` reads, itself or through the method's variables. */
export function keysRead(node: ts.Node, seen = new Set<ts.Node>()): string[] {
  const variables =
    ts.findAncestor(node, isMethod)?.body.statements.flatMap((statement) => declaredBy(statement) ?? []) ?? [];
  const dict = dictNameAt(node);
  // An inner function with a parameter of that name reads another object.
  const sameDict = (inner: ts.Node): boolean =>
    !ts.isFunctionLike(inner) || !inner.parameters.some(({ name }) => name.getText() === dict);
  const keys = findAll(node, ts.isExpression, sameDict).flatMap((inner) => {
    const isName = ts.isIdentifier(inner) && !(ts.isPropertyAssignment(inner.parent) && inner.parent.name === inner);
    const variable = isName ? variables.find(({ name }) => name.getText() === inner.text) : undefined;
    if (!variable?.initializer || seen.has(variable)) return keyRead(inner, dict) ?? [];
    return keysRead(variable.initializer, seen.add(variable));
  });
  return [...new Set(keys)];
}

/** The object literal that toDict returns, directly, through a variable or through one call of the user's. */
export function dictLiteralIn({ body }: Method): ts.ObjectLiteralExpression | undefined {
  const returned = body.statements.findLast(ts.isReturnStatement)?.expression;
  let node = returned && unwrap(returned);
  if (node && ts.isCallExpression(node) && helperCalled(node) !== "nestKeys") [node] = node.arguments;
  const name = node && ts.isIdentifier(node) ? node.text : undefined;
  if (name !== undefined) {
    node = body.statements.map(declaredBy).find((declaration) => declaration?.name.getText() === name)?.initializer;
  }
  if (node && ts.isCallExpression(node) && helperCalled(node) === "nestKeys") [, node] = node.arguments;
  return node && ts.isObjectLiteralExpression(node) ? node : undefined;
}

export interface Entry {
  node: ts.ObjectLiteralElementLike;
  key: string | undefined;
  /** The value under the key. A plain spread has what it spreads. */
  value: ts.Expression | undefined;
  /** The test before it, as in `...(x !== undefined && { key: x })`. */
  guard?: Guard;
  /** The members of `this` that it reads. */
  members: string[];
}

/** `this.due` in `const currentDue = this.due();`. */
export function signalHeldBy(statement: ts.Statement): Access | undefined {
  const { name, initializer } = declaredBy(statement) ?? {};
  const callee =
    initializer && ts.isCallExpression(initializer) && !initializer.arguments[0] ? initializer.expression : undefined;
  return callee && isAccess(callee) && name?.getText() === signalLocal(accessedName(callee) ?? "") ? callee : undefined;
}

/** The signals that an entry reads through such variables. */
export function signalsUsedBy(node: ts.Node): Access[] {
  const signals = ts.findAncestor(node, isMethod)?.body.statements.flatMap((each) => signalHeldBy(each) ?? []) ?? [];
  return signals.filter((signal) => referencedNames(node).has(signalLocal(accessedName(signal) ?? "")));
}

export function entryOf(node: ts.ObjectLiteralElementLike): Entry {
  const members = [
    ...new Set([...ownAccesses(node), ...signalsUsedBy(node)].flatMap((access) => accessedName(access) ?? [])),
  ];
  if (!ts.isSpreadAssignment(node)) {
    const value = ts.isPropertyAssignment(node)
      ? node.initializer
      : ts.isShorthandPropertyAssignment(node)
        ? node.name
        : undefined;
    return { node, key: nameText(node.name), value, members };
  }
  const spread = bare(node.expression);
  const [property, second] = findAll(spread, ts.isPropertyAssignment, (child) => !ts.isPropertyAssignment(child));
  if (!property || second) return { node, key: undefined, value: property?.initializer ?? spread, members };
  const isBehindTest =
    ts.isBinaryExpression(spread) &&
    spread.operatorToken.kind === ts.SyntaxKind.AmpersandAmpersandToken &&
    bare(spread.right) === property.parent &&
    property.parent.properties.length === 1;
  const guard = isBehindTest ? guardOf(spread.left, property.initializer) : "own";
  return { node, key: nameText(property.name), value: property.initializer, guard, members };
}
