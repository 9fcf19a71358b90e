// Dicts whose keys are known: literals, and **kwargs.
import { computed, type Layer, type Value } from "../../../../fields/values";
import type { Parameter } from "../parameters";
import { type Machine, restOf, takeFrom } from "./machine";

export function layersOf(value: Value): Layer[] {
  return value.kind === "object" ? value.layers : [{ spread: value, keys: [] }];
}

/** The value under a key. One that is not known to be in **kwargs becomes a parameter, like `wanted`. */
export function entryOf(machine: Machine, layers: Layer[], wanted: Parameter, staysThere: boolean): Value | undefined {
  for (const layer of layers.toReversed()) {
    if ("name" in layer) {
      if (layer.name === wanted.name) return layer.value;
      continue;
    }
    const rest = restOf(machine, layer.spread, "keywords");
    return rest ? takeFrom(machine, rest, { ...wanted, passing: "keyword" }, staysThere) : computed(layer.spread);
  }
  return undefined;
}

export function without(layers: Layer[], names: string[]): Value {
  return { kind: "object", layers: layers.filter((layer) => !("name" in layer && names.includes(layer.name))) };
}
