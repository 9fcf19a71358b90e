// From an unchecked read back to its conversion. This only guesses, too.
import ts from "typescript";
import type { Conversion, KeyConversion } from "../../../../methods/conversions";
import { ENCODINGS, isTimestamp } from "../../../../model/encodings";
import { FORMS } from "../../print/forms";
import { findAll } from "../syntax";
import { bare, helperCalled, keysRead } from "./anatomy";
import { resultOf } from "./fingerprint";

export function guessTrusted(node: ts.Expression): KeyConversion | undefined {
  const [key] = keysRead(node);
  return key === undefined ? undefined : { name: key, key, item: guessValue(node), optional: false };
}

function guessValue(wrapped: ts.Expression | undefined): Conversion {
  const node = wrapped && bare(wrapped);
  if (node && ts.isBinaryExpression(node)) return { kind: "nullable", item: guessValue(node.right) };
  if (node && ts.isNewExpression(node)) return { kind: "date" };
  if (node && ts.isConditionalExpression(node)) return guessChoice(node);
  const helper = node && helperCalled(node);
  const encoding = helper && Object.values(ENCODINGS).find((kind) => FORMS[kind].reader === helper);
  if (encoding) return { kind: encoding };
  const converted = node && ts.isCallExpression(node) ? convertedBy(node.expression) : undefined;
  if (converted) return converted;
  if (!node || !ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return { kind: "asIs" };
  const [callback] = findAll(node, ts.isArrowFunction);
  const body = callback && resultOf(callback.body);
  const [first] = node.arguments;
  switch (node.expression.name.text) {
    case "map":
      return {
        kind: "list",
        item: first && ts.isPropertyAccessExpression(first) ? classOf(first) : (convertedBy(first) ?? guessValue(body)),
      };
    case "fromEntries":
      return {
        kind: "record",
        item: guessValue(body && ts.isArrayLiteralExpression(body) ? body.elements[1] : undefined),
        isUnchecked: true,
      };
    default:
      return classOf(node.expression);
  }
}

/** A time that may be null, or a boolean. */
function guessChoice({ whenTrue, whenFalse }: ts.ConditionalExpression): Conversion {
  const time = guessValue(whenTrue);
  if (!isTimestamp(time.kind)) return { kind: "nullable", item: guessValue(whenFalse) };
  const flag: Conversion = { kind: "boolean" };
  const cases = [
    { when: { value: "boolean" }, item: flag },
    { when: { value: "number" }, item: time },
  ];
  return { kind: "byType", cases, items: [flag, time] };
}

function classOf({ expression }: ts.PropertyAccessExpression): Conversion {
  return { kind: "class", name: expression.getText(), items: [] };
}

function convertedBy(node: ts.Node | undefined): Conversion | undefined {
  const [converter] = node && ts.isCallExpression(node) && helperCalled(node) === "convertedBy" ? node.arguments : [];
  return converter && { kind: "converted", name: converter.getText() };
}
