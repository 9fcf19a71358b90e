// from dataclasses import field  ──▶  from dataclasses import field, dataclass
import { paragraph, removal, withLineEnds } from "../../../files/lines";
import { insertion, type TextEdit } from "../../../model/text-edit";
import { commaList } from "../../layout";
import type { PythonDialect } from "../print/dialect";
import { PYTHON_IMPORTS } from "../print/names";
import { importsIn } from "../read/bindings";
import { endOfLine, expressionOf, type Node, type Tree } from "../read/syntax";

const STANDARD_MODULES = new Set<string>([...Object.values(PYTHON_IMPORTS), "__future__", "json", "os", "sys"]);
/** Comments at the top are a header if a blank line ends them, or if they must stay on the first lines. */
const HEADER = /^(?:#.*\r?\n)*#.*(?=\r?\n\s*\n|\s*$)|^(?:#!.*\r?\n)?#.*coding[:=].*|^#!.*/;

/** The docstring and the imports at the top. */
function preambleOf({ root: { children } }: Tree): Node[] {
  const isDocstring = (node: Node, index: number): boolean =>
    index === 0 && /string$/.test(expressionOf(node)?.type ?? "");
  const count = children.findIndex((node, index) => !node.type.includes("import_") && !isDocstring(node, index));
  return count === -1 ? children : children.slice(0, count);
}

/** The offset after the shebang, the docstring and the imports. */
export function endOfPreamble(tree: Tree): number {
  const last = preambleOf(tree).at(-1);
  return last ? endOfStatement(last) : (HEADER.exec(tree.text)?.[0].length ?? 0);
}

/** With the comment on its line, but not with a statement that follows a semicolon there. */
export function endOfStatement({ tree: { text }, end }: Node): number {
  const lineEnd = endOfLine(text, end);
  return /^\s*;\s*[^\s#]/.test(text.slice(end, lineEnd)) ? end : lineEnd;
}

/** Imports names from modules, in a statement that is there already if one fits. */
export function addImports(
  tree: Tree,
  wanted: [module: string, names: string[]][],
  dialect: PythonDialect,
  lineEnd: string,
): TextEdit[] {
  const present = preambleOf(tree).flatMap(importsIn);
  const edits: TextEdit[] = [];
  const separate: string[] = [];
  for (const [module, names] of wanted) {
    const existing = present.find((each) => each.module === module && each.member !== undefined && each.member !== "*");
    if (existing) edits.push(...extended(existing.node, names, lineEnd));
    else {
      const list = commaList("", names, "");
      separate.push(dialect.renderLines([[`from ${module} import `, { ...list, whenBroken: ["(", ")"] }]]));
    }
  }
  if (separate.length === 0) return edits;

  // The standard library comes first, so its new lines follow the last import from it that is known, or lead the others.
  const isStandard = wanted.every(([module]) => STANDARD_MODULES.has(module));
  const previous = present.findLast(({ module }) => !isStandard || STANDARD_MODULES.has(module));
  const [code, end] = [separate.join("\n"), previous ? endOfStatement(previous.node) : endOfPreamble(tree)];
  if (!previous && present[0]) {
    return [...edits, insertion(present[0].node.start, withLineEnds(`${code}\n\n`, lineEnd))];
  }
  if (end === 0) return [...edits, paragraph(tree.text, { start: 0, end: 0 }, code, lineEnd, 2)];
  const isSameGroup =
    previous && previous.module !== "__future__" && STANDARD_MODULES.has(previous.module) === isStandard;
  return [...edits, insertion(end, withLineEnds((isSameGroup ? "\n" : "\n\n") + code, lineEnd))];
}

function extended(statement: Node, names: string[], lineEnd: string): TextEdit[] {
  const { text } = statement.tree;
  const last = statement.children.at(-1) ?? statement;
  const indent = /\n([ \t]+)[^\n]*$/.exec(text.slice(statement.start, last.start))?.[1];
  const rest = text.slice(last.end, statement.end);
  if (indent === undefined || !rest.includes("\n")) {
    return [insertion(last.end, names.map((name) => `, ${name}`).join(""))];
  }
  // One name a line: the new ones go below the last one and its comment.
  return [
    insertion(last.end, /^\s*,/.test(rest) ? "" : ","),
    insertion(endOfLine(text, last.end), names.map((name) => `${lineEnd}${indent}${name},`).join("")),
  ];
}

/** Takes names out of the `from` imports at the top. */
export function removeImports(tree: Tree, isUnused: (local: string) => boolean): TextEdit[] {
  return preambleOf(tree).flatMap((statement): TextEdit[] => {
    const items = statement.type === "import_from_statement" ? statement.all("name") : [];
    const isGone = (item: Node): boolean => isUnused((item.get("alias") ?? item).text);
    const lastKept = items.findLast((item) => !isGone(item));
    if (!lastKept) return items.length > 0 ? [removal(tree.text, statement)] : [];
    return items.flatMap((item, index) => {
      const [before = item, after = item] = [items[index - 1], items[index + 1]];
      const span =
        item.start < lastKept.start ? { start: item.start, end: after.start } : { start: before.end, end: item.end };
      return isGone(item) ? [{ ...span, text: "" }] : [];
    });
  });
}
