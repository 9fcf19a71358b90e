// Angular's signals and Vue's refs: fields that keep their value in an object of their own.

import ts from "typescript";
import type { Computed, Held } from "../../../fields/values";
import type { Cell } from "../../../model/classes";
import { typeOfSlot } from "./flow/origins";

const REF = /^(?:Ref|ShallowRef)$/;
const COMPUTED = /^(?:Signal|(?:Writable)?ComputedRef)$/;
const MAKER = /(?:^|\.)(?:signal|model|ref|shallowRef)$/;

/** The kind of cell that a type is, if its value can be both read and set. */
export function cellOf(type: ts.Type): Cell | undefined {
  // A model is a signal twice over, by its two bases.
  const reads = type.getCallSignatures();
  if (reads.length > 0) {
    return reads.every(({ parameters }) => parameters.length === 0) && type.getProperty("set") ? "signal" : undefined;
  }
  const owners = type.getProperty("value")?.declarations?.map(({ parent }) => parent) ?? [];
  // A type of the project's that has the same name has no brand.
  const isRef =
    owners.some((owner) => ts.isInterfaceDeclaration(owner) && REF.test(owner.name.text)) &&
    type.getProperties().some(({ escapedName }) => String(escapedName).startsWith("__@"));
  return isRef && !isComputedCell(type) ? "ref" : undefined;
}

export function isComputedCell(type: ts.Type): boolean {
  const name = (type.aliasSymbol ?? type.getSymbol())?.name ?? "";
  const isReadOnly = type.getCallSignatures().length > 0 && !type.getProperty("set");
  return COMPUTED.test(name) && (isReadOnly || name !== "Signal");
}

/** The type of the value in a cell. Vue's own type for it has lost the classes that `ref` was given. */
export function contentOf(checker: ts.TypeChecker, symbol: ts.Symbol): ts.Type {
  const type = checker.getTypeOfSymbol(symbol);
  const [read] = type.getCallSignatures();
  if (read) return read.getReturnType();
  const { valueDeclaration: node } = symbol;
  const call = node && ts.isPropertyDeclaration(node) && !node.type ? node.initializer : undefined;
  const given = call && makesCell(checker, call) ? checker.getResolvedSignature(call)?.parameters[0] : undefined;
  return checker.getTypeOfSymbol(given ?? type.getProperty("value") ?? symbol);
}

/** `signal(0)` and the like, which hold their first argument. */
export function makesCell(checker: ts.TypeChecker, node: ts.Node): node is ts.CallExpression {
  return (
    ts.isCallExpression(node) &&
    MAKER.test(node.expression.getText()) &&
    cellOf(checker.getTypeAtLocation(node)) !== undefined
  );
}

/** A cell that the constructor is given belongs to its caller. */
export function ownCellOf(type: ts.Type, value: Held | Computed | undefined): Cell | undefined {
  const isGiven = value?.kind === "held" && cellOf(typeOfSlot(value.slot).getNonNullableType()) !== undefined;
  return value && !isGiven ? cellOf(type) : undefined;
}
