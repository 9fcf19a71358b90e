// Slots and values are plain facts. What the compiler knows of them is kept beside them, here.
import type ts from "typescript";
import type { Slot, Value } from "../../../../fields/values";

const types = new WeakMap<Slot, ts.Type>();
const nodes = new WeakMap<Value, ts.Expression>();

export function newSlot(facts: Omit<Slot, "children">, type: ts.Type): Slot {
  const slot = { ...facts, children: new Map() };
  types.set(slot, type);
  return slot;
}

export function typeOfSlot(slot: Slot): ts.Type {
  const type = types.get(slot);
  if (!type) throw new Error(`The slot ${slot.name} has no type.`);
  return type;
}

/** Notes that `value` is the literal or the function `node`. */
export function writtenAs(value: Value, node: ts.Expression): Value {
  nodes.set(value, node);
  return value;
}

export function nodeOf(value: Value | undefined): ts.Expression | undefined {
  return value && nodes.get(value);
}
