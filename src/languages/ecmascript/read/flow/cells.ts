// A field that is a signal or a ref stands for the value in it.

import ts from "typescript";
import { computed, settled, type Value } from "../../../../fields/values";
import { cellOf, makesCell, ownCellOf } from "../cells";
import { type Access, accessedName, isAccess, unwrap } from "../syntax";
import { assign, evaluate } from "./expressions";
import type { Machine } from "./machine";
import type { Call } from "./repeatability";

/** `signal(size)`, `this.size.set(size)` or `this.size.update(…)`. */
export function evaluateCellCall(machine: Machine, node: Call): Value | undefined {
  const [callee, [first]] = [unwrap(node.expression), node.arguments ?? []];
  const given = (): Value => (first ? evaluate(machine, first) : computed());
  if (makesCell(machine.checker, node)) return { ...settled(given()) };
  const name = isAccess(callee) ? accessedName(callee) : undefined;
  if (!isAccess(callee) || (name !== "set" && name !== "update") || !isOwnCell(machine, callee.expression)) {
    return undefined;
  }
  assign(
    machine,
    callee.expression,
    name === "set" ? given() : computed(evaluate(machine, callee.expression), given()),
  );
  return computed();
}

/** `this.size` for `this.size.value`. */
export function refBehind(machine: Machine, node: Access): ts.Expression | undefined {
  return accessedName(node) === "value" && isOwnCell(machine, node.expression) ? node.expression : undefined;
}

function isOwnCell(machine: Machine, node: ts.Expression): boolean {
  if (!isAccess(node) || node.expression.kind !== ts.SyntaxKind.ThisKeyword) return false;
  const type = machine.checker.getTypeAtLocation(node);
  return cellOf(type) !== undefined && ownCellOf(type, settled(evaluate(machine, node))) !== undefined;
}
