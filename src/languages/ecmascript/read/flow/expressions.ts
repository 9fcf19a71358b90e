import ts from "typescript";
import { tidied } from "../../../../fields/tidying";
import {
  computed,
  either,
  type Layer,
  negated,
  type Replaced,
  type Test,
  type Value,
  withDefault,
} from "../../../../fields/values";
import { type Access, accessedName, findAll, hasModifier, isAccess, nameText, oneLine, unwrap } from "../syntax";
import { evaluateCall } from "./calls";
import { refBehind } from "./cells";
import { testOf } from "./conditions";
import { branch, type Machine, mutate, noteUnfollowed, variableOf } from "./machine";
import { writtenAs } from "./origins";
import { fieldNamed, keysOfType, readField, readProperty, writeField } from "./properties";
import { asConversion, asTidyingOperation } from "./tidying";

const Kind = ts.SyntaxKind;

export function evaluate(machine: Machine, wrapped: ts.Expression): Value {
  const node = unwrap(wrapped);
  const { checker } = machine;
  machine.budget--;
  if (node.kind === Kind.ThisKeyword || node.kind === Kind.SuperKeyword) return machine.frame.self;
  if (isLiteral(machine, node)) return writtenAs({ ...computed(), literal: oneLine(node) }, node);
  if (isEmpty(node)) return { ...computed(), isEmpty: true };
  if (ts.isIdentifier(node)) return machine.state.variables.get(variableOf(machine, node) ?? node) ?? computed();
  if (isAccess(node)) return read(machine, node);
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) return evaluateCall(machine, node);
  if (ts.isBinaryExpression(node)) return evaluateBinary(machine, node);
  if (ts.isConditionalExpression(node)) {
    const sides: Value[] = [];
    const side = (part: ts.Expression) => (): Value => noted(sides, evaluate(machine, part));
    const result = choose(machine, testOf(machine, node.condition), side(node.whenTrue), side(node.whenFalse));
    return asConversion(machine, node, result, sides);
  }
  if (ts.isObjectLiteralExpression(node)) {
    return { kind: "object", layers: node.properties.map((property) => layerOf(machine, property)) };
  }
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return writtenAs(captured(machine, node), node);
  if (ts.isClassExpression(node)) return captured(machine, node);
  if (isStep(node)) return step(machine, node);
  if (isNot(node) && isNot(node.operand)) {
    const value = evaluate(machine, node.operand.operand);
    const isFlag = checker.isTypeAssignableTo(
      checker.getBooleanType(),
      checker.getTypeAtLocation(node.operand.operand),
    );
    return isFlag ? tidied(computed(value), value, { kind: "other" }) : computed(value);
  }

  const [only, second] = ts.isArrayLiteralExpression(node) ? node.elements : [];
  if (only && !second && ts.isSpreadElement(only)) return copyOf(machine, only.expression);
  const operands = findAll(node, ts.isExpression, (inner) => !ts.isExpression(inner) && !ts.isTypeNode(inner)).slice(1);
  return computed(...operands.map((operand) => evaluate(machine, operand)));
}

/** A counter outside the new object, as in `Ticket.next++`, has moved on when the constructor runs again. */
function step(machine: Machine, node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression): Value {
  const counter = unwrap(node.operand);
  const declaration = machine.checker.getSymbolAtLocation(counter)?.valueDeclaration;
  const isShared =
    declaration &&
    (isAccess(counter)
      ? hasModifier(declaration, Kind.StaticKeyword)
      : !ts.findAncestor(declaration, ts.isFunctionLike));
  return assign(machine, counter, {
    ...computed(evaluate(machine, counter)),
    ...(isShared && { varying: oneLine(node) }),
  });
}

/** `[...x]`, `new Set(x)` and the like, which is a plain copy unless it splits a string. */
export function copyOf(machine: Machine, node: ts.Expression): Value {
  const value = evaluate(machine, node);
  const isText = machine.checker.getTypeAtLocation(node).flags & ts.TypeFlags.StringLike;
  if (isText) return computed(value);
  return value.kind === "held" ? { ...value, copied: true } : tidied(computed(value), value, { kind: "rearrange" });
}

function isEmpty(node: ts.Node): boolean {
  return ts.isIdentifier(node) ? node.text === "undefined" : ts.isArrayLiteralExpression(node) && !node.elements[0];
}

function isNot(node: ts.Node): node is ts.PrefixUnaryExpression {
  return ts.isPrefixUnaryExpression(node) && node.operator === Kind.ExclamationToken;
}

export function isStep(node: ts.Node): node is ts.PrefixUnaryExpression | ts.PostfixUnaryExpression {
  const isUnary = ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node);
  return isUnary && (node.operator === Kind.PlusPlusToken || node.operator === Kind.MinusMinusToken);
}

export function isAssignment(node: ts.Node): node is ts.BinaryExpression {
  return (
    ts.isBinaryExpression(node) &&
    node.operatorToken.kind >= Kind.FirstAssignment &&
    node.operatorToken.kind <= Kind.LastAssignment
  );
}

function isLiteral({ checker }: Machine, node: ts.Expression): boolean {
  if (ts.isPrefixUnaryExpression(node)) return ts.isNumericLiteral(node.operand);
  if (ts.isPropertyAccessExpression(node)) {
    return ((checker.getSymbolAtLocation(node)?.flags ?? 0) & ts.SymbolFlags.EnumMember) !== 0;
  }
  const isKeyword = node.kind === Kind.TrueKeyword || node.kind === Kind.FalseKeyword || node.kind === Kind.NullKeyword;
  return isKeyword || (ts.isLiteralExpression(node) && !ts.isRegularExpressionLiteral(node));
}

/** A function depends on the variables that it closes over. */
function captured(machine: Machine, node: ts.Node): ReturnType<typeof computed> {
  return computed(
    ...findAll(node, ts.isIdentifier).map((name) => machine.state.variables.get(variableOf(machine, name) ?? name)),
  );
}

function layerOf(machine: Machine, property: ts.ObjectLiteralElementLike): Layer {
  if (ts.isSpreadAssignment(property)) {
    const keys = keysOfType(machine, machine.checker.getTypeAtLocation(property.expression));
    return { spread: evaluate(machine, property.expression), keys };
  }
  const name = nameText(property.name) ?? "";
  if (ts.isShorthandPropertyAssignment(property)) return { name, value: evaluate(machine, property.name) };
  return {
    name,
    value: ts.isPropertyAssignment(property) ? evaluate(machine, property.initializer) : captured(machine, property),
  };
}

function fieldAt(machine: Machine, node: Access, name: string): ts.Symbol | undefined {
  // `super.x` is the base's accessor, not the one that overrides it.
  const inherited = node.expression.kind === Kind.SuperKeyword ? machine.checker.getSymbolAtLocation(node) : undefined;
  return inherited ?? fieldNamed(machine, ts.isPropertyAccessExpression(node) ? node.name : node, name);
}

function read(machine: Machine, node: Access): Value {
  const ref = refBehind(machine, node);
  if (ref) return evaluate(machine, ref);
  const object = evaluate(machine, node.expression);
  const name = accessedName(node);
  if (name === undefined) {
    return computed(
      object,
      ts.isElementAccessExpression(node) ? evaluate(machine, node.argumentExpression) : undefined,
    );
  }
  return object.kind === "this"
    ? (readField(machine, fieldAt(machine, node, name)) ?? computed())
    : readProperty(
        machine,
        object.kind === "held" && ts.isOptionalChain(node) ? withDefault(object, computed()) : object,
        name,
      );
}

function noted(values: Value[], value: Value): Value {
  values.push(value);
  return value;
}

function choose(machine: Machine, test: Test, whenTrue: () => Value, whenFalse: () => Value): Value {
  const values: Value[] = [];
  const side = (run: () => Value) => (): boolean => values.push(run()) > 0;
  branch(machine, test, side(whenTrue), side(whenFalse));
  return either(test, values[0], values[1]) ?? computed();
}

function evaluateBinary(machine: Machine, node: ts.BinaryExpression): Value {
  const right = (): Value => evaluate(machine, node.right);
  switch (node.operatorToken.kind) {
    case Kind.EqualsToken:
      return assign(machine, node.left, right());
    case Kind.CommaToken:
      evaluate(machine, node.left);
      return right();
    case Kind.AmpersandAmpersandToken:
      // In `name && name.trim()`, an empty name stays as it is.
      return choose(machine, testOf(machine, node.left), right, () => ({ ...computed(), isEmpty: true }));
    case Kind.QuestionQuestionToken:
    case Kind.BarBarToken:
    case Kind.QuestionQuestionEqualsToken:
    case Kind.BarBarEqualsToken: {
      const left = evaluate(machine, node.left);
      const { from } = computed(left);
      const fallbacks: Value[] = [];
      choose(
        machine,
        negated({ from, givenIfTrue: from, givenIfFalse: [] }),
        () => noted(fallbacks, right()),
        computed,
      );
      const value = withDefault(left, fallbacks[0] ?? computed(), replacedByOperator(node));
      return isAssignment(node) ? assign(machine, node.left, value) : value;
    }
    default: {
      const operands = operandsOf(node).map((operand) => evaluate(machine, operand));
      const value = asTidyingOperation(machine, node, operands);
      return isAssignment(node) ? assign(machine, node.left, value) : value;
    }
  }
}

/** `x ?? null` leaves null as it is, and `x || 0` leaves 0. */
function replacedByOperator({ operatorToken, right }: ts.BinaryExpression): Replaced {
  if (/^(?:null|undefined)$/.test(right.getText())) return "nothing";
  return operatorToken.getText().startsWith("||") && !/^(?:0|""|''|false)$/.test(right.getText()) ? "falsy" : "null";
}

/** The terms of `a + b + c`, found without recursion, since generated code has sums of thousands. */
function operandsOf(node: ts.BinaryExpression): ts.Expression[] {
  const operands = [node.right];
  let { left } = node;
  for (; ts.isBinaryExpression(left) && left.operatorToken.kind === Kind.PlusToken; left = left.left) {
    operands.push(left.right);
  }
  return [left, ...operands.reverse()];
}

export function assign(machine: Machine, wrapped: ts.Expression, value: Value): Value {
  const target = unwrap(wrapped);
  if (ts.isIdentifier(target)) machine.state.variables.set(variableOf(machine, target) ?? target, value);
  else if (isAccess(target)) {
    const ref = refBehind(machine, target);
    if (ref) assign(machine, ref, value);
    else assignProperty(machine, target, value);
  } else if (ts.isBinaryExpression(target)) {
    assign(machine, target.left, withDefault(value, evaluate(machine, target.right)));
  } else if (ts.isSpreadElement(target)) assign(machine, target.expression, value);
  else if (ts.isArrayLiteralExpression(target)) {
    for (const element of target.elements) assign(machine, element, computed(value));
  } else if (ts.isObjectLiteralExpression(target)) {
    for (const property of target.properties) {
      const part = readProperty(machine, value, nameText(property.name) ?? "");
      if (ts.isPropertyAssignment(property)) assign(machine, property.initializer, part);
      else if (ts.isShorthandPropertyAssignment(property)) assign(machine, property.name, part);
      else if (ts.isSpreadAssignment(property)) assign(machine, property.expression, computed(value));
    }
  }
  return value;
}

function assignProperty(machine: Machine, target: Access, value: Value): void {
  const object = evaluate(machine, target.expression);
  const name = accessedName(target);
  const index = ts.isElementAccessExpression(target) ? evaluate(machine, target.argumentExpression) : undefined;
  if (object.kind === "this") {
    if (name === undefined) noteUnfollowed(machine, target.parent, [value, index]);
    else writeField(machine, fieldAt(machine, target, name), value);
  } else if (object.kind === "object" && name !== undefined) {
    machine.state.replace(object, { kind: "object", layers: [...object.layers, { name, value }] });
  } else if (object.kind !== "held") {
    // A write into a parameter, such as `child.parent = this`, is one that the constructor can repeat.
    mutate(machine, outermost(machine, target.expression), [value, index]);
  }
}

/** The value of `this.a` or `a`, for `this.a.b.c` or `a.b.c`, unless a slot is on the way. */
export function outermost(machine: Machine, wrapped: ts.Expression): Value {
  const node = unwrap(wrapped);
  const value = evaluate(machine, node);
  if (!isAccess(node) || value.kind === "held") return value;
  const holder = outermost(machine, node.expression);
  return holder.kind === "this" || holder.kind === "held" ? value : holder;
}
