// Python's syntax, from tree-sitter. Its trees live in WebAssembly memory, so each is copied into plain objects and freed.
import { Language, Parser, type TreeCursor } from "web-tree-sitter";
import { pythonGrammar } from "../../../files/node/grammars";
import { Node, type Tree } from "./syntax";

/** What nests deeper has no children, so that no walk can overflow the stack. */
const MAX_DEPTH = 120;
const MAX_TREES = 64;
const NOTEBOOK_LINE = /^([ \t]*)[%!](?=[%\w])/gm;

let parser: Parser | undefined;
let loading: Promise<void> | undefined;
/** By file, the last used last. */
const trees = new Map<string, Tree>();

export function loadParser(): Promise<void> {
  return (loading ??= Parser.init().then(async () => {
    const language = await Language.load(pythonGrammar());
    parser = new Parser().setLanguage(language);
  }));
}

export function parse(file: string, text: string): Tree {
  const known = trees.get(file);
  const tree = known?.text === text ? known : parseAnew(file, text);
  trees.delete(file);
  trees.set(file, tree);
  for (const old of [...trees.keys()].slice(0, -MAX_TREES)) trees.delete(old);
  return tree;
}

/** A tree that is not kept, for a piece of code. */
export function parseAnew(file: string, text: string): Tree {
  const tree = copyOfTree(file, text, text);
  // `%pip install` and `!ls` are no Python, and count as comments.
  const masked = tree.errors.length > 0 ? text.replace(NOTEBOOK_LINE, "$1#") : text;
  const other = masked === text ? tree : copyOfTree(file, text, masked);
  return other.errors.length < tree.errors.length ? other : tree;
}

/** The one expression in `code`, if it is one. */
export function parseExpression(code: string): Node | undefined {
  const { root, errors } = parseAnew("", `(${code}\n)`);
  const [statement, second] = root.children;
  const [wrapper] = statement?.children ?? [];
  return errors.length === 0 && !second && wrapper?.type === "parenthesized_expression"
    ? wrapper.children[0]
    : undefined;
}

function copyOfTree(file: string, text: string, code: string): Tree {
  const parsed = parser?.parse(code);
  if (!parsed) throw new Error("Python's parser is not loaded.");
  const cursor = parsed.walk();
  try {
    const tree = { file, text, comments: [], errors: [] } as unknown as Tree;
    tree.root = new Node(tree, "module", 0, text.length);
    copyChildren(cursor, tree.root, parsed.rootNode.hasError, 0);
    if (parsed.rootNode.hasError && tree.errors.length === 0) tree.errors.push(0);
    return tree;
  } finally {
    cursor.delete();
    parsed.delete();
  }
}

function copyChildren(cursor: TreeCursor, parent: Node, hasErrors: boolean, depth: number): void {
  if (depth > MAX_DEPTH || !cursor.gotoFirstChild()) return;
  const { tree } = parent;
  do {
    const type = cursor.nodeType;
    if (type === "ERROR" || (hasErrors && cursor.nodeIsMissing)) tree.errors.push(cursor.startIndex);
    if (!cursor.nodeIsNamed) {
      if (parent.type.endsWith("_operator") || parent.type === "augmented_assignment") parent.operator ??= type;
    } else if (type === "comment") {
      tree.comments.push({ start: cursor.startIndex, end: cursor.endIndex });
    } else if (type !== "line_continuation") {
      const node = new Node(
        tree,
        type,
        cursor.startIndex,
        cursor.endIndex,
        parent,
        cursor.currentFieldName ?? undefined,
      );
      parent.children.push(node);
      if (type !== "identifier") copyChildren(cursor, node, hasErrors, depth + 1);
    }
  } while (cursor.gotoNextSibling());
  cursor.gotoParent();
}
