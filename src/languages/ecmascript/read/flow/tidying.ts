// The calls and operators that would give their own result back unchanged.

import ts from "typescript";
import { clamped, limited, onlyTidies, tidied } from "../../../../fields/tidying";
import type { Step } from "../../../../fields/tidying-steps";
import { computed, type Computed, type Tidied, type Value, waysOf } from "../../../../fields/values";
import { accessedName, isAccess, unwrap } from "../syntax";
import { functionIn, invoke } from "./calls";
import { evaluate } from "./expressions";
import type { Machine } from "./machine";
import { newSlot, typeOfSlot } from "./origins";
import type { Call } from "./repeatability";

const Kind = ts.SyntaxKind;
const METHODS: [RegExp, Step][] = [
  [/^trim(?:Start|End|Left|Right)?$/, { kind: "trim" }],
  [/^to(?:Locale)?LowerCase$/, { kind: "lower" }],
  [/^to(?:Locale)?UpperCase$/, { kind: "upper" }],
  [/^(?:sort|toSorted)$/, { kind: "rearrange" }],
  [/^(?:normalize|padStart|padEnd)$/, { kind: "other" }],
];
const FUNCTIONS: [RegExp, Step][] = [
  [/^Math\.(?:round|floor|ceil|trunc)$/, { kind: "round" }],
  [/^Math\.abs$/, { kind: "atLeast", bound: 0 }],
  [/^(?:Math\.(?:sign|fround)|Number|String|Boolean|BigInt|URL|path\.(?:resolve|normalize))$/, { kind: "other" }],
];
/** One character, or one of a set. */
const CHARACTER = String.raw`(?:\\[^bB\d]|\[(?:\\.|[^\]\\])+\]|[^\\^$.*+?()[\]|])`;
const EACH_RUN = new RegExp(String.raw`^/${CHARACTER}\+?/[a-z]*g[a-z]*$`);
const RUN_AT_END = new RegExp(String.raw`^/(?:\^${CHARACTER}\+|${CHARACTER}\+\$)/[a-z]*$`);

/** `result`, with the slots that the call only tidies. What it gives must be fit to be passed as that slot. */
export function asTidyingCall(
  machine: Machine,
  node: Call,
  result: Computed,
  receiver: Value | undefined,
  values: Value[],
): Computed {
  if (result.from.length === 0) return result;
  const { checker } = machine;
  const fits = ({ source }: Tidied): boolean =>
    checker.isTypeAssignableTo(checker.getNonNullableType(checker.getTypeAtLocation(node)), typeOfSlot(source.slot));
  return { ...result, tidied: byName(machine, node, result, receiver, values).tidied?.filter(fits) ?? [] };
}

function byName(
  machine: Machine,
  node: Call,
  result: Computed,
  receiver: Value | undefined,
  values: Value[],
): Computed {
  const callee = unwrap(node.expression);
  const [whole, name] = [callee.getText(), isAccess(callee) ? (accessedName(callee) ?? "") : callee.getText()];
  if (whole === "Math.max" || whole === "Math.min") {
    return limited(result, name === "max" ? "atLeast" : "atMost", values);
  }
  if (/^clamp$/i.test(name) && values.length === 3) return clamped(result, values);
  const step = values.length === 1 ? FUNCTIONS.find(([pattern]) => pattern.test(whole))?.[1] : undefined;
  if (step) return tidied(result, values[0], step);
  const method = isAccess(callee) && waysOf(receiver).length > 0 && methodStep(machine, node, name, receiver, values);
  return method ? tidied(result, receiver, method, values) : result;
}

function methodStep(
  machine: Machine,
  node: Call,
  name: string,
  receiver: Value | undefined,
  [callback]: Value[],
): Step | undefined {
  const [first, second] = node.arguments ?? [];
  const holdsIf = (condition: boolean, kind: "other" | "rearrange" = "other"): Step | undefined =>
    condition ? { kind } : undefined;
  switch (name) {
    case "slice":
    case "substring":
      // Cutting trimmed text may leave a space at its end.
      return holdsIf(receiver?.kind === "held" && first?.getText() === "0" && !!second && isCount(second));
    case "replace":
    case "replaceAll": {
      if (!first || !second || !ts.isStringLiteralLike(second) || second.text.length > 1) return undefined;
      if (ts.isStringLiteralLike(first)) return holdsIf(name === "replaceAll" && first.text.length === 1);
      return holdsIf(EACH_RUN.test(first.getText()) || (second.text === "" && RUN_AT_END.test(first.getText())));
    }
    case "filter":
      return holdsIf(first?.getText() === "Boolean" || functionIn(callback)?.parameters.length === 1, "rearrange");
    case "map":
      return holdsIf(tidiesItems(machine, functionIn(callback), node), "rearrange");
    default:
      return METHODS.find(([pattern]) => pattern.test(name))?.[1];
  }
}

function isCount(node: ts.Expression): boolean {
  return ts.isNumericLiteral(node) || /^(?:\w+\.)?[A-Z][A-Z\d_]*$/.test(node.getText());
}

/** As in `tags.map((tag) => tag.trim())`. The callback runs on a state of its own, which is thrown away. */
function tidiesItems(machine: Machine, callback: ts.FunctionLikeDeclaration | undefined, site: ts.Node): boolean {
  const [parameter, second] = callback?.parameters ?? [];
  if (!callback || !parameter || second) return false;
  const slot = newSlot({ name: parameter.name.getText() }, machine.checker.getTypeAtLocation(parameter));
  const trial: Machine = { ...machine, state: machine.state.fork(), unfollowed: [] };
  const item = invoke(trial, callback, machine.frame.self, [{ kind: "held", slot }], site);
  machine.budget = trial.budget;
  return onlyTidies(item, slot);
}

/** `n % 360`, `n | 0` and `Math.round(n * 100) / 100`. */
export function asTidyingOperation(machine: Machine, node: ts.BinaryExpression, operands: Value[]): Computed {
  const [result, [left, ...others]] = [computed(...operands), operands];
  switch (node.operatorToken.kind) {
    case Kind.PercentToken:
    case Kind.PercentEqualsToken:
    case Kind.AmpersandToken:
      return tidied(result, left, { kind: "other" }, others);
    case Kind.BarToken:
    case Kind.GreaterThanGreaterThanGreaterThanToken:
      return node.right.getText() === "0" ? tidied(result, left, { kind: "round" }) : result;
    case Kind.SlashToken: {
      const call = unwrap(node.left);
      const [scaled] = ts.isCallExpression(call) && call.expression.getText() === "Math.round" ? call.arguments : [];
      const isScaledBack =
        scaled &&
        ts.isBinaryExpression(scaled) &&
        scaled.operatorToken.kind === Kind.AsteriskToken &&
        scaled.right.getText() === node.right.getText();
      return isScaledBack ? tidied(result, evaluate(machine, scaled.left), { kind: "round" }, others) : result;
    }
    default:
      return result;
  }
}

/** `typeof at === "string" ? new Date(at) : at` converts into the type that it lets through. */
export function asConversion(
  { checker }: Machine,
  node: ts.ConditionalExpression,
  result: Value,
  sides: Value[],
): Value {
  const test = unwrap(node.condition);
  const isTypeTest = ts.isBinaryExpression(test)
    ? test.operatorToken.kind === Kind.InstanceOfKeyword || ts.isTypeOfExpression(test.left)
    : ts.isCallExpression(test) && test.expression.getText() === "Array.isArray";
  if (!isTypeTest || result.kind !== "computed" || result.from.length !== 1 || result.tidied?.length) return result;
  const types = [node.whenTrue, node.whenFalse].map((side) => checker.getTypeAtLocation(side));
  const index = sides.findIndex(({ kind }) => kind === "held");
  const [kept, made] = [types[index], types[1 - index]];
  const isClosed =
    kept && made && !((kept.flags | made.flags) & ts.TypeFlags.Any) && checker.isTypeAssignableTo(made, kept);
  return isClosed ? tidied(result, sides[index], { kind: "other" }) : result;
}
