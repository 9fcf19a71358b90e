// Reading and writing properties: of the new object, of an options object, and of object literals.
import ts from "typescript";
import { optionName } from "../../../../fields/kinds";
import { classDeclaring, isAmbient, isBuiltIn } from "../lineage";
import { nameText } from "../syntax";
import { invoke } from "./calls";
import { evaluate } from "./expressions";
import type { Machine } from "./machine";
import { newSlot, typeOfSlot } from "./origins";
import {
  computed,
  type Held,
  replacedBy,
  type Slot,
  slotsOf,
  type Value,
  withDefault,
} from "../../../../fields/values";

export function readProperty(machine: Machine, object: Value, name: string): Value {
  if (object.kind === "held" && !isGuarded(machine, object)) object.slot.isUsed = true;
  return lookUp(machine, object, name) ?? computed(object.kind === "object" ? undefined : object);
}

/** Whether the code at hand copes with a slot that is not given. */
export function isGuarded({ frame }: Machine, { slot, defaulted }: Held): boolean {
  return defaulted === true || frame.guards.some(({ givenIfTrue }) => givenIfTrue.includes(slot));
}

/** Whether `type` is that of an instance of one of the project's classes. */
export function isOwnInstance(checker: ts.TypeChecker, type: ts.Type): boolean {
  const present = checker.getNonNullableType(type);
  const declaration = present.getConstructSignatures().length === 0 ? classDeclaring(present) : undefined;
  return declaration !== undefined && !isAmbient(declaration);
}

/** The property `name` of `object`, or undefined where it has none that the analysis knows. */
function lookUp(machine: Machine, object: Value, name: string): Value | undefined {
  switch (object.kind) {
    case "this":
      return readField(machine, machine.checker.getPropertyOfType(machine.lineage.instance, name));
    case "held": {
      const slot = childSlot(machine, object.slot, name);
      return slot && { kind: "held", slot };
    }
    case "object": {
      let found: Value | undefined;
      for (const layer of object.layers) {
        if ("name" in layer) found = layer.name === name ? layer.value : found;
        else found = spreadValue(machine, layer.spread, layer.keys, name, found);
      }
      return found;
    }
    default:
      return undefined;
  }
}

/** What a spread or Object.assign of `source` leaves under `name`, where `previous` was. */
export function spreadValue(
  machine: Machine,
  source: Value,
  keys: string[],
  name: string,
  previous: Value | undefined,
): Value | undefined {
  const value = lookUp(machine, source, name);
  if (value?.kind === "held" && source.kind === "held") {
    return { ...value, merged: true, defaulted: previous !== undefined, replaces: replacedBy(previous) };
  }
  if (value) return value;
  return source.kind === "computed" && keys.includes(name) ? computed(source) : previous;
}

export function keysOfType({ checker }: Machine, type: ts.Type): string[] {
  return checker.getPropertiesOfType(checker.getNonNullableType(type)).map(({ name }) => name);
}

export function readField(machine: Machine, symbol: ts.Symbol | undefined): Value | undefined {
  const getter = symbol?.declarations?.find(ts.isGetAccessorDeclaration);
  return getter
    ? invoke(machine, getter, { kind: "this" }, [], getter.name)
    : symbol && machine.state.fields.get(symbol);
}

export function writeField(machine: Machine, symbol: ts.Symbol | undefined, value: Value): void {
  const setter = symbol?.declarations?.find(ts.isSetAccessorDeclaration);
  if (setter) invoke(machine, setter, { kind: "this" }, [value], setter.name);
  else if (symbol) machine.state.fields.set(symbol, value);
}

/** The property of the new object that `name` declares or refers to. Each class has its own `#names`. */
export function fieldNamed({ checker, lineage }: Machine, name: ts.Node, text: string): ts.Symbol | undefined {
  if (!ts.isPrivateIdentifier(name)) return checker.getPropertyOfType(lineage.instance, text);
  const key = checker.getSymbolAtLocation(name)?.escapedName;
  return checker.getPropertiesOfType(lineage.instance).find(({ escapedName }) => escapedName === key);
}

/** Only plain objects and parameters of a class type have slots inside. `text.length` is computed from a string. */
function childSlot(machine: Machine, parent: Slot, name: string): Slot | undefined {
  const known = parent.children.get(name);
  if (known) return known;
  const { checker } = machine;
  const declared = typeOfSlot(parent);
  const type = checker.getApparentType(checker.getNonNullableType(declared));
  const property =
    parent.isInstance || isPlainObject(machine, type) ? checker.getPropertyOfType(type, name) : undefined;
  const isUntyped = (declared.flags & ts.TypeFlags.Any) !== 0 && !["length", "size"].includes(name);
  if (!isUntyped && !(property && isData(property))) return undefined;
  const childType = property ? checker.getTypeOfSymbol(property) : declared;
  const slot = newSlot({ name: optionName(parent, name), parent }, childType);
  parent.children.set(name, slot);
  return slot;
}

function isPlainObject(machine: Machine, type: ts.Type): boolean {
  if (type.isUnionOrIntersection()) return type.types.every((part) => isPlainObject(machine, part));
  if (!(type.flags & ts.TypeFlags.Object) || machine.checker.isArrayLikeType(type)) return false;
  const symbol = type.getSymbol();
  const isNamed = symbol !== undefined && (symbol.flags & (ts.SymbolFlags.Interface | ts.SymbolFlags.Class)) !== 0;
  return !isNamed || (!(symbol.flags & ts.SymbolFlags.Class) && !isBuiltIn(machine.program, symbol));
}

/** `Partial<A>` has a property for each method of A too. */
export function isData({ declarations }: ts.Symbol): boolean {
  return !declarations?.some((node) => ts.isMethodDeclaration(node) && ts.isClassLike(node.parent));
}

/** Binds a parameter, a variable or a destructuring pattern. */
export function bind(
  machine: Machine,
  declaration: ts.ParameterDeclaration | ts.VariableDeclaration | ts.BindingElement,
  value: Value,
): void {
  const { name } = declaration;
  if (ts.isIdentifier(name)) {
    machine.state.variables.set(declaration, value);
    return;
  }
  for (const element of name.elements) {
    if (!ts.isBindingElement(element)) continue;
    const key = ts.isObjectBindingPattern(name) ? nameText(element.propertyName ?? element.name) : undefined;
    // What is left of an object still has the properties that were not picked.
    const isRest = element.dotDotDotToken !== undefined && ts.isObjectBindingPattern(name);
    let part = isRest
      ? restOf(machine, value, element)
      : key === undefined
        ? computed(value)
        : readProperty(machine, value, key);
    if (part.kind === "held" && part.slot.parent?.name.startsWith("{") && ts.isIdentifier(element.name)) {
      part.slot.name = element.name.text;
    }
    if (element.initializer) part = withDefault(part, evaluate(machine, element.initializer));
    bind(machine, element, part);
  }
}

function restOf(machine: Machine, value: Value, element: ts.BindingElement): Value {
  const names = machine.checker
    .getTypeAtLocation(element.name)
    .getProperties()
    .map(({ name }) => name);
  if (names.length === 0 || slotsOf(value).length === 0) return computed(value);
  return {
    kind: "object",
    layers: names.map((name) => ({
      name,
      value: spreadValue(machine, value, [], name, undefined) ?? computed(value),
    })),
  };
}
