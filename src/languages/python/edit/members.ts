// Edits that add to the body of a class, and leave the text around them alone.
import { indentAt, lineEndOf, startsLine, trimmedEnd, withLineEnds } from "../../../files/lines";
import { insertion, type TextEdit } from "../../../model/text-edit";
import type { Code } from "../../layout";
import type { PythonDialect } from "../print/dialect";
import { bodyOf, endOfLine, expressionOf, type Node } from "../read/syntax";

/** The indentation of the statements in the body of a definition. */
export function innerIndent(node: Node, { style }: PythonDialect): string {
  const [{ text }, [first]] = [node.tree, bodyOf(node)];
  return first && startsLine(text, first.start)
    ? indentAt(text, first.start)
    : indentAt(text, node.start) + style.indent;
}

export function inFileForm({ tree }: Node, code: string): string {
  return withLineEnds(code, lineEndOf(tree.text) ?? "\n");
}

/** Adds lines after the statement `after`, or at the end of the class. `gap` is the number of blank lines before them. */
export function addToBody(node: Node, lines: Code[], dialect: PythonDialect, gap: number, after?: Node): TextEdit[] {
  const [{ text }, margin, [first, second]] = [node.tree, innerIndent(node, dialect), bodyOf(node)];
  if (!first || lines.length === 0) return [];
  const code = dialect.renderLines(lines, margin);
  const start = trimmedEnd(text, first.start);
  const isOnHeader = !startsLine(text, first.start);
  if (!second && /^(?:pass|\.\.\.)$/.test(first.text) && endOfLine(text, first.end) === first.end) {
    return [{ start, end: first.end, text: inFileForm(node, `\n${code}`) }];
  }
  return [
    ...(isOnHeader ? [{ start, end: first.start, text: inFileForm(node, `\n${margin}`) }] : []),
    insertion(endOfLine(text, trimmedEnd(text, (after ?? node).end)), inFileForm(node, "\n".repeat(gap + 1) + code)),
  ];
}

/** Adds the declarations of fields behind the last one and its docstring, or else ahead of the methods. */
export function addFields(node: Node, lines: Code[], dialect: PythonDialect, keepsLast?: string): TextEdit[] {
  const body = bodyOf(node);
  const isKeptLast = (statement: Node): boolean => expressionOf(statement)?.get("left")?.text === (keepsLast ?? "");
  // An inner class or a method may stand ahead of fields.
  const last = body.findLastIndex((statement) => expressionOf(statement)?.get("type") && !isKeptLast(statement));
  const count = body.findIndex(
    (statement, index) => index > last && (statement.type.endsWith("_definition") || isKeptLast(statement)),
  );
  const [after, next] = count === -1 ? [body.at(-1)] : [body[count - 1], body[count]];
  if (after || !next) {
    return addToBody(node, lines, dialect, expressionOf(after)?.type === "string" && after === body[0] ? 1 : 0, after);
  }
  const code = dialect.renderLines(lines, innerIndent(node, dialect));
  const header = endOfLine(node.tree.text, (node.get("superclasses") ?? node.get("name") ?? node).end);
  return [insertion(header, inFileForm(node, `\n${code}${next.type.endsWith("_definition") ? "\n" : ""}`))];
}
