import ts from "typescript";
import type { Unfollowed } from "../../../../fields/facts";
import type { Lineage } from "../lineage";
import type { Project } from "../service";
import { oneLine } from "../syntax";
import { State } from "./state";
import { computed, negated, type Test, type Value } from "../../../../fields/values";

/** One running function. */
export interface Frame {
  self: Value;
  /** The conditions around the present statement. */
  guards: Test[];
  /** The `return` statements passed so far. */
  exits: { test: Test; state: State; value: Value | undefined }[];
  /** In a constructor: what `super(...)` does. */
  callSuper?: ((values: Value[]) => void) | undefined;
}

/** Runs a constructor on facts in place of values. No code of the user's is executed. */
export interface Machine extends Project {
  lineage: Lineage;
  state: State;
  frame: Frame;
  /** The functions that are running, and all that have run. */
  active: Set<ts.Node>;
  visited: Set<ts.Node>;
  /** How many more expressions calls may take. It keeps a wide call tree from taking exponential time. */
  budget: number;
  unfollowed: Unfollowed[];
}

export function noteUnfollowed(machine: Machine, node: ts.Node, values: (Value | undefined)[]): void {
  const text = oneLine(node);
  machine.unfollowed.push({ what: text.length > 40 ? `${text.slice(0, 39)}…` : text, slots: computed(...values).from });
}

/** Runs both sides of a condition and joins their states. A side gives false when it throws or returns. */
export function branch(
  machine: Machine,
  test: Test,
  whenTrue: () => boolean,
  whenFalse: () => boolean = () => true,
): boolean {
  const before = machine.state;
  const [a, b] = (
    [
      [test, whenTrue],
      [negated(test), whenFalse],
    ] as const
  ).map(([guard, side]) => {
    machine.state = before.fork();
    machine.frame.guards.push(guard);
    const goesOn = side();
    machine.frame.guards.pop();
    return goesOn ? machine.state : undefined;
  });
  machine.state = a && b ? State.join(test, a, b) : (a ?? b ?? before);
  return a !== undefined || b !== undefined;
}

/** Notes that `target` was changed in place, in a way that depends on `causes`. */
export function mutate(machine: Machine, target: Value, causes: (Value | undefined)[]): void {
  if (target.kind !== "this") machine.state.replace(target, computed(target, ...causes));
}

/** The declaration that a name refers to, which is how variables are told apart. */
export function variableOf({ checker }: Machine, name: ts.Identifier): ts.Node | undefined {
  const { parent } = name;
  if (
    (ts.isParameter(parent) || ts.isVariableDeclaration(parent) || ts.isBindingElement(parent)) &&
    parent.name === name
  ) {
    return parent;
  }
  const isShorthand = ts.isShorthandPropertyAssignment(parent) && parent.name === name;
  return (isShorthand ? checker.getShorthandAssignmentValueSymbol(parent) : checker.getSymbolAtLocation(name))
    ?.valueDeclaration;
}
