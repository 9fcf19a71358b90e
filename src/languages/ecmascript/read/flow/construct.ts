import ts from "typescript";
import type { Unfollowed } from "../../../../fields/facts";
import { withTidiedAsHeld } from "../../../../fields/tidying";
import { computed, type Computed, type Held, settled, type Slot, type Value } from "../../../../fields/values";
import { constructorOf } from "../find";
import { baseOf, effectiveConstructor, isBuiltIn, type Lineage } from "../lineage";
import type { Project } from "../service";
import { isTyped } from "../source-files";
import { hasModifier, nameText, oneLine } from "../syntax";
import { run } from "./calls";
import { evaluate } from "./expressions";
import type { Frame, Machine } from "./machine";
import { newSlot } from "./origins";
import { fieldNamed, isOwnInstance } from "./properties";
import { State } from "./state";

const CALL_BUDGET = 20_000;

export interface Parameter {
  slot: Slot;
  declaration: ts.ParameterDeclaration;
}

/** What `new` leaves in the fields. */
export interface Flow {
  parameters: Parameter[];
  fields: Map<ts.Symbol, Held | Computed>;
  /** The same before object literals are summed up. */
  objects: ReadonlyMap<ts.Symbol, Value>;
  unfollowed: Unfollowed[];
  /** The functions that ran on the way. */
  visited: ReadonlySet<ts.Node>;
}

export function followConstructor(project: Project, lineage: Lineage): Flow {
  const parameters = parametersOf(project, lineage);
  const machine: Machine = {
    ...project,
    lineage,
    state: new State(),
    frame: newFrame(),
    active: new Set(),
    visited: new Set(),
    budget: CALL_BUDGET,
    unfollowed: [],
  };
  construct(
    machine,
    0,
    parameters.map(({ slot }): Value => ({ kind: "held", slot })),
  );
  const fields = withTidiedAsHeld(
    new Map([...machine.state.fields].map(([symbol, value]) => [symbol, settled(value)])),
  );
  return {
    parameters,
    fields,
    objects: machine.state.fields,
    unfollowed: machine.unfollowed,
    visited: machine.visited,
  };
}

function parametersOf({ checker }: Project, lineage: Lineage): Parameter[] {
  const top = lineage.classes.at(-1);
  const base = lineage.opaque && top && baseOf(top);
  const inherited = base && checker.getTypeAtLocation(base.expression).getConstructSignatures()[0]?.getDeclaration();
  // `new (...args: any[])` is how a factory of classes, such as PartialType, says that it takes nothing in particular.
  const isVague = inherited && /^\.\.\.\w+: (?:any|unknown)\[\]$/.test(inherited.parameters[0]?.getText() ?? "");
  return (
    (effectiveConstructor(lineage) ?? (isVague ? undefined : inherited))?.parameters.map((declaration) => {
      const facts = { name: oneLine(declaration.name), isRest: declaration.dotDotDotToken !== undefined };
      const type = isOpenOptions(declaration) ? checker.getAnyType() : checker.getTypeAtLocation(declaration);
      return { declaration, slot: newSlot({ ...facts, isInstance: isOwnInstance(checker, type) }, type) };
    }) ?? []
  );
}

/** In JavaScript, `options = {}` says nothing about which options there are. */
function isOpenOptions(parameter: ts.ParameterDeclaration): boolean {
  const isUntyped = !isTyped(parameter.getSourceFile().fileName) && !ts.getJSDocType(parameter);
  return isUntyped && (parameter.initializer?.getText() === "{}" || ts.isObjectBindingPattern(parameter.name));
}

function newFrame(): Frame {
  return { self: { kind: "this" }, guards: [], exits: [] };
}

/** Runs the constructor of the class at `level` of the lineage. */
function construct(machine: Machine, level: number, values: Value[]): void {
  const node = machine.lineage.classes[level];
  if (!node) {
    constructOpaque(machine, values);
    return;
  }
  const constructor = constructorOf(node);
  const start = (passed: Value[]): void => {
    construct(machine, level + 1, passed);
    initialise(machine, node, constructor);
  };
  if (!constructor) start(values);
  else if (baseOf(node)) run(machine, constructor, { ...newFrame(), callSuper: start }, values);
  else run(machine, constructor, newFrame(), values, () => start([]));
}

function initialise(
  machine: Machine,
  node: ts.ClassLikeDeclaration,
  constructor: ts.ConstructorDeclaration | undefined,
): void {
  const define = (name: ts.Node, value: Value | undefined): void => {
    const symbol = fieldNamed(machine, name, nameText(name) ?? "");
    if (symbol && value) machine.state.fields.set(symbol, value);
  };
  for (const parameter of constructor?.parameters ?? []) {
    if (ts.isParameterPropertyDeclaration(parameter, parameter.parent)) {
      define(parameter.name, machine.state.variables.get(parameter));
    }
  }
  for (const member of node.members) {
    if (!ts.isPropertyDeclaration(member) || !member.initializer || hasModifier(member, ts.SyntaxKind.StaticKeyword)) {
      continue;
    }
    define(member.name, evaluate(machine, member.initializer));
  }
}

/** Of all bases without source, only the built-in errors are known: they keep their first argument as `message`. */
function constructOpaque(machine: Machine, values: Value[]): void {
  const { checker, lineage, program } = machine;
  if (!lineage.opaque) return;
  const message = checker.getPropertyOfType(lineage.instance, "message");
  if (message && isBuiltIn(program, lineage.opaque.type.getSymbol()) && lineage.opaque.name.endsWith("Error")) {
    machine.state.fields.set(message, values[0] ?? computed());
  } else {
    machine.unfollowed.push({
      what: `the constructor of ${lineage.opaque.name}`,
      slots: computed(...values).from,
      isBase: true,
    });
  }
}
