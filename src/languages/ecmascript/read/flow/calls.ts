import ts from "typescript";
import { computed, either, slotsOf, type Value, withDefault } from "../../../../fields/values";
import { declaredSymbol, isBuiltIn } from "../lineage";
import { accessedName, hasModifier, isAccess, oneLine, unwrap } from "../syntax";
import { unionParts } from "../types/union-parts";
import { evaluateCellCall } from "./cells";
import { copyOf, evaluate, outermost } from "./expressions";
import { type Frame, type Machine, mutate, noteUnfollowed } from "./machine";
import { nodeOf } from "./origins";
import { bind, fieldNamed, isGuarded, keysOfType, spreadValue, writeField } from "./properties";
import { type Call, varies } from "./repeatability";
import { State } from "./state";
import { execute, leave, perhaps } from "./statements";
import { asTidyingCall } from "./tidying";

const MAX_CALL_DEPTH = 12;
const COPIERS = new Set(["Array.from", "Object.freeze", "Object.seal", "structuredClone", "Map", "Set"]);
/** The built-in methods that run their callback before they return. */
const ITERATORS = /^(?:forEach|map|flatMap|filter|reduce|reduceRight|some|every|find\w*|from)$/;
/** The built-in methods that change a collection or a date in a way that adds up when it is repeated. */
export const MUTATORS = /^(?:push|pop|shift|unshift|splice|reverse|fill|add|set|delete|clear|set[A-Z]\w+)$/;

export function evaluateCall(machine: Machine, node: Call): Value {
  const callee = unwrap(node.expression);
  const known = plainCopy(machine, node, callee) ?? evaluateCellCall(machine, node);
  if (known) return known;
  const name = isAccess(callee) ? accessedName(callee) : undefined;
  if (name === "assign" && isAccess(callee) && callee.expression.getText() === "Object") {
    return objectAssign(machine, node);
  }

  const receiver = isAccess(callee) ? evaluate(machine, callee.expression) : undefined;
  const values = argumentsOf(machine, node);
  if (callee.kind === ts.SyntaxKind.SuperKeyword) {
    machine.frame.callSuper?.(values.map((value, index) => asPassed(value, node.arguments?.[index])));
    return { kind: "this" };
  }
  const called = receiver?.kind === "this" || !receiver ? evaluate(machine, callee) : undefined;
  const target = ts.isCallExpression(node) ? targetOf(machine, callee, receiver, called, values) : undefined;
  if (target) return invoke(machine, target, receiver ?? computed(), values, node);

  for (const value of [receiver, ...values]) {
    if (value?.kind !== "held") continue;
    value.slot.isUsedWhole = true;
    if (value !== receiver && !isGuarded(machine, value) && mayWrite(machine, node)) value.slot.isUsed = true;
  }
  if (receiver?.kind === "held" && !ts.isOptionalChain(node) && !isGuarded(machine, receiver)) {
    receiver.slot.isUsed = true;
  }
  const result = asTidyingCall(machine, node, computed(receiver, called, ...values), receiver, values);
  result.varying ??= varies(machine.checker, node) ? oneLine(node) : undefined;
  if (ITERATORS.test(name ?? "")) runCallbacks(machine, node, values, result);
  else if (
    name !== "bind" &&
    [receiver, ...values].some((value) => value?.kind === "this") &&
    mayWrite(machine, node)
  ) {
    noteUnfollowed(machine, node, values);
  }
  if (
    isAccess(callee) &&
    receiver &&
    (receiver.kind === "held" ? isBuiltInMutator(machine, callee) : changesReceiver(node, name))
  ) {
    mutate(machine, outermost(machine, callee.expression), values);
  }
  return result;
}

/** A literal or a named constant that a subclass gives its base. */
function asPassed(value: Value, argument: ts.Expression | undefined): Value {
  if (value.kind !== "computed" || value.from.length > 0 || value.varying !== undefined || !argument) return value;
  if (value.literal !== undefined) return Object.assign(value, { passed: value.literal });
  return ts.isIdentifier(argument) || ts.isPropertyAccessExpression(argument)
    ? { passed: oneLine(argument), ...value }
    : value;
}

function isBuiltInMutator({ checker, program }: Machine, callee: ts.Expression): boolean {
  const symbol = checker.getSymbolAtLocation(callee);
  return isBuiltIn(program, symbol) && MUTATORS.test(symbol?.name ?? "");
}

/** A call whose result is dropped is made for its effect. */
function changesReceiver(node: Call, name = ""): boolean {
  return MUTATORS.test(name) || ts.isExpressionStatement(node.parent);
}

/** Built-in functions leave an object's fields alone, but for those that define properties. */
function mayWrite({ checker, program }: Machine, node: Call): boolean {
  const symbol = checker.getSymbolAtLocation(node.expression);
  return (
    !isBuiltIn(program, symbol) || /^(?:Object\.defineP|Reflect\.)|\.(?:call|apply)$/.test(node.expression.getText())
  );
}

function plainCopy(machine: Machine, node: Call, callee: ts.Expression): Value | undefined {
  const [first, second] = node.arguments ?? [];
  const method = ts.isPropertyAccessExpression(callee) ? callee.name.text : "";
  const isCopyMethod =
    (method === "slice" || method === "concat") &&
    !second &&
    (!first || (method === "slice" && first.getText() === "0"));
  if (isCopyMethod && isAccess(callee)) return copyOf(machine, callee.expression);
  if (!first || second || !isBuiltIn(machine.program, machine.checker.getSymbolAtLocation(callee))) return undefined;
  if (callee.getText().startsWith("Object.") && COPIERS.has(callee.getText())) return evaluate(machine, first);
  if (COPIERS.has(callee.getText())) return copyOf(machine, first);
  if (callee.getText() !== "Date") return undefined;
  const viaTime =
    ts.isCallExpression(first) && isAccess(first.expression) && accessedName(first.expression) === "getTime";
  const date = viaTime && isAccess(first.expression) ? first.expression.expression : first;
  const type = machine.checker.getNonNullableType(machine.checker.getTypeAtLocation(date));
  return unionParts(type).some((part) => part.getSymbol()?.name === "Date") ? copyOf(machine, date) : undefined;
}

function argumentsOf(machine: Machine, node: Call): Value[] {
  return (node.arguments ?? []).flatMap((argument) => {
    if (!ts.isSpreadElement(argument)) return [evaluate(machine, argument)];
    const value = evaluate(machine, argument.expression);
    return value.kind === "arguments" ? value.items : [computed(value)];
  });
}

function objectAssign(machine: Machine, node: Call): Value {
  const [target = computed(), ...sources] = argumentsOf(machine, node);
  const { checker, lineage } = machine;
  const typeAt = (index: number): ts.Type => checker.getTypeAtLocation(node.arguments?.[index] ?? node);
  if (target.kind !== "this") {
    const layers = [target, ...sources].map((spread, index) => ({ spread, keys: keysOfType(machine, typeAt(index)) }));
    const merged: Value = { kind: "object", layers };
    if (target.kind !== "held") machine.state.replace(target, merged);
    return merged;
  }
  for (const [index, source] of sources.entries()) {
    const type = typeAt(index + 1);
    const isOpen = (type.flags & ts.TypeFlags.Any) !== 0 || type.getStringIndexType() !== undefined;
    const isInstance = source.kind === "held" && !source.slot.isInstance && checker.getNonNullableType(type).isClass();
    if (isOpen || isInstance) noteUnfollowed(machine, node, [source]);
    const keys = keysOfType(machine, type);
    for (const symbol of checker.getPropertiesOfType(lineage.instance)) {
      if (symbol.name.startsWith("#") || symbol.flags & ts.SymbolFlags.Method) continue;
      const previous = machine.state.fields.get(symbol);
      const value = spreadValue(machine, source, keys, symbol.name, previous);
      if (value && value !== previous) writeField(machine, symbol, value);
    }
  }
  return target;
}

/** The function that a call runs, if its source is there and it can matter. */
function targetOf(
  machine: Machine,
  callee: ts.Expression,
  receiver: Value | undefined,
  called: Value | undefined,
  values: Value[],
): ts.FunctionLikeDeclaration | undefined {
  const written = functionIn(called);
  if (written) return written;
  const { checker } = machine;
  const isOwn = receiver?.kind === "this";
  const isVirtual =
    isOwn && ts.isPropertyAccessExpression(callee) && callee.expression.kind !== ts.SyntaxKind.SuperKeyword;
  const symbol = isVirtual ? fieldNamed(machine, callee.name, callee.name.text) : checker.getSymbolAtLocation(callee);
  for (const declaration of (symbol && declaredSymbol(checker, symbol))?.declarations ?? []) {
    const node =
      ts.isVariableDeclaration(declaration) && declaration.initializer ? unwrap(declaration.initializer) : declaration;
    const isMethod = ts.isMethodDeclaration(node) && (isOwn || hasModifier(node, ts.SyntaxKind.StaticKeyword));
    if (
      !(isMethod || ts.isFunctionDeclaration(node) || ts.isArrowFunction(node) || ts.isFunctionExpression(node)) ||
      !node.body
    ) {
      continue;
    }
    const isLocal = ts.findAncestor(node, (outer) => machine.active.has(outer)) !== undefined;
    return isOwn || isLocal || values.some((value) => value.kind === "this" || slotsOf(value).length > 0)
      ? node
      : undefined;
  }
  return undefined;
}

export function functionIn(value: Value | undefined): ts.FunctionLikeDeclaration | undefined {
  const node = nodeOf(value);
  return node && (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) ? node : undefined;
}

function runCallbacks(machine: Machine, node: Call, values: Value[], cause: Value): void {
  for (const value of values) {
    const callback = functionIn(value);
    if (!callback) continue;
    perhaps(machine, cause, () => {
      invoke(
        machine,
        callback,
        machine.frame.self,
        callback.parameters.map(() => computed(cause)),
        node,
      );
      return true;
    });
  }
}

/** Follows a call into `target`. Recursion, and calls past the budget, give a computed value. */
export function invoke(
  machine: Machine,
  target: ts.FunctionLikeDeclaration,
  self: Value,
  values: Value[],
  site: ts.Node,
): Value {
  const { active } = machine;
  const isDeferred = target.asteriskToken !== undefined || hasModifier(target, ts.SyntaxKind.AsyncKeyword);
  if (!target.body || isDeferred || active.has(target) || active.size > MAX_CALL_DEPTH || machine.budget < 0) {
    if ([self, ...values].some(({ kind }) => kind === "this")) noteUnfollowed(machine, site, values);
    return computed(self, ...values);
  }
  // An arrow function that the analysis holds was made by the constructor or a field, so its `this` is the new object.
  const isBound = ts.isArrowFunction(target) && ts.findAncestor(target, ts.isClassLike) !== undefined;
  return run(machine, target, { self: isBound ? { kind: "this" } : self, guards: [], exits: [] }, values) ?? computed();
}

/** Runs the body of `target` in `frame`, after `prepare`, and joins the states at its exits. */
export function run(
  machine: Machine,
  target: ts.FunctionLikeDeclaration,
  frame: Frame,
  values: Value[],
  prepare?: () => void,
): Value | undefined {
  const outer = machine.frame;
  machine.frame = frame;
  machine.active.add(target);
  machine.visited.add(target);
  target.parameters
    .filter(({ name }) => name.getText() !== "this")
    .forEach((parameter, index) => {
      const given = parameter.dotDotDotToken ? restValue(values.slice(index)) : values[index];
      const fallback = parameter.initializer && evaluate(machine, parameter.initializer);
      bind(machine, parameter, given && fallback ? withDefault(given, fallback) : (given ?? fallback ?? computed()));
    });
  prepare?.();
  const { body } = target;
  if (body && !ts.isBlock(body)) leave(machine, evaluate(machine, body));
  else if (!body || execute(machine, body)) leave(machine, undefined);

  let { state, value } = frame.exits.pop() ?? { state: machine.state, value: undefined };
  for (const exit of frame.exits.reverse()) {
    state = State.join(exit.test, exit.state, state);
    value = either(exit.test, exit.value, value);
  }
  machine.active.delete(target);
  machine.frame = outer;
  machine.state = state;
  return value;
}

function restValue(items: Value[]): Value {
  const [first] = items;
  return first?.kind === "held" && first.slot.isRest ? first : { kind: "arguments", items };
}
