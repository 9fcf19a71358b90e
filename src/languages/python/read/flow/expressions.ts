import { onlyTidies, tidied } from "../../../../fields/tidying";
import {
  computed,
  type Layer,
  plainTest,
  settled,
  type Slot,
  slotsOf,
  type Value,
  waysOf,
  withDefault,
} from "../../../../fields/values";
import { targetsIn } from "../bindings";
import { accessorOf, mangled } from "../classes";
import { literalOf, type Node, stringOf, unwrap } from "../syntax";
import { evaluateCall, run } from "./calls";
import { entryOf, layersOf } from "./dicts";
import { choice, type Condition, type Frame, literal, THIS } from "./machine";
import { madeAs } from "./tidying";

export function evaluate(frame: Frame, wrapped: Node | undefined): Value {
  if (!wrapped) return computed();
  const node = unwrap(wrapped);
  const [first, second, third] = node.children;
  const inner = (part: Node | undefined): Value => evaluate(frame, part);
  if (literalOf(node) !== undefined) return literal(node.text);
  switch (node.type) {
    case "identifier":
      return frame.locals.get(node.text) ?? { ...computed(), mayBeNull: isNone(frame, node) };
    case "attribute": {
      const owner = inner(first);
      if (owner === THIS) return attributeOf(frame, mangled(second?.text ?? "", frame.owner));
      // `settings.key` may be None, and `Color.RED` is not.
      return { ...computed(used(owner)), mayBeNull: !/^[A-Z]/.test(node.text) || isNone(frame, node) };
    }
    case "subscript":
      return itemOf(frame, inner(first), node);
    case "call":
      return evaluateCall(frame, node);
    case "conditional_expression":
      return choice(conditionOf(frame, second), inner(first), inner(third)) ?? computed();
    case "boolean_operator": {
      const [left, right] = [inner(first), inner(second)];
      const isDefault = node.operator === "or" && waysOf(left).length > 0;
      // `name or ""` leaves "" as it is.
      const replaced = literalOf(second) === "" || literalOf(second) === 0 ? "null" : "falsy";
      return isDefault ? withDefault(settled(left), right, replaced) : computed(left, right);
    }
    case "binary_operator": {
      const [left, right] = [inner(first), inner(second)];
      const result = computed(left, right);
      // With text on its left, % formats. That takes no number on its right.
      const wraps = node.operator === "%" && typeof literalOf(second) === "number";
      return wraps ? tidied(result, left, { kind: "other" }) : result;
    }
    case "named_expression":
      frame.locals.set(first?.text ?? "", inner(second));
      return inner(first);
    case "tuple":
    case "expression_list":
    case "list":
    case "set":
      if (first?.type === "list_splat" && !second) return copyOf(inner(first.children[0]), node.type);
      return node.type === "set"
        ? computed(...node.children.map(inner))
        : { kind: "arguments", items: node.children.map(inner) };
    case "dictionary":
      return { kind: "object", layers: node.children.flatMap((entry) => layersFor(frame, entry)) };
    case "list_comprehension":
    case "set_comprehension":
    case "generator_expression":
    case "dictionary_comprehension":
      return comprehension(frame, node);
    case "lambda":
      return computed(...node.find("identifier").map((name) => frame.locals.get(name.text)));
    default:
      return computed(...node.children.map(inner));
  }
}

function isNone({ machine }: Frame, name: Node): boolean {
  const meaning = machine.project.resolve(name);
  return meaning?.kind === "value" && meaning.node.type === "none";
}

/** Notes that the constructor reaches into `value`, so that None could not stand in for it. */
export function used(value: Value): Value {
  if (value.kind === "held") value.slot.isUsed = true;
  return value;
}

/** `copiedAs` is the type that the copy has, where that is not the original's. */
export function copyOf(value: Value, copiedAs?: string): Value {
  const original = settled(value);
  if (original.kind !== "held") {
    return value.kind === "object" ? value : madeAs(tidied(computed(value), value, { kind: "rearrange" }), copiedAs);
  }
  return { ...original, copied: true, copiedAs: copiedAs ?? original.copiedAs };
}

export function attributeOf(frame: Frame, name: string): Value {
  const { machine } = frame;
  const getter = accessorOf(machine.lineage.classes, name, "get");
  return getter ? run(machine, getter, { items: [THIS], layers: [] }) : (machine.fields.get(name) ?? computed());
}

function itemOf(frame: Frame, owner: Value, node: Node): Value {
  const index = node.get("subscript");
  const key = literalOf(index);
  if (index?.type === "slice" && index.children.length === 0) return copyOf(owner);
  if (owner.kind === "arguments" && typeof key === "number") return owner.items.at(key) ?? computed(owner);
  const entry =
    owner.kind === "object" && typeof key === "string"
      ? entryOf(frame.machine, owner.layers, { name: key, passing: "keyword", node }, true)
      : undefined;
  if (entry) return entry;
  const result = computed(owner, evaluate(frame, index));
  // Cutting stripped text may leave a space at its end.
  const isCut = owner.kind === "held" && /^0?:(?:\d+|[A-Z][A-Z\d_]*)$/.test(index?.text ?? "");
  return isCut ? tidied(result, owner, { kind: "other" }) : { ...result, mayBeNull: true };
}

function layersFor(frame: Frame, entry: Node): Layer[] {
  if (entry.type !== "pair") return layersOf(evaluate(frame, entry.children[0]));
  const [name, value] = [stringOf(entry.get("key")), evaluate(frame, entry.get("value"))];
  return name === undefined ? layersOf(computed(evaluate(frame, entry.get("key")), value)) : [{ name, value }];
}

function comprehension(outer: Frame, node: Node): Value {
  const frame = { ...outer, locals: new Map(outer.locals) };
  const [body, ...clauses] = node.children;
  const values = clauses.map((clause) => {
    const value = evaluate(frame, clause.get("right") ?? clause.children[0]);
    for (const target of targetsIn(clause.get("left"))) frame.locals.set(target.text, computed(value));
    return value;
  });
  const [only, more] = values;
  if (only && !more && body?.text === clauses[0]?.get("left")?.text) {
    return copyOf(only, node.type === "set_comprehension" ? "set" : "list");
  }
  const result = computed(...values, evaluate(frame, body));
  const [loop, ...filters] = clauses;
  const target = loop?.get("left");
  const isOverItems = target?.type === "identifier" && filters.every(({ type }) => type === "if_clause");
  if (!isOverItems || waysOf(only).length === 0 || node.type === "dictionary_comprehension") return result;
  // [tag.strip() for tag in tags if tag]
  const slot: Slot = { name: target.text, children: new Map() };
  frame.locals.set(target.text, { kind: "held", slot });
  const item = evaluate(frame, body);
  const tests = filters.map((filter) => evaluate(frame, filter.children[0]));
  const keepsType = waysOf(item).every(({ source }) => source.copiedAs === undefined);
  if (!keepsType || !onlyTidies(item, slot) || tests.flatMap(slotsOf).some((each) => each !== slot)) return result;
  return madeAs(tidied(result, only, { kind: "rearrange" }), node.type === "set_comprehension" ? "set" : "list");
}

export function conditionOf(frame: Frame, wrapped: Node | undefined): Condition {
  const node = wrapped && unwrap(wrapped);
  const [first, second] = node?.children ?? [];
  const flipped = (test: Condition): Condition => ({
    ...test,
    givenIfTrue: test.givenIfFalse,
    givenIfFalse: test.givenIfTrue,
  });
  if (node?.type === "not_operator") return flipped(conditionOf(frame, first));
  if (node?.type === "boolean_operator") {
    const [a, b] = [conditionOf(frame, first), conditionOf(frame, second)];
    const both = (side: "givenIfTrue" | "givenIfFalse", holds: boolean): Condition[typeof side] =>
      holds ? [...a[side], ...b[side]] : [];
    const from = [...new Set([...a.from, ...b.from])];
    return {
      from,
      givenIfTrue: both("givenIfTrue", node.operator === "and"),
      givenIfFalse: both("givenIfFalse", node.operator === "or"),
    };
  }
  const operator = node?.type === "comparison_operator" ? (node.operator ?? "") : "";
  const key = /\bin$/.test(operator) ? stringOf(first) : undefined;
  const dict = key === undefined ? undefined : evaluate(frame, second);
  const entry =
    node && key !== undefined && dict?.kind === "object"
      ? entryOf(frame.machine, dict.layers, { name: key, passing: "keyword", node, fallback: node }, true)
      : undefined;
  // `x is None`, and `x is MISSING` too.
  const isBlankTest = operator.startsWith("is") || (/^[=!]=$/.test(operator) && second?.type === "none");
  const value = settled(entry ?? evaluate(frame, isBlankTest ? first : node));
  const from = [...new Set([...slotsOf(value), ...(isBlankTest ? slotsOf(evaluate(frame, second)) : [])])];
  if (value.kind !== "held") {
    return { ...plainTest(from), isTypeTest: /^(?:isinstance|hasattr|callable|type)\(/.test(node?.text ?? "") };
  }
  const given: Condition = { from, givenIfTrue: [value.slot], givenIfFalse: [] };
  return ["is", "==", "not in"].includes(operator) ? flipped(given) : given;
}
