// Python's syntax, from tree-sitter. Its trees live in WebAssembly memory, so each is copied into plain objects and freed.
import { Language, type Node as ParsedNode, Parser, type TreeCursor } from "web-tree-sitter";
import { pythonGrammar } from "../../../files/node/grammars";
import { RecentMap } from "../../../model/memo";
import { MAX_NESTING } from "../../../model/nesting";
import { maskNotebookLines, maskTypeDefaults } from "./masks";
import { NO_BREAK_SPACE, Node, type Tree } from "./syntax";

/** The rest of a chain such as `a + b + c` becomes one node of this type past that depth, with all its operands. */
const [FLAT_CHAIN, MAX_CHAIN_DEPTH] = ["operator_chain", 120];
const CHAIN = /^(?:binary_operator|boolean_operator|operator_chain)$/;
export const CACHED_CHARACTERS = 4 * 2 ** 20;
/** So that many empty files count too. */
const CHARACTERS_PER_TREE = 100;

let parser: Parser | undefined;
let loading: Promise<void> | undefined;
/** By file, for the jobs to come. A running job has its trees in its `Project`. */
const trees = new RecentMap<string, Tree>(CACHED_CHARACTERS, ({ text }) => text.length + CHARACTERS_PER_TREE);

export function loadParser(): Promise<void> {
  return (loading ??= Parser.init().then(async () => {
    const language = await Language.load(pythonGrammar());
    parser = new Parser().setLanguage(language);
  }));
}

export function parse(file: string, text: string): Tree {
  const known = trees.get(file);
  const tree = known?.text === text ? known : parseAnew(file, text);
  trees.set(file, tree);
  return tree;
}

/** A tree that is not kept, for a piece of code. */
export function parseAnew(file: string, text: string): Tree {
  const plain = copyOfTree(file, text, text);
  if (plain.errors.length === 0) return plain;
  const code = maskTypeDefaults(text);
  const tree = code === text ? plain : copyOfTree(file, text, code);
  // A line that starts with `%` may also go on with an expression.
  const masked = tree.errors.length > 0 ? maskNotebookLines(code) : code;
  const other = masked === code ? tree : copyOfTree(file, text, masked);
  return other.errors.length < tree.errors.length ? other : tree;
}

/** The one expression in `code`, if it is one. */
export function parseExpression(code: string): Node | undefined {
  const { root, errors, tooDeepAt } = parseAnew("", `(${code}\n)`);
  const [statement, second] = root.children;
  const [wrapper] = statement?.children ?? [];
  return errors.length === 0 && tooDeepAt === undefined && !second && wrapper?.type === "parenthesized_expression"
    ? wrapper.children[0]
    : undefined;
}

function copyOfTree(file: string, text: string, code: string): Tree {
  const parsed = parser?.parse(code.replaceAll(NO_BREAK_SPACE, " "));
  if (!parsed) throw new Error("Python's parser is not loaded.");
  const cursor = parsed.walk();
  try {
    const tree = { file, text, comments: [], errors: [] } as unknown as Tree;
    tree.root = new Node(tree, "module", 0, text.length);
    copyNodes(cursor, tree.root, parsed.rootNode.hasError);
    if (parsed.rootNode.hasError && tree.errors.length === 0) tree.errors.push(hiddenErrorIn(parsed.rootNode));
    tree.errors = tree.errors.concat(noBreakSpacesIn(tree)).sort((a, b) => a - b);
    return tree;
  } finally {
    cursor.delete();
    parsed.delete();
  }
}

/** Python rejects them outside of strings and comments. The grammar would pass over them, and lose the indent. */
function noBreakSpacesIn({ text, root, comments }: Tree): number[] {
  if (!text.includes(NO_BREAK_SPACE)) return [];
  const prose = [...root.find("string"), ...comments];
  return Array.from(text.matchAll(new RegExp(`${NO_BREAK_SPACE}+`, "g")), ({ index }) => index).filter(
    (offset) => !prose.some(({ start, end }) => start <= offset && offset < end),
  );
}

/** Where a token is missing that the grammar hides, such as the end of a line. */
function hiddenErrorIn(root: ParsedNode): number {
  let node = root;
  for (let inner; (inner = node.children.find((child) => child.hasError));) node = inner;
  return node.startIndex;
}

/** A node whose children are being copied. */
interface Open {
  node: Node;
  /** What counts towards the limit of nesting. */
  level: number;
  /** The last child was the `=` before the default of a type parameter. */
  awaitsDefault?: boolean;
}

/** It does not recurse, since the depth is not known yet. */
function copyNodes(cursor: TreeCursor, root: Node, hasErrors: boolean): void {
  const path: Open[] = cursor.gotoFirstChild() ? [{ node: root, level: 0 }] : [];
  for (let parent; (parent = path.at(-1));) {
    const child = copyNode(cursor, parent, path.length, hasErrors);
    if (child && cursor.gotoFirstChild()) path.push(child);
    else while (!cursor.gotoNextSibling() && path.pop()) cursor.gotoParent();
  }
}

/** Gives the node that takes the children of the one at the cursor, if they are wanted. */
function copyNode(cursor: TreeCursor, open: Open, depth: number, hasErrors: boolean): Open | undefined {
  const [parent, { tree }, type] = [open.node, open.node, cursor.nodeType];
  if (type === "ERROR" || (hasErrors && cursor.nodeIsMissing)) tree.errors.push(cursor.startIndex);
  if (!cursor.nodeIsNamed) {
    if (parent.type.endsWith("_operator") || parent.type === "augmented_assignment") parent.operator ??= type;
    if (parent.type === "type_parameter") open.awaitsDefault = type === "," && tree.text[cursor.startIndex] === "=";
    return undefined;
  }
  if (type === "comment") tree.comments.push({ start: cursor.startIndex, end: cursor.endIndex });
  if (type === "comment" || type === "line_continuation") return undefined;

  const field = open.awaitsDefault ? "default" : (cursor.currentFieldName ?? undefined);
  const isChained = field === "left" && CHAIN.test(type) && CHAIN.test(parent.type);
  if (isChained && parent.type === FLAT_CHAIN) return open;
  // Each branch counts as inside the one before it, as an `else if` is.
  if (type === "elif_clause") open.level++;
  const level = isChained || type === "elif_clause" ? open.level : open.level + 1;
  const kept = isChained && depth > MAX_CHAIN_DEPTH ? FLAT_CHAIN : type;
  const node = new Node(tree, kept, cursor.startIndex, cursor.endIndex, parent, field);
  parent.children.push(node);
  if (level > MAX_NESTING) tree.tooDeepAt ??= node.start;
  return level > MAX_NESTING || type === "identifier" ? undefined : { node, level };
}
