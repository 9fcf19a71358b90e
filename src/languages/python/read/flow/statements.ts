import { computed, plainTest, settled, slotsOf, type Value } from "../../../../fields/values";
import { accessorOf, mangled } from "../classes";
import { argumentsOf, bodyOf, expressionOf, type Node, stringOf, unwrap } from "../syntax";
import { isOwnDict, run, setAll } from "./calls";
import { conditionOf, copyOf, evaluate, used } from "./expressions";
import { branch, type Frame, literal, THIS } from "./machine";

/** Gives whether the end is reached, and not a `return` or a `raise`. */
export function execute(frame: Frame, statements: readonly Node[]): boolean {
  return statements.every((statement) => frame.machine.budget-- <= 0 || executeOne(frame, statement));
}

function executeOne(frame: Frame, node: Node): boolean {
  const { machine } = frame;
  switch (node.type) {
    case "expression_statement":
      for (const expression of node.children) assignOrEvaluate(frame, expression);
      return true;
    case "if_statement":
      return executeIf(frame, [node, ...node.all("alternative")]);
    case "for_statement":
    case "while_statement":
      executeLoop(frame, node);
      return execute(frame, bodyOf(node.get("alternative")));
    case "with_statement":
      for (const item of node.children[0]?.find("as_pattern") ?? []) {
        assign(frame, item.get("alias")?.children[0], computed(evaluate(frame, item.children[0])));
      }
      return execute(frame, bodyOf(node));
    case "try_statement":
      return executeTry(frame, node);
    case "match_statement": {
      const test = plainTest(slotsOf(evaluate(frame, node.get("subject"))));
      for (const each of bodyOf(node)) {
        branch(
          frame,
          test,
          () => execute(frame, each.get("consequence")?.children ?? []),
          () => true,
        );
      }
      return true;
    }
    case "return_statement": {
      const value = node.children[0] ? evaluate(frame, node.children[0]) : literal("None");
      frame.exits.push({ test: frame.test, fields: machine.fields, value });
      return false;
    }
    case "assert_statement":
      noteLengthChecks(frame, node.children[0]);
      return true;
    case "raise_statement":
      return false;
    default:
      return true;
  }
}

function executeIf(frame: Frame, [clause, ...rest]: Node[]): boolean {
  if (!clause || clause.type === "else_clause") return execute(frame, bodyOf(clause));
  const test = conditionOf(frame, clause.get("condition"));
  if (clause.get("consequence")?.children.at(-1)?.type === "raise_statement") {
    noteLengthChecks(frame, clause.get("condition"));
  }
  return branch(
    frame,
    test,
    () => execute(frame, clause.get("consequence")?.children ?? []),
    () => executeIf(frame, rest),
  );
}

/** `guard` decides whether the constructor throws. */
function noteLengthChecks(frame: Frame, guard: Node | undefined): void {
  const measured = (guard?.find("call") ?? [])
    .filter((call) => call.get("function")?.text === "len")
    .flatMap(argumentsOf);
  const tested = guard?.type === "not_operator" ? guard.children : guard ? [guard] : [];
  for (const node of [...measured, ...tested].filter(({ type }) => type === "identifier" || type === "attribute")) {
    const value = evaluate(frame, node);
    if (value.kind === "held") value.slot.isLengthChecked = true;
  }
}

/** The handlers count only if the body cannot reach its end, since an error is not how an object is usually made. */
function executeTry(frame: Frame, node: Node): boolean {
  const blocks = (type: string): Node[][] =>
    node.children.filter((child) => child.type === type).map((clause) => clause.children.at(-1)?.children ?? []);
  const reached =
    execute(frame, [...bodyOf(node), ...blocks("else_clause").flat()]) ||
    blocks("except_clause").some((block) => execute(frame, block));
  return execute(frame, blocks("finally_clause").flat()) && reached;
}

function executeLoop(frame: Frame, node: Node): void {
  const [target, source] = [node.get("left"), node.get("right") ?? node.get("condition")];
  const [statement, more] = bodyOf(node);
  const call = more ? undefined : expressionOf(statement);
  const [callee, given] = [call?.get("function"), argumentsOf(call)];
  const items = source?.get("function");
  const textOf = (nodes: Node[] = []): string => nodes.map(({ text }) => text).join();
  const setsEach =
    callee?.text === "setattr" &&
    items?.get("attribute")?.text === "items" &&
    textOf(given.slice(1)) === textOf(target?.children);
  // for key, value in kwargs.items(): setattr(self, key, value)
  if (setsEach && evaluate(frame, given[0]) === THIS) {
    setAll(frame, evaluate(frame, items.get("object")), node);
    return;
  }
  const value = evaluate(frame, source);
  const verb = callee?.get("attribute")?.text;
  const filled =
    (verb === "append" || verb === "add") && given[0]?.text === target?.text ? callee?.get("object") : undefined;
  // for row in rows: self.rows.append(row)
  if (filled && slotsOf(evaluate(frame, filled)).length === 0) {
    assign(frame, filled, copyOf(value, verb === "add" ? "set" : "list"));
    return;
  }
  assign(frame, target, computed(value));
  branch(
    frame,
    plainTest(slotsOf(value)),
    () => execute(frame, bodyOf(node)),
    () => true,
  );
}

function assignOrEvaluate(frame: Frame, node: Node): Value {
  const [left, right] = [node.get("left"), node.get("right")];
  if (!node.type.endsWith("assignment")) return evaluate(frame, node);
  if (!right) return computed();
  const value = node.operator
    ? computed(evaluate(frame, left), evaluate(frame, right))
    : assignOrEvaluate(frame, right);
  assign(frame, left, value);
  return value;
}

export function assign(frame: Frame, wrapped: Node | undefined, value: Value): void {
  const target = wrapped && unwrap(wrapped);
  const [first, second] = target?.children ?? [];
  if (target?.type === "identifier") frame.locals.set(target.text, value);
  else if (target?.type === "attribute") {
    if (used(evaluate(frame, first)) !== THIS) absorb(frame, first, value);
    else if (second?.text === "__dict__") setAll(frame, value, target);
    else setAttribute(frame, mangled(second?.text ?? "", frame.owner), value);
  } else if (target?.type === "subscript") {
    const [key, owner] = [stringOf(second), evaluate(frame, first)];
    if (isOwnDict(frame, first) && key !== undefined) frame.machine.fields.set(key, value);
    else if (owner.kind === "object" && key !== undefined) {
      assign(frame, first, { kind: "object", layers: [...owner.layers, { name: key, value }] });
    } else absorb(frame, first, computed(value, evaluate(frame, second)));
  } else if (target && /pattern|tuple|list/.test(target.type)) {
    const isPaired =
      value.kind === "arguments" && value.items.length === target.children.length && !target.type.includes("splat");
    target.children.forEach((part, index) =>
      assign(frame, part, (isPaired ? value.items[index] : undefined) ?? computed(value)),
    );
  }
}

/** `value` goes into the object that `holder` names. A parameter that is changed in place is still the same object. */
export function absorb(frame: Frame, holder: Node | undefined, value: Value): void {
  if (!holder || slotsOf(value).length === 0) return;
  const [old, [inner]] = [evaluate(frame, holder), holder.children];
  if (old === THIS || settled(old).kind === "held") return;
  const name =
    holder.type === "attribute" && evaluate(frame, inner) === THIS
      ? mangled(holder.children[1]?.text ?? "", frame.owner)
      : undefined;
  if (name !== undefined && frame.machine.fields.has(name)) frame.machine.fields.set(name, computed(old, value));
  else if (frame.locals.has(holder.text)) frame.locals.set(holder.text, computed(old, value));
  else if (holder.type === "attribute" || holder.type === "subscript") absorb(frame, inner, value);
}

export function setAttribute({ machine }: Frame, name: string, value: Value): void {
  const setter = accessorOf(machine.lineage.classes, name, "set");
  if (setter) run(machine, setter, { items: [THIS, value], layers: [] });
  else {
    machine.fields.set(name, value);
    machine.partial.delete(name);
  }
}
