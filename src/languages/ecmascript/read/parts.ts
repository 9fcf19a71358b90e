// `super({ code })` keeps a parameter inside an object. Each property of that object then counts as a field.
import ts from "typescript";
import { kindOf } from "../../../fields/kinds";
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
  if (object?.kind !== "object" || field.tag) return undefined;
  const values = new Map<string, Held | Computed>();
  for (const layer of object.layers) {
    if ("spread" in layer) return undefined;
    values.set(layer.name, settled(layer.value));
  }
  if (![...values.values()].some((value) => value.kind === "held" && !held.has(value.slot))) return undefined;
  const properties = checker.getPropertiesOfType(checker.getNonNullableType(checker.getTypeOfSymbol(field.symbol)));
  const isRestoredWhole = classes.some((node) =>
    [...presentMethods(node).reads.values()].some(({ receiver }) => receiver === field.name),
  );
  if (isRestoredWhole || properties.length < values.size) return undefined;

  const mayBeFrozen = classes.some((node) => constructorOf(node)?.getText().includes("Object.freeze("));
  return properties.map((symbol) => {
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
