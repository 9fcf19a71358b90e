import type ts from "typescript";
import { either, type Test, type Value } from "../../../../fields/values";

/** The variables and fields at one point of the constructor. */
export class State {
  constructor(
    readonly variables = new Map<ts.Node, Value>(),
    readonly fields = new Map<ts.Symbol, Value>(),
  ) {}

  fork(): State {
    return new State(new Map(this.variables), new Map(this.fields));
  }

  /** An object was changed in place, which shows through each variable and field that refers to it. */
  replace(old: Value, changed: Value): void {
    for (const holders of [this.variables, this.fields] as Map<unknown, Value>[]) {
      for (const [holder, value] of holders) if (value === old) holders.set(holder, changed);
    }
  }

  /** The state after `if (test) a; else b;`. */
  static join(test: Test, a: State, b: State): State {
    return new State(joinMaps(test, a.variables, b.variables), joinMaps(test, a.fields, b.fields));
  }
}

function joinMaps<Key>(test: Test, a: Map<Key, Value>, b: Map<Key, Value>): Map<Key, Value> {
  const joined = new Map<Key, Value>();
  for (const key of new Set([...a.keys(), ...b.keys()])) {
    const value = either(test, a.get(key), b.get(key));
    if (value) joined.set(key, value);
  }
  return joined;
}
