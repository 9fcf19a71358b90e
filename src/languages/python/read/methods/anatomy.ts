// The parts of from_dict and to_dict, by their syntax alone.
import type { PythonHelper } from "../../print/helper-table";
import { hasDecorator, mangled } from "../classes";
import { parametersOf } from "../parameters";
import type { Spelling } from "../spelling";
import { argumentsOf, bodyOf, expressionOf, nameOf, type Node, stringOf, unwrap } from "../syntax";

export type HelperOf = (node: Node | undefined) => PythonHelper | undefined;

export const KEY_HELPERS: readonly (PythonHelper | undefined)[] = [
  "_field",
  "_optional",
  "_nullable",
  "_or_absent",
  "_or_empty",
  "_if_present",
];

/** Which helper a name is, or a call calls. */
export function helperFinder(localName: Spelling["localName"], names: Iterable<PythonHelper>): HelperOf {
  const byLocal = new Map([...names].map((name) => [localName(name), name]));
  return (node) => byLocal.get((node?.type === "call" ? node.get("function") : node)?.text ?? "");
}

/** A method that starts as from_dict and update_from_dict do. */
export interface Opened {
  method: Node;
  /** The statement that checks for a dict. Unchecked code has none. */
  opening: Node | undefined;
  first: string;
  value: string;
  data: string;
}

export function openedMethod(method: Node | undefined, helperOf: HelperOf): Opened | undefined {
  const [first, given] = method ? parametersOf(method) : [];
  if (!method || !first || !given) return undefined;
  const opening = bodyOf(method).find((statement) => {
    const right = expressionOf(statement)?.get("right");
    return helperOf(right) === "_as_dict" && argumentsOf(right)[0]?.text === given.name;
  });
  const isUnchecked =
    /^(?:\w+\.)?Any\d*$/.test(given.annotation?.text ?? "") &&
    given.name === "data" &&
    method.get("return_type") !== undefined;
  const data = expressionOf(opening)?.get("left")?.text ?? given.name;
  return opening || isUnchecked
    ? { method, opening, first: first.name, value: opening ? given.name : "value", data }
    : undefined;
}

export interface FromDict extends Opened {
  /** The statement that makes the object, and its call. */
  making: Node;
  call: Node;
  result: string | undefined;
}

export function fromDictOf(method: Node | undefined, helperOf: HelperOf): FromDict | undefined {
  const opened = method && hasDecorator(method, "classmethod") ? openedMethod(method, helperOf) : undefined;
  for (const making of opened ? bodyOf(method) : []) {
    const assignment = expressionOf(making);
    const call = making.type === "return_statement" ? making.children[0] : assignment?.get("right");
    const callee = call?.type === "call" ? call.get("function")?.text : undefined;
    if (opened && call && callee?.replace(/\.__new__$/, "") === opened.first) {
      return { ...opened, making, call, result: assignment?.get("left")?.text };
    }
  }
  return undefined;
}

/** The dict that to_dict returns, or that update_from_dict collects. */
export function dictIn(method: Node | undefined, helperOf: HelperOf): Node | undefined {
  const isUpdate = method && nameOf(method) !== "to_dict";
  const values = isUpdate
    ? bodyOf(method).flatMap((statement) => expressionOf(statement)?.get("right") ?? [])
    : bodyOf(method).flatMap(({ type, children }) => (type === "return_statement" ? children : []));
  return values
    .map(unwrap)
    .map((value) => (helperOf(value) === "_nest_keys" ? argumentsOf(value)[1] : undefined) ?? value)
    .findLast(({ type }) => type === "dictionary");
}

/** The keys that `node` looks up in the dict `data`. */
export function keysRead(node: Node, data: string, helperOf: HelperOf): string[] {
  const keys = [
    ...node.find("call").map((call) => {
      const [first, second] = argumentsOf(call);
      if (KEY_HELPERS.includes(helperOf(call)) && first?.text === data) return second;
      return call.get("function")?.text === `${data}.get` ? first : undefined;
    }),
    ...node.find("subscript").map(({ children: [owner, key] }) => (owner?.text === data ? key : undefined)),
    ...node.find("comparison_operator").map(({ children: [key, owner] }) => (owner?.text === data ? key : undefined)),
  ];
  return [...new Set(keys.flatMap((key) => stringOf(key) ?? []))];
}

/** The value of an argument, without its keyword or its stars. */
export function passedBy(argument: Node): Node {
  if (argument.type.endsWith("_splat")) return argument.children[0] ?? argument;
  return (argument.type === "keyword_argument" ? argument.get("value") : undefined) ?? argument;
}

/** The keyword of an argument, also of one that is given only if its key is there. */
export function keywordOf(argument: Node, helperOf: HelperOf): string | undefined {
  if (argument.type === "keyword_argument") return nameOf(argument);
  const [, key, , name = key] = helperOf(passedBy(argument)) === "_if_present" ? argumentsOf(passedBy(argument)) : [];
  return stringOf(name);
}

/** `result.name = value`, in any of the ways that from_dict writes that. */
export function assignmentIn(
  statement: Node,
  { result, data, method }: FromDict,
): { name: string; value: Node } | undefined {
  const [inner, second] = statement.get("consequence")?.children ?? [];
  const isGuarded =
    inner && !second && !statement.get("alternative") && statement.get("condition")?.children[1]?.text === data;
  const node = expressionOf(isGuarded ? inner : statement);
  const [left, right] = [node?.get("left"), node?.get("right")];
  if (node?.type === "assignment" && right && left?.type === "attribute" && left.get("object")?.text === result) {
    return { name: mangled(left.get("attribute")?.text ?? "", method.within("class_definition")), value: right };
  }
  const [target, key, value] = node?.get("function")?.text === "object.__setattr__" ? argumentsOf(node) : [];
  const name = stringOf(key);
  return target?.text === result && value && name !== undefined ? { name, value } : undefined;
}

/** The attributes of the object that `node` reads, in a method whose first parameter is that object. */
export function attributesIn(node: Node): string[] {
  const method = node.type === "function_definition" ? node : node.within("function_definition");
  const self = method && parametersOf(method)[0]?.name;
  const own = node.find("attribute").filter((each) => each.get("object")?.text === self);
  return [
    ...new Set(own.map((each) => mangled(each.get("attribute")?.text ?? "", method?.within("class_definition")))),
  ];
}

/** The key of an entry of to_dict, also where it is written under a condition. */
export function keyWritten(entry: Node): string | undefined {
  return stringOf(entry.find("pair")[0]?.get("key"));
}
