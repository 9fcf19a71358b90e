// In JavaScript without types, only the way that a class uses a field shows that it holds more than data.
import ts from "typescript";
import type { Hints } from "../../../fields/facts";
import { ownAccesses } from "./changes";
import type { ClassNode } from "./find";
import { isAssignment } from "./flow/expressions";
import { accessedName, findAll, isAccess, unwrap } from "./syntax";

const DATA_METHODS = new Set(
  [Object, Array, String, Number].flatMap(({ prototype }) => Object.getOwnPropertyNames(prototype)),
);

/** What each field is seen to hold, by its name. */
export function seenContents(checker: ts.TypeChecker, classes: ClassNode[]): Map<string, Hints["seenToHold"]> {
  const seen = new Map<string, Hints["seenToHold"]>();
  for (const access of classes.flatMap(({ members }) => members.flatMap(ownAccesses))) {
    const name = accessedName(access) ?? "";
    if (!seen.get(name)) seen.set(name, contentsShownBy(checker, access));
  }
  return seen;
}

function contentsShownBy(checker: ts.TypeChecker, access: ts.Expression): Hints["seenToHold"] {
  const { parent } = access;
  const isUntyped = (node: ts.Node): boolean => (checker.getTypeAtLocation(node).flags & ts.TypeFlags.Any) !== 0;
  const isCalled = (node: ts.Node): boolean => ts.isCallExpression(node.parent) && node.parent.expression === node;
  if (isCalled(access)) return "a function";
  if (isAccess(parent) && parent.expression === access && isCalled(parent) && isUntyped(access)) {
    if (!DATA_METHODS.has(accessedName(parent) ?? "")) return "an instance";
  }
  const isAdded = isAccess(parent) && /^(?:push|unshift|add|set)$/.test(accessedName(parent) ?? "");
  if (
    isAdded &&
    ts.isCallExpression(parent.parent) &&
    checker.typeToString(checker.getTypeAtLocation(access)).includes("any")
  ) {
    return parent.parent.arguments.some(createdBy) ? "instances" : undefined;
  }
  if (!isAssignment(parent) || parent.left !== access) return undefined;
  const value = unwrap(parent.right);
  if (ts.isFunctionLike(value)) return "a function";
  const passesThis =
    ts.isCallOrNewExpression(value) && (value.arguments?.some((each) => keepsThis(value, each)) ?? false);
  if (passesThis || (ts.isNewExpression(value) && isUntyped(value))) return "an instance";
  const created = isUntyped(value) ? createdBy(value) : undefined;
  if (created) return created;
  const isFromField =
    isAccess(value) &&
    findAll(value, isAccess, isAccess).some((inner) => inner.expression.kind === ts.SyntaxKind.ThisKeyword);
  return isFromField && checker.getNonNullableType(checker.getTypeAtLocation(value)).flags & ts.TypeFlags.Object
    ? "another field's object"
    : undefined;
}

/** For `new Line()`, and `due || new Date()`. */
function createdBy(wrapped: ts.Expression): Hints["seenToHold"] {
  const value = unwrap(wrapped);
  if (ts.isBinaryExpression(value) && /^(?:\|\||\?\?)$/.test(value.operatorToken.getText())) {
    return createdBy(value.right);
  }
  if (ts.isConditionalExpression(value)) return createdBy(value.whenTrue) ?? createdBy(value.whenFalse);
  if (!ts.isNewExpression(value)) return undefined;
  return value.expression.getText() === "Date" ? "a Date" : "an instance";
}

/** `this` itself, or for a new object a callback to it. A function such as `map` is done with its callback when it returns. */
function keepsThis(call: ts.CallExpression | ts.NewExpression, argument: ts.Expression): boolean {
  const isThis = (node: ts.Node): node is ts.ThisExpression => node.kind === ts.SyntaxKind.ThisKeyword;
  if (isThis(argument) || ts.isCallExpression(call)) return isThis(argument);
  const value = unwrap(argument);
  if (ts.isObjectLiteralExpression(value)) {
    return value.properties.some((each) => ts.isPropertyAssignment(each) && keepsThis(call, each.initializer));
  }
  if (ts.isArrowFunction(value)) return findAll(value, isThis).length > 0;
  const isBound = ts.isCallExpression(value) && isAccess(value.expression) && accessedName(value.expression) === "bind";
  return isBound && value.arguments.some(isThis);
}
