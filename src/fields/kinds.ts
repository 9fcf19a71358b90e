// Sorts the fields of a class into stored, derived, constant and transient, and finds the lost parameters.
import type { FieldKind } from "../model/report";
import type { FieldFacts, Tags } from "./facts";
import { type Computed, type Held, isWithin, type Slot } from "./values";

type Kept = Held | Computed | undefined;

export function heldSlots(values: Iterable<Kept>): Set<Slot> {
  return new Set([...values].flatMap((value) => (value?.kind === "held" ? [value.slot] : [])));
}

/**
 * Where a field holds a whole options object, one that holds a part of it is rebuilt from that. The parts of an instance
 * do not add up to it once the constructor needs its methods.
 */
export function asPartOfHeld(value: Kept, held: ReadonlySet<Slot>): Kept {
  if (value?.kind !== "held") return value;
  for (let outer = value.slot.parent; outer; outer = outer.parent) {
    if (held.has(outer) || (outer.isInstance && outer.isUsedWhole)) return { kind: "computed", from: [value.slot] };
  }
  return value;
}

/** `isFixed` says that the field can never hold another value. */
export function kindOf(value: Kept, isFixed: boolean, { tag }: Tags): FieldKind {
  if (tag === "transient") return "transient";
  if (value?.kind === "held") return "stored";
  if (value && value.from.length > 0) return "derived";
  return value?.literal !== undefined && isFixed ? "constant" : "transient";
}

/** A transient field that loses nothing: the class gives its base a constant for it, and no method changes that. */
export function isPassedConstant({ value, changedBy }: FieldFacts): boolean {
  return value?.kind === "computed" && value.passed !== undefined && changedBy.length === 0;
}

/** A parameter of which nothing is kept is lost whole. Of an options object that is kept in part, the rest is lost. */
export function lostIn(slot: Slot, held: ReadonlySet<Slot>, declaredOptions: (slot: Slot) => string[]): string[] {
  if (held.has(slot)) return [];
  if (![...held].some((other) => isWithin(other, slot))) return [slot.name];
  const declared = slot.isInstance ? [] : declaredOptions(slot);
  return (declared.length > 0 ? declared : [...slot.children.keys()]).flatMap((name) => {
    const child = slot.children.get(name);
    return child ? lostIn(child, held, declaredOptions) : [optionName(slot, name)];
  });
}

/** `options.size`, or just `size` where the parameter is a destructuring pattern and has no name. */
export function optionName(parent: Slot, name: string): string {
  return parent.name.startsWith("{") ? name : `${parent.name}.${name}`;
}
