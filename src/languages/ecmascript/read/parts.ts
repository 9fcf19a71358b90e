// `super({ code })` keeps a parameter inside an object. Each property of that object then counts as a field.
import ts from "typescript";
import { kindOf } from "../../../fields/kinds";
import { withTidiedAsHeld } from "../../../fields/tidying";
import { type Computed, type Held, settled, type Slot, type Value } from "../../../fields/values";
import type { SourceField } from "./analyse";
import { type ClassNode, constructorOf } from "./find";
import { presentMethods } from "./methods/present";

/** The fields for the properties of the object literal in `field`, if that keeps a slot which no field holds. */
export function partsOf(
  checker: ts.TypeChecker,
  classes: ClassNode[],
  field: SourceField,
  object: Value | undefined,
  held: ReadonlySet<Slot>,
): SourceField[] | undefined {
  if (!object || field.tag) return undefined;
  const properties = propertiesIn(object);
  if (!properties) return undefined;
  const values = withTidiedAsHeld(properties, held);
  if (![...values.values()].some((value) => value.kind === "held" && !held.has(value.slot))) return undefined;
  const symbols = checker.getPropertiesOfType(checker.getNonNullableType(checker.getTypeOfSymbol(field.symbol)));
  const isRestoredWhole = classes.some((node) =>
    [...presentMethods(node).reads.values()].some(({ receiver }) => receiver === field.name),
  );
  if (isRestoredWhole || symbols.length < values.size) return undefined;

  const mayBeFrozen = classes.some((node) => constructorOf(node)?.getText().includes("Object.freeze("));
  return symbols.map((symbol) => {
    const value = values.get(symbol.name);
    const isReadonly =
      symbol.valueDeclaration && ts.getCombinedModifierFlags(symbol.valueDeclaration) & ts.ModifierFlags.Readonly;
    return {
      ...field,
      name: `${field.name}.${symbol.name}`,
      path: [field.name, symbol.name],
      key: undefined,
      kind: kindOf(value, false, {}),
      value,
      readonly: mayBeFrozen || !!isReadonly,
      symbol,
    };
  });
}

/** Those of an object literal, and of the literals that it spreads. */
function propertiesIn(object: Value): Map<string, Held | Computed> | undefined {
  if (object.kind !== "object") return undefined;
  const layers = object.layers.map((layer) =>
    "spread" in layer ? propertiesIn(layer.spread) : new Map([[layer.name, settled(layer.value)]]),
  );
  return layers.includes(undefined) ? undefined : new Map(layers.flatMap((layer) => [...(layer ?? [])]));
}
