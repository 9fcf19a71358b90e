// The parts of the methods that `print/mappings.ts` writes, known by the helpers that they call.
import ts from "typescript";
import type { Mappings } from "../../../../model/mappings";
import type { HelperName } from "../../print/helper-names";
import { findAll } from "../syntax";
import { dictLiteralIn, helperCalled, isMethod } from "./anatomy";

const LEADING: readonly (HelperName | undefined)[] = [
  "flattenKeys",
  "setBackReference",
  "isInGraph",
  "hasGraphId",
  "isRestored",
  "noteRestored",
];

export function mappingsIn(toDict: ts.Node | undefined): Mappings {
  const method = isMethod(toDict) ? toDict : undefined;
  const helpers = method?.body.statements.map(leadingHelper) ?? [];
  const literal = method && dictLiteralIn(method);
  const [list] = (literal && nestingAround(literal)?.arguments) ?? [];
  return {
    parents: list ? findAll(list, ts.isStringLiteralLike).map(({ text }) => text) : [],
    hasIdentity: helpers.includes("hasGraphId"),
    opensGraph: helpers.includes("isInGraph"),
  };
}

export function isMappingStatement(node: ts.Statement): boolean {
  return LEADING.includes(leadingHelper(node));
}

/** The helper that a statement calls, tests, or assigns the result of. */
function leadingHelper(statement: ts.Statement): HelperName | undefined {
  if (!ts.isIfStatement(statement) && !ts.isExpressionStatement(statement)) return undefined;
  const node = statement.expression;
  const isAssigned = ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken;
  return helperCalled(isAssigned ? node.right : ts.isPrefixUnaryExpression(node) ? node.operand : node);
}

export function isIdEntry(node: ts.Node): boolean {
  return ts.isPropertyAssignment(node) && helperCalled(node.initializer) === "graphIdOf";
}

export function nestingAround({ parent }: ts.ObjectLiteralExpression): ts.CallExpression | undefined {
  return ts.isCallExpression(parent) && helperCalled(parent) === "nestKeys" ? parent : undefined;
}
