// The calls that give another value when the constructor runs again.
import ts from "typescript";
import { declaredSymbol } from "../lineage";
import { accessedName, findAll, isAccess, unwrap } from "../syntax";

export type Call = ts.CallExpression | ts.NewExpression;

const VARYING = /^(?:now|hrtime|random\w*|getRandomValues|uuid\w*|v[147]|nanoid|ulid|cuid)$/i;

/** Whether a call reads the clock or makes a random value, itself or in the function that it names. */
export function varies(checker: ts.TypeChecker, node: Call): boolean {
  if (variesItself(node)) return true;
  const symbol = ts.isCallExpression(node) ? checker.getSymbolAtLocation(node.expression) : undefined;
  const declaration = symbol && declaredSymbol(checker, symbol).valueDeclaration;
  return declaration !== undefined && findAll(declaration, ts.isCallOrNewExpression).some(variesItself);
}

function variesItself(node: Call): boolean {
  const callee = unwrap(node.expression);
  const name = (isAccess(callee) ? accessedName(callee) : ts.isIdentifier(callee) ? callee.text : undefined) ?? "";
  return ts.isNewExpression(node) ? name === "Date" && !node.arguments?.length : VARYING.test(name);
}
