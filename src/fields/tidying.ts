// A parameter that is only tidied on its way to a field can be passed back, since a second pass changes nothing.
//
//   this.name = name.trim();          stored
//   this.hp = Math.min(hp, this.max); stored, if max is
//   this.size = size * 2;             derived
import type { FieldFacts } from "./facts";
import { heldSlots } from "./kinds";
import type { Step } from "./tidying-steps";
import {
  computed,
  type Computed,
  type Held,
  inputsOf,
  isWithin,
  overlaps,
  settled,
  type Slot,
  slotsOf,
  type Tidied,
  type Value,
  waysOf,
} from "./values";

/** `result` is `subject` after `step`, which also looks at `others`. */
export function tidied(result: Computed, subject: Value | undefined, step: Step, others: Value[] = []): Computed {
  return { ...result, tidied: waysAfter(subject, [step], others) };
}

/** `max(a, b)` keeps each operand at least as great as the others. */
export function limited(result: Computed, kind: "atLeast" | "atMost", operands: Value[]): Computed {
  const ways = operands.flatMap((subject, index) => {
    const others = operands.toSpliced(index, 1);
    const steps = others.map((other): Step => ({ kind, bound: numberIn(other) }));
    return waysAfter(subject, steps, others);
  });
  return { ...result, tidied: operands.length > 1 ? ways : [] };
}

/** `clamp(subject, low, high)`, where libraries differ in the order of the three. */
export function clamped(result: Computed, operands: Value[]): Computed {
  const ways = operands.flatMap((subject, index) => {
    const others = operands.toSpliced(index, 1);
    const [low, high] = others.map(numberIn);
    const steps: Step[] = [
      { kind: "atLeast", bound: low },
      { kind: "atMost", bound: high },
    ];
    return index === 0 || (low !== undefined && high !== undefined) ? waysAfter(subject, steps, others) : [];
  });
  return { ...result, tidied: ways };
}

/** Whether `value` is made of `slot` alone, and would pass again as it is. */
export function onlyTidies(value: Value, slot: Slot): boolean {
  return slotsOf(value).length === 1 && waysOf(value).some(({ source }) => source.slot === slot);
}

function waysAfter(subject: Value | undefined, steps: Step[], others: Value[]): Tidied[] {
  const { from, varying } = computed(...others);
  return waysOf(subject)
    .filter(({ source }) => varying === undefined && !from.some((slot) => overlaps(slot, source.slot)))
    .map((way) => ({ ...way, steps: [...way.steps, ...steps] }));
}

function numberIn(value: Value): number | undefined {
  const number = Number(value.kind === "computed" ? value.literal : undefined);
  return Number.isNaN(number) ? undefined : number;
}

/**
 * The values of a class's fields, where one field for each slot that none holds as given holds it tidied. What is
 * computed from such a slot before it is tidied cannot be computed again, and is marked so.
 */
export function withTidiedAsHeld<Key, Kept extends Value>(
  values: ReadonlyMap<Key, Kept>,
  heldElsewhere: Iterable<Slot> = [],
): Map<Key, Kept | Held | Computed> {
  const all = new Map<Key, Kept | Held | Computed>(values);
  const asGiven = [...heldElsewhere, ...heldSlots([...values.values()].map(settled))];
  const chosen = new Map<Slot, Computed>();
  const comesBack = (input: Slot | Computed, own?: Slot): boolean =>
    "kind" in input
      ? [...chosen.values()].includes(input) || inputsOf(input).every((inner) => comesBack(inner, own))
      : input === own || asGiven.some((slot) => isWithin(input, slot));
  const isFree = (slot: Slot): boolean => ![...asGiven, ...chosen.keys()].some((other) => overlaps(slot, other));

  // A limit may be a tidied field in turn, so each one that is found can lead to more.
  for (let known = -1; known < chosen.size;) {
    known = chosen.size;
    for (const [key, value] of all) {
      if (value.kind !== "computed") continue;
      const way = value.tidied?.find(({ source: { slot } }) => isFree(slot) && comesBack(value, slot));
      if (!way) continue;
      chosen.set(way.source.slot, value);
      all.set(key, { ...way.source, tidiedWith: value.from.filter((slot) => slot !== way.source.slot) });
    }
  }
  const readsUntidied = (input: Slot | Computed): boolean =>
    "kind" in input
      ? ![...chosen.values()].includes(input) && inputsOf(input).some(readsUntidied)
      : [...chosen.keys()].some((slot) => isWithin(input, slot));
  for (const [key, value] of chosen.size > 0 ? all : []) {
    const whole = settled(value);
    if (whole.kind === "computed" && readsUntidied(whole)) all.set(key, { ...whole, readsUntidied: true });
  }
  return all;
}

/** The slot that a field holds tidied. */
export function tidiedSlotOf({ value }: Pick<FieldFacts, "value">): Slot | undefined {
  return value?.kind === "held" && value.tidiedWith ? value.slot : undefined;
}
