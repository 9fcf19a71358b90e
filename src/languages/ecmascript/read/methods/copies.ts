// The fields that a hand-written reader fills with parsed JSON as it is.
import ts from "typescript";
import type { FieldFacts } from "../../../../fields/facts";
import { isWithin } from "../../../../fields/values";
import type { Analysis } from "../analyse";
import { innerNameOf, memberNamed } from "../find";
import { isAssignment } from "../flow/expressions";
import { accessedName, findAll, isAccess, nameText, unwrap } from "../syntax";
import { creationIn, isMethod } from "./anatomy";

export function copiedByReader({ node, fields, parameters }: Analysis, name: "fromDict" | "fromJSON"): FieldFacts[] {
  const reader = memberNamed(node, name, true);
  const json = isMethod(reader) ? reader.parameters[0]?.name.getText() : undefined;
  if (!isMethod(reader) || json === undefined) return [];
  const isRaw = (wrapped: ts.Expression | undefined): boolean => {
    const value = wrapped && unwrap(wrapped);
    if (!value || ts.isIdentifier(value)) return value?.text === json;
    if (ts.isCallExpression(value)) return value.expression.getText() === "JSON.parse";
    if (!ts.isObjectLiteralExpression(value)) return isAccess(value) && isRaw(value.expression);
    return value.properties.some((each) => ts.isSpreadAssignment(each) && isRaw(each.expression));
  };
  const copiesAll = findAll(reader.body, ts.isCallExpression).some(
    (call) => /^Object\.(?:assign|setPrototypeOf)$/.test(call.expression.getText()) && call.arguments.some(isRaw),
  );
  const creation = creationIn(reader, innerNameOf(node))?.call;
  const given = creation && ts.isNewExpression(creation) ? (creation.arguments ?? []) : [];
  const rawSlots = parameters.filter((_, index) => isRaw(given[index])).map(({ slot }) => slot);
  const assignments = findAll(reader.body, isAssignment);
  const properties = findAll(reader.body, ts.isPropertyAssignment);

  return fields.filter(({ name: field, value }) => {
    const values = [
      ...assignments.filter(({ left }) => isAccess(left) && accessedName(left) === field).map(({ right }) => right),
      ...properties.filter((each) => nameText(each.name) === field).map(({ initializer }) => initializer),
    ];
    if (values.length > 0) return values.every(isRaw);
    return (
      copiesAll || (value?.kind === "held" && !value.copied && rawSlots.some((slot) => isWithin(value.slot, slot)))
    );
  });
}
