import ts from "typescript";
import { unwrap } from "../syntax";
import { evaluate } from "./expressions";
import type { Machine } from "./machine";
import { typeOfSlot } from "./origins";
import { readProperty } from "./properties";
import { negated, plainTest, slotsOf, type Test, type Value } from "../../../../fields/values";

const Kind = ts.SyntaxKind;
const EQUAL = [Kind.EqualsEqualsToken, Kind.EqualsEqualsEqualsToken];
const UNEQUAL = [Kind.ExclamationEqualsToken, Kind.ExclamationEqualsEqualsToken];

/** Evaluates a condition, and recognises the ways of asking "was this parameter given?". */
export function testOf(machine: Machine, wrapped: ts.Expression): Test {
  const node = unwrap(wrapped);
  if (ts.isPrefixUnaryExpression(node) && node.operator === Kind.ExclamationToken) {
    return negated(testOf(machine, node.operand));
  }
  if (ts.isCallExpression(node) && node.expression.getText() === "Array.isArray" && node.arguments[0]) {
    return hasType(machine, evaluate(machine, node.arguments[0]));
  }
  return (ts.isBinaryExpression(node) ? comparison(machine, node) : undefined) ?? isGiven(evaluate(machine, node));
}

function comparison(machine: Machine, { left, operatorToken: { kind }, right }: ts.BinaryExpression): Test | undefined {
  if (kind === Kind.AmpersandAmpersandToken) return both(testOf(machine, left), testOf(machine, right));
  if (kind === Kind.BarBarToken) return negated(both(negated(testOf(machine, left)), negated(testOf(machine, right))));
  if (kind === Kind.InstanceOfKeyword) return hasType(machine, evaluate(machine, left));
  if (kind === Kind.InKeyword && ts.isStringLiteral(left)) {
    return isGiven(readProperty(machine, evaluate(machine, right), left.text));
  }
  if (!EQUAL.includes(kind) && !UNEQUAL.includes(kind)) return undefined;

  const isNothing = (node: ts.Expression): boolean =>
    /^(?:undefined|null|void 0|["']undefined["'])$/.test(node.getText());
  const [subject, other] = isNothing(left) ? [right, left] : [left, right];
  if (!isNothing(other) && !ts.isTypeOfExpression(subject)) return undefined;
  const value = evaluate(machine, ts.isTypeOfExpression(subject) ? subject.expression : subject);
  const whenEqual = isNothing(other) ? negated(isGiven(value)) : hasType(machine, value);
  return EQUAL.includes(kind) ? whenEqual : negated(whenEqual);
}

function isGiven(value: Value): Test {
  return { ...plainTest(slotsOf(value)), givenIfTrue: value.kind === "held" ? [value.slot] : [] };
}

/** A type test asks only whether a parameter was given when it has just one type. */
function hasType({ checker }: Machine, value: Value): Test {
  if (value.kind === "held") value.slot.isUsedWhole = true;
  const type = value.kind === "held" ? checker.getNonNullableType(typeOfSlot(value.slot)) : undefined;
  const isSingle = type && (!type.isUnion() || (type.flags & ts.TypeFlags.Boolean) !== 0);
  return isSingle ? isGiven(value) : plainTest(slotsOf(value));
}

function both(a: Test, b: Test): Test {
  const onlyAsks = (test: Test): boolean => test.from.every((slot) => test.givenIfTrue.includes(slot));
  const givenIfTrue = onlyAsks(a) && onlyAsks(b) ? [...a.givenIfTrue, ...b.givenIfTrue] : [];
  return { from: [...new Set([...a.from, ...b.from])], givenIfTrue, givenIfFalse: [] };
}
