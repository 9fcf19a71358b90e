// The state of a constructor that is being followed.
import type { Unfollowed } from "../../../../fields/facts";
import {
  computed,
  either,
  settled,
  type Slot,
  slotsOf,
  type Test,
  type Value,
  withDefault,
} from "../../../../fields/values";
import type { Lineage } from "../classes";
import type { Parameter } from "../parameters";
import type { Project } from "../project";
import type { Node } from "../syntax";

export interface Given extends Parameter {
  slot: Slot;
}

export interface Machine {
  project: Project;
  lineage: Lineage;
  fields: Map<string, Value>;
  /** The attributes that some way through the constructor does not set. */
  partial: Set<string>;
  /** The constructor's parameters, and those that it takes out of *args and **kwargs. */
  parameters: Given[];
  /** The *args and **kwargs that were handed to a function whose parameters are known. */
  forwarded: Set<Slot>;
  unfollowed: Unfollowed[];
  /** The functions that ran, and those that are running. */
  visited: Set<Node>;
  running: Node[];
  /** How many more statements may be followed. */
  budget: number;
}

export interface Frame {
  machine: Machine;
  /** The class whose method runs. */
  owner: Node | undefined;
  locals: Map<string, Value>;
  /** The `return` statements passed so far, each with the condition that leads to it. */
  exits: { test: Condition; fields: Machine["fields"]; value: Value }[];
  test: Condition;
}

export interface Condition extends Test {
  /** It asks for a type, so a conversion under it changes nothing a second time. */
  isTypeTest?: boolean;
}

export const THIS: Value = { kind: "this" };

export function literal(text: string): Value {
  return { ...computed(), literal: text === "None" ? "null" : text };
}

/** `test ? a : b`. A parameter that is only converted or limited stays held, since its field can be passed back. */
export function choice(test: Condition, a: Value | undefined, b: Value | undefined): Value | undefined {
  if (a === b) return a;
  const sides = [a, b].map((side) => side && settled(side));
  const [held, second] = sides.filter((side) => side?.kind === "held");
  const from = sides.flatMap((side) => (side === held ? [] : slotsOf(side)));
  const isAlone = held && !second && test.from.length === 1 && test.from[0] === held.slot;
  const isGuard = test.givenIfTrue.length + test.givenIfFalse.length > 0;
  if (isAlone && !isGuard && from.every((slot) => test.isTypeTest && slot === held.slot)) {
    return withDefault(held, computed(), "nothing");
  }
  return either(test, a, b);
}

export function joined(
  test: Condition,
  a: ReadonlyMap<string, Value>,
  b: ReadonlyMap<string, Value>,
  partial?: Set<string>,
): Map<string, Value> {
  const all = new Map<string, Value>();
  for (const name of new Set([...a.keys(), ...b.keys()])) {
    if (a.has(name) !== b.has(name)) partial?.add(name);
    all.set(name, choice(test, a.get(name), b.get(name)) ?? computed());
  }
  return all;
}

/** Runs two ways, each of which gives whether it reaches its end, and joins those that do. */
export function branch(frame: Frame, test: Condition, first: () => boolean, second: () => boolean): boolean {
  const { machine, locals, test: outer } = frame;
  const { fields } = machine;
  const take = (way: () => boolean, own: Condition): (Pick<Frame, "locals"> & Pick<Machine, "fields">) | undefined => {
    [machine.fields, frame.locals] = [new Map(fields), new Map(locals)];
    frame.test =
      outer.from.length > 0
        ? { from: [...new Set([...outer.from, ...test.from])], givenIfTrue: [], givenIfFalse: [] }
        : own;
    return way() ? { fields: machine.fields, locals: frame.locals } : undefined;
  };
  const [a, b] = [
    take(first, test),
    take(second, { ...test, givenIfTrue: test.givenIfFalse, givenIfFalse: test.givenIfTrue }),
  ];
  frame.test = outer;
  machine.fields = a && b ? joined(test, a.fields, b.fields, machine.partial) : ((a ?? b)?.fields ?? fields);
  frame.locals = a && b ? joined(test, a.locals, b.locals) : ((a ?? b)?.locals ?? locals);
  return (a ?? b) !== undefined;
}

export function held({ slot, fallback }: Given): Value {
  return {
    kind: "held",
    slot,
    ...(fallback && { defaulted: true, replaces: "nothing", mayStayNull: fallback.type === "none" }),
  };
}

/** A parameter that the constructor takes by way of `rest`. One that stays in **kwargs is a part of that. */
export function takeFrom(machine: Machine, rest: Slot, parameter: Parameter, staysThere: boolean): Value {
  const known = machine.parameters.find(({ slot }) => slot === rest.children.get(parameter.name));
  if (known) return held(known);
  const given: Given = {
    ...parameter,
    slot: { name: parameter.name, children: new Map(), ...(staysThere && { parent: rest }) },
  };
  rest.children.set(parameter.name, given.slot);
  machine.parameters.splice(
    machine.parameters.findIndex(({ slot }) => slot === rest),
    0,
    given,
  );
  return held(given);
}

export function restOf({ parameters }: Machine, value: Value, passing: "rest" | "keywords"): Slot | undefined {
  return value.kind === "held"
    ? parameters.find((each) => each.slot === value.slot && each.passing === passing)?.slot
    : undefined;
}
