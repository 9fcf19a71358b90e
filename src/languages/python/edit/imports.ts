// from dataclasses import field  ──▶  from dataclasses import dataclass, field
import type { Files } from "../../../files/files";
import { indentAt, paragraph, removal, startsLine, withLineEnds } from "../../../files/lines";
import { insertion, type TextEdit } from "../../../model/text-edit";
import type { PythonDialect } from "../print/dialect";
import { compareImported, importLine } from "../print/helpers";
import { importsIn } from "../read/bindings";
import { compareModules, sectionOf, SECTIONS } from "../read/import-order";
import { endOfLine, expressionOf, type Node, type Tree } from "../read/syntax";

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

/** Imports names from a module in their sorted place, in a statement that is there already if one fits. */
export function addImport(
  files: Files,
  tree: Tree,
  [module, names]: [module: string, names: string[]],
  dialect: PythonDialect,
  lineEnd: string,
): TextEdit[] {
  const present = preambleOf(tree).flatMap(importsIn);
  const existing = present.find((each) => each.module === module && each.member !== undefined && each.member !== "*");
  if (existing) return extended(existing.node, names, lineEnd);

  const code = dialect.renderLines([importLine([module, names])]);
  const inserted = (at: number, text: string): TextEdit[] => [insertion(at, withLineEnds(text, lineEnd))];
  const rank = (name: string): number => SECTIONS.indexOf(sectionOf(files, tree.file, name));
  const own = rank(module);
  const section = present.filter((each) => rank(each.module) === own);
  // Within a section, each `import a` stands ahead of each `from a import b`.
  const previous = section.findLast((each) => each.member === undefined || compareModules(each.module, module) <= 0);
  if (previous) return inserted(endOfStatement(previous.node), `\n${code}`);
  if (section[0]) return inserted(section[0].node.start, `${code}\n`);

  const earlier = present.findLast((each) => rank(each.module) < own);
  if (!earlier && present[0]) return inserted(present[0].node.start, `${code}\n\n`);
  const end = earlier ? endOfStatement(earlier.node) : endOfPreamble(tree);
  return end === 0 ? [paragraph(tree.text, { start: 0, end: 0 }, code, lineEnd, 2)] : inserted(end, `\n\n${code}`);
}

function extended(statement: Node, names: string[], lineEnd: string): TextEdit[] {
  const { text } = statement.tree;
  const items = statement.all("name");
  const followerOf = (name: string): Node | undefined =>
    items.find((item) => compareImported((item.get("name") ?? item).text, name.replace(/ .*/, "")) > 0);
  const inside = items.flatMap((item) => {
    const gap = startsLine(text, item.start) ? lineEnd + indentAt(text, item.start) : " ";
    const ahead = names.filter((name) => followerOf(name) === item).map((name) => `${name},${gap}`);
    return ahead.length > 0 ? [insertion(item.start, ahead.join(""))] : [];
  });
  const others = names.filter((name) => !followerOf(name));
  return others.length > 0 ? [...inside, ...appended(statement, others, lineEnd)] : inside;
}

function appended(statement: Node, names: string[], lineEnd: string): TextEdit[] {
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
