// What the analysis knows of a value, and how two such facts combine.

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

/** A slot's value, unchanged. */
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
  /** It is this slot's value, trimmed, rounded or the like, which changes nothing a second time. */
  tidied?: Slot | undefined;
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
  return { kind: "computed", from: [...new Set(values.flatMap(slotsOf))], varying: varyingIn(values) };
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

export function plainTest(from: Slot[]): Test {
  return { from, givenIfTrue: [], givenIfFalse: [] };
}

export function negated({ from, givenIfTrue, givenIfFalse }: Test): Test {
  return { from, givenIfTrue: givenIfFalse, givenIfFalse: givenIfTrue };
}

/** `value`, with `fallback` in place of what is `replaced`. */
export function withDefault(value: Value, fallback: Value, replaced = replacedBy(fallback)): Value {
  if (value.kind === "held") {
    const replaces = REPLACED.findLast((kind) => kind === replaced || kind === value.replaces);
    return { ...value, defaulted: true, replaces };
  }
  return value.kind === "computed" && value.passed === undefined ? computed(value, fallback) : value;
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
      return withDefault(value, computed(), replacedBy(other));
    }
  }
  const { from, varying } = computed(a, b);
  const conditional = [left, right].every(
    (value) => value?.kind !== "computed" || value.conditional === true || value.from.length === 0,
  );
  return { kind: "computed", from: [...new Set([...from, ...test.from])], conditional, varying };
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
