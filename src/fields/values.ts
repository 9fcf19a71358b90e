// What the analysis knows of a value, and how two such facts combine.
import { passesUnchanged, type Step } from "./tidying-steps";

/** A constructor parameter, or a property inside one. */
export interface Slot {
  name: string;
  parent?: Slot;
  isRest?: boolean;
  /** Its type is a class. */
  isInstance?: boolean;
  /** The constructor reads into it, calls it or hands it on, without asking whether it is there. */
  isUsed?: boolean;
  /** It does more than read its properties. */
  isUsedWhole?: boolean;
  /** The constructor throws unless its length passes a test. */
  isLengthChecked?: boolean;
  children: Map<string, Slot>;
}

export type Value =
  | Held
  | Computed
  /** An object literal: properties and spreads, in order. */
  | { kind: "object"; layers: Layer[] }
  /** The arguments behind a rest parameter. */
  | { kind: "arguments"; items: Value[] }
  | { kind: "this" };

/** A slot's value, which can be passed back. */
export interface Held {
  kind: "held";
  slot: Slot;
  defaulted?: boolean;
  copied?: boolean;
  /** The type of the copy, where that is not the parameter's: `set` for `set(tags)`. */
  copiedAs?: string | undefined;
  /** It came by a spread or Object.assign, where an explicit undefined replaces the default. */
  merged?: boolean;
  /** The values that give way to the default. */
  replaces?: Replaced | undefined;
  /** The default may be null too. */
  mayStayNull?: boolean;
  /** It is trimmed, clamped or the like on the way. These are the other slots that have a say in that. */
  tidiedWith?: Slot[];
}

/** A value that is `source` after some steps that change nothing a second time. */
export interface Tidied {
  source: Held;
  steps: Step[];
}

/** Each includes those before it. A default of null counts as replacing nothing. */
const REPLACED = ["nothing", "undefined", "null", "falsy"] as const;
export type Replaced = (typeof REPLACED)[number];

export interface Computed {
  kind: "computed";
  /** The slots that it depends on, if any. */
  from: Slot[];
  /** They only decide whether it is set. */
  conditional?: boolean;
  /** Its text, if it is a literal. */
  literal?: string;
  /** Its text, if it is a constant that a subclass passes to its base. */
  passed?: string;
  /** A part of it that differs each time, such as `Date.now()`. */
  varying?: string | undefined;
  /** It is undefined or an empty list, which no tidying changes. */
  isEmpty?: boolean;
  /** It comes from a look-up, which may find nothing. */
  mayBeNull?: boolean;
  /** The ways to see it as one tidied slot. `min(a, b)` has two. */
  tidied?: Tidied[];
  /** `from`, but with the tidied values on the way in place of their slots. */
  inputs?: (Slot | Computed)[];
  /** It depends on a parameter as it was given, and that parameter's field holds it only tidied. */
  readsUntidied?: boolean;
}

/** `keys` are those that the type of a spread value has. */
export type Layer = { name: string; value: Value } | { spread: Value; keys: string[] };

/** A condition: the slots that it reads, and those that are surely given when it is true or false. */
export interface Test {
  from: Slot[];
  givenIfTrue: Slot[];
  givenIfFalse: Slot[];
}

export function computed(...values: (Value | undefined)[]): Computed {
  const from = [...new Set(values.flatMap(slotsOf))];
  return { kind: "computed", from, inputs: [...new Set(values.flatMap(asInputs))], varying: varyingIn(values) };
}

export function inputsOf({ inputs, from }: Computed): (Slot | Computed)[] {
  return inputs ?? from;
}

function asInputs(value: Value | undefined): (Slot | Computed)[] {
  if (value?.kind === "object") return value.layers.map(valueOf).flatMap(asInputs);
  if (value?.kind === "arguments") return value.items.flatMap(asInputs);
  if (value?.kind !== "computed") return slotsOf(value);
  return value.tidied?.length ? [value] : inputsOf(value);
}

/** The ways to see a value as one slot, tidied or not. */
export function waysOf(value: Value | undefined): Tidied[] {
  const whole = value && settled(value);
  return whole?.kind === "held" ? [{ source: whole, steps: [] }] : (whole?.tidied ?? []);
}

/** Those of `value` that stay idempotent where `other` may take its place. */
export function waysWithFallback(value: Value | undefined, other: Value | undefined): Tidied[] {
  const fallback = other ?? computed();
  const literal = fallback.kind === "computed" ? fallback.literal : undefined;
  const isEmpty =
    fallback.kind === "arguments"
      ? fallback.items.length === 0
      : !other || (other.kind === "computed" && other.isEmpty === true);
  return waysOf(value).flatMap(({ source, steps }): Tidied[] => {
    const same = waysOf(other).find((way) => way.source.slot === source.slot);
    if (same) return [{ source: { ...same.source, ...source }, steps: [...new Set([...steps, ...same.steps])] }];
    if (slotsOf(other).some((slot) => overlaps(slot, source.slot))) return [];
    const passes = isEmpty || passesUnchanged(literal ?? "unknown", steps);
    return passes ? [{ source: heldWithDefault(source, fallback, replacedBy(other)), steps }] : [];
  });
}

function varyingIn(values: (Value | undefined)[]): string | undefined {
  for (const value of values) {
    const parts = value?.kind === "object" ? value.layers.map(valueOf) : value?.kind === "arguments" ? value.items : [];
    const found = value?.kind === "computed" ? value.varying : varyingIn(parts);
    if (found) return found;
  }
  return undefined;
}

function valueOf(layer: Layer): Value {
  return "spread" in layer ? layer.spread : layer.value;
}

export function slotsOf(value: Value | undefined): Slot[] {
  switch (value?.kind) {
    case "held":
      return [value.slot];
    case "computed":
      return value.from;
    case "object":
      return [...new Set(value.layers.map(valueOf).flatMap(slotsOf))];
    case "arguments":
      return value.items.flatMap(slotsOf);
    default:
      return [];
  }
}

/** Whether `inner` is `outer` or a property inside it. */
export function isWithin(inner: Slot, outer: Slot): boolean {
  return inner === outer || (inner.parent !== undefined && isWithin(inner.parent, outer));
}

export function overlaps(a: Slot, b: Slot): boolean {
  return isWithin(a, b) || isWithin(b, a);
}

export function plainTest(from: Slot[]): Test {
  return { from, givenIfTrue: [], givenIfFalse: [] };
}

export function negated({ from, givenIfTrue, givenIfFalse }: Test): Test {
  return { from, givenIfTrue: givenIfFalse, givenIfFalse: givenIfTrue };
}

/** `value`, with `fallback` in place of what is `replaced`. */
export function withDefault(value: Value, fallback: Value, replaced = replacedBy(fallback)): Value {
  if (value.kind === "held") return heldWithDefault(value, fallback, replaced);
  if (value.kind !== "computed" || value.passed !== undefined) return value;
  return { ...computed(value, fallback), tidied: waysWithFallback(value, fallback) };
}

function heldWithDefault(value: Held, fallback: Value, replaced: Replaced): Held {
  const replaces = REPLACED.findLast((kind) => kind === replaced || kind === value.replaces);
  return { ...value, defaulted: true, replaces, mayStayNull: mayBeNull(fallback) };
}

export function mayBeNull(value: Value | undefined): boolean {
  if (value?.kind === "held") return value.mayStayNull === true;
  return value?.kind === "computed" && (value.literal === "null" || value.mayBeNull === true);
}

/** What a default replaces where it stands in for a value that is not given. */
export function replacedBy(fallback: Value | undefined): Replaced {
  const isBlank = !fallback || (fallback.kind === "computed" && fallback.literal === "null");
  return isBlank ? "nothing" : "undefined";
}

/** `test ? a : b`. A slot that is used whenever it is given is still held, with the other side as its default. */
export function either(test: Test, a: Value | undefined, b: Value | undefined): Value | undefined {
  if (a === b) return a;
  const [left, right] = [a && settled(a), b && settled(b)];
  if (left?.kind === "held" && right?.kind === "held" && left.slot === right.slot) return { ...right, ...left };
  for (const [value, given, other] of [
    [left, test.givenIfTrue, right],
    [right, test.givenIfFalse, left],
  ] as const) {
    if (value?.kind !== "held" || test.from.length === 0) continue;
    if (test.from.every((slot) => given.includes(slot) && isWithin(value.slot, slot))) {
      return withDefault(value, other ?? computed(), replacedBy(other));
    }
  }
  const result = computed(a, b, { kind: "computed", from: test.from });
  const conditional = [left, right].every(
    (value) => value?.kind !== "computed" || value.conditional === true || value.from.length === 0,
  );
  const ways = [...waysWithFallback(a, b), ...waysWithFallback(b, a)].filter(
    // A field that is left unset can only stand for a parameter that is left out.
    ({ source }) => (a && b) ?? (a ? test.givenIfTrue : test.givenIfFalse).some((slot) => isWithin(source.slot, slot)),
  );
  const tidied = ways.filter((way) => way === ways.find(({ source }) => source.slot === way.source.slot));
  return { ...result, conditional, tidied, mayBeNull: mayBeNull(a) || mayBeNull(b) };
}

/** `value` as a field holds it: `{ ...defaults, ...options }` is a copy of `options`, and other literals are computed. */
export function settled(value: Value): Held | Computed {
  if (value.kind === "held" || value.kind === "computed") return value;
  if (value.kind === "object") {
    const last = value.layers.at(-1);
    const inner = last && "spread" in last ? settled(last.spread) : undefined;
    const rest = value.layers.slice(0, -1);
    if (inner?.kind === "held" && slotsOf({ kind: "object", layers: rest }).length === 0) {
      return { kind: "held", slot: inner.slot, copied: true, defaulted: rest.length > 0 };
    }
  }
  return computed(value);
}
