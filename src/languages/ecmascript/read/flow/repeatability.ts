// What happens when the constructor runs again: some calls give another value, and some change nothing a second time.
import ts from "typescript";
import { declaredSymbol } from "../lineage";
import { accessedName, findAll, isAccess, unwrap } from "../syntax";
import type { Slot, Value } from "../../../../fields/values";

export type Call = ts.CallExpression | ts.NewExpression;

const VARYING = /^(?:now|hrtime|random\w*|getRandomValues|uuid\w*|v[147]|nanoid|ulid|cuid)$/i;
const TIDYING_METHODS = /^(?:trim(?:Start|End)?|to(?:Lower|Upper)Case|normalize)$/;
const TIDYING_FUNCTIONS = /^Math\.(?:round|floor|ceil|trunc|abs)$/;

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

/** The slot of `email` in `email.trim().toLowerCase()`, whose result would pass the same calls unchanged. */
export function tidiedSlot(node: Call, receiver: Value | undefined, values: Value[]): Slot | undefined {
  const callee = unwrap(node.expression);
  if (!ts.isPropertyAccessExpression(callee)) return undefined;
  const isMethod = values.length === 0 && TIDYING_METHODS.test(callee.name.text);
  const subject = isMethod ? receiver : TIDYING_FUNCTIONS.test(callee.getText()) ? values[0] : undefined;
  if (subject?.kind === "held") return subject.slot;
  return subject?.kind === "computed" ? subject.tidied : undefined;
}
