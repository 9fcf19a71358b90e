// Whether the syntax errors of a file touch its classes.
import { classesIn } from "./classes";
import type { Tree } from "./syntax";

const CLASS_LINE = /^[ \t]*class\b/gm;
/** The start of a line that is not indented, and is neither a comment nor a closing bracket. */
const TOP_LEVEL_LINE = /^[^\s#)\]}]/gm;

/** The parser may not see where a half-typed class starts or ends, so the lines around an error are asked too. */
export function hasBrokenClass(tree: Tree): boolean {
  return tree.errors.length > 0 && (hasUnparsedClass(tree) || tree.errors.some((offset) => isNearClass(tree, offset)));
}

function hasUnparsedClass(tree: Tree): boolean {
  const [starts, strings] = [new Set(classesIn(tree).map(({ start }) => start)), tree.root.find("string")];
  return [...tree.text.matchAll(CLASS_LINE)]
    .map(({ 0: line, index }) => index + line.indexOf("class"))
    .some((offset) => !starts.has(offset) && !strings.some(({ start, end }) => start < offset && offset < end));
}

/** Whether the top-level statement at `offset` has a class, is indented under one, or may be the decorator of one. */
function isNearClass({ root, text }: Tree, offset: number): boolean {
  const statement = root.children.findLast(({ start }) => start <= offset);
  const before = text.slice(0, (statement?.start ?? 0) + 1);
  const code = text.slice([...before.matchAll(TOP_LEVEL_LINE)].at(-1)?.index, statement?.end);
  return code.search(CLASS_LINE) !== -1 || (code.startsWith("@") && statement?.type !== "decorated_definition");
}
