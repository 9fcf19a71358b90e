// The words of each declaration at the top level of a module.
import type { Word, Wordings } from "../../../model/contents";
import { bindingsOf } from "./bindings";
import { nameOf, type Node, statementAround, type Tree } from "./syntax";

export function wordingsIn({ root }: Tree): Wordings {
  return new Map(
    [...bindingsOf(root)].flatMap(([name, [binding, second]]) =>
      binding && !second && binding.kind !== "import" ? [[name, wordsOf(statementAround(binding.node))] as const] : [],
    ),
  );
}

function wordsOf(node: Node): Word[] {
  const [first, second] = node.children;
  if (node.type === "comment" || (node.type === "expression_statement" && first?.type === "string" && !second)) {
    return [];
  }
  const method = node.type === "decorated_definition" ? node.get("definition") : node;
  // The user may give a class more methods. Only that which loads it says what it takes.
  if (method?.type === "function_definition" && method.within("class_definition") && nameOf(method) !== "from_dict") {
    return [];
  }
  if (node.type === "string") {
    const text = node.text.replace(/^\w*["']|["']$/g, "");
    if (isData(node)) return [{ text: JSON.stringify(text), isName: false }];
    // An annotation has quotes or none, by where its class stands.
    const tokens = text.replace(/\\(?=["'])/g, "").match(/"[^"]*"|'[^']*'|\p{ID_Continue}+/gu) ?? [];
    return tokens.map((token) =>
      /^["']/.test(token) ? { text: JSON.stringify(token.slice(1, -1)), isName: false } : { text: token, isName: true },
    );
  }
  if (first) return node.children.flatMap(wordsOf);
  const isField =
    node.field === "left" && node.within("class_definition") !== undefined && node.parent?.type === "assignment";
  return [{ text: node.text, isName: node.type === "identifier" && !isField }];
}

/** Whether a string is a value or a key, and no annotation. */
function isData(node: Node): boolean {
  const isLiteral = node.within("subscript", "generic_type")?.children[0]?.text.endsWith("Literal") === true;
  return isLiteral || node.field === "key" || node.parent?.type === "keyword_argument";
}
