// The parts of the methods that `print/mappings.ts` writes, known by the helpers that they call.
import type { Mappings } from "../../../../model/mappings";
import type { PythonHelper } from "../../print/helper-table";
import { argumentsOf, bodyOf, expressionOf, type Node, stringOf } from "../syntax";
import { dictIn, type HelperOf } from "./anatomy";

const LEADING: readonly (PythonHelper | undefined)[] = [
  "_flatten_keys",
  "_set_back_reference",
  "_is_in_graph",
  "_has_graph_id",
  "_is_restored",
  "_note_restored",
];

export function mappingsIn(toDict: Node | undefined, helperOf: HelperOf): Mappings {
  const helpers = bodyOf(toDict).map((statement) => leadingHelper(statement, helperOf));
  const dict = dictIn(toDict, helperOf);
  const [list] = argumentsOf(dict && nestingAround(dict, helperOf));
  return {
    parents: list?.children.flatMap((parent) => stringOf(parent) ?? []) ?? [],
    hasIdentity: helpers.includes("_has_graph_id"),
    opensGraph: helpers.includes("_is_in_graph"),
  };
}

export function isMappingStatement(node: Node, helperOf: HelperOf): boolean {
  return LEADING.includes(leadingHelper(node, helperOf));
}

/** The helper that a statement calls, tests, or assigns the result of. */
function leadingHelper(statement: Node, helperOf: HelperOf): PythonHelper | undefined {
  const node = statement.type === "if_statement" ? statement.get("condition") : expressionOf(statement);
  return helperOf(
    node?.type === "assignment" ? node.get("right") : node?.type === "not_operator" ? node.children[0] : node,
  );
}

export function isIdEntry(entry: Node, helperOf: HelperOf): boolean {
  return entry.type === "pair" && helperOf(entry.get("value")) === "_graph_id_of";
}

export function nestingAround(dict: Node, helperOf: HelperOf): Node | undefined {
  const call = dict.parent?.parent;
  return helperOf(call) === "_nest_keys" ? call : undefined;
}
