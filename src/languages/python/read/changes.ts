// Finds what a piece of code changes, also where it does so through a local.

import { remembered } from "../../../model/memo";
import { targetsIn, valueOf } from "./bindings";
import { argumentsOf, isScope, type Node, unwrap } from "./syntax";

export interface Change {
  /** What is assigned, deleted or changed in place. */
  target: Node;
  /** It gets a new value, and is not changed in place. */
  isAssigned: boolean;
  /** The assignment, loop or call. */
  by: Node;
}

const MUTATING =
  /^(?:append(?:left)?|extend|insert|remove|pop(?:left|item)?|clear|sort|reverse|add|discard|update|setdefault)$/;
const GIVES_PARTS = /^(?:get|setdefault|values|items)$/;
const ITERATES = /^(?:enumerate|zip|reversed|next|iter|min|max)$/;

/** Those in classes inside `scope` do not count. */
export function changesIn(scope: Node): Change[] {
  const inside = (type: string): Node[] => scope.find(type, (node) => node.type !== "class_definition");
  const assigned = ["assignment", "augmented_assignment", "for_statement"]
    .flatMap(inside)
    .flatMap((by) => targetsIn(by.get("left")).map((target) => ({ target, isAssigned: !by.operator, by })));
  const deleted = inside("delete_statement").flatMap((by) =>
    by.children
      .flatMap(targetsIn)
      .filter(({ type }) => type === "subscript")
      .map((target) => ({ target, isAssigned: false, by })),
  );
  const called = inside("call").flatMap((by) => {
    const callee = by.get("function");
    const target = MUTATING.test(callee?.get("attribute")?.text ?? "") ? callee?.get("object") : undefined;
    return target ? [{ target, isAssigned: false, by }] : [];
  });
  // `row = …` and `total += …` give a local a new value, and leave the old one as it was.
  return [...assigned, ...deleted].filter(({ target }) => target.type !== "identifier").concat(called);
}

/** The attributes that `node` is, or is a part of: `self.cells` for `row[0]`, after `row = self.cells[1]`. */
export function accessesTo(wrapped: Node | undefined, seen = new Set<Node>()): Node[] {
  const node = wrapped && unwrap(wrapped);
  if (!node || seen.has(node)) return [];
  seen.add(node);
  const within = (parts: (Node | undefined)[]): Node[] => parts.flatMap((part) => accessesTo(part, seen));
  const callee = node.get("function");
  switch (node.type) {
    case "attribute":
      return [node, ...within([node.get("object")])];
    case "subscript":
      return node.get("subscript")?.type === "slice" ? [] : within([node.get("value")]);
    case "identifier":
      return within(sourcesOf(node));
    case "call":
      if (ITERATES.test(callee?.text ?? "")) return within(argumentsOf(node));
      return GIVES_PARTS.test(callee?.get("attribute")?.text ?? "") ? within([callee?.get("object")]) : [];
    default:
      return [];
  }
}

/** What a local was last set to, or takes its values from in a loop. */
export function sourcesOf(local: Node): Node[] {
  const scope = local.within("function_definition", "module");
  const setters = scope ? remembered(settersByScope, scope, () => settersIn(scope)) : [];
  const last = setters.findLast(({ name, source }) => name === local.text && source.end <= local.start);
  return last ? [last.source] : [];
}

const settersByScope = new WeakMap<Node, { name: string; source: Node }[]>();

function settersIn(scope: Node): { name: string; source: Node }[] {
  return ["assignment", "for_statement"]
    .flatMap((type) => scope.find(type, (node) => !isScope(node)))
    .sort((a, b) => a.start - b.start)
    .flatMap((node) => {
      const source = valueOf(node);
      return source ? targetsIn(node.get("left")).map(({ text }) => ({ name: text, source })) : [];
    });
}
