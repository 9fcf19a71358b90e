// Edits that add to a class or a function body, and leave the text around them alone.
import ts from "typescript";
import type { ClassNode } from "../read/find";
import { commentHolder, commentsOf } from "../read/tags";
import type { Style } from "../../../model/style";
import { insertion, type TextEdit } from "../../../model/text-edit";
import { type Code, render, spaced } from "../../layout";
import { endWithComment } from "./imports";
import { indentAt, itemGap, startsLine, trimmedEnd, withLineEnds } from "../../../files/lines";

/** The indentation of the lines inside the braces of `node`. */
function innerIndent(node: ts.Node, children: readonly ts.Node[], style: Style): string {
  const { text } = node.getSourceFile();
  const first = children.find((child) => startsLine(text, child.getStart()));
  return first ? indentAt(text, first.getStart()) : indentAt(text, node.getStart()) + style.indent;
}

/** Adds members, each a paragraph of lines, after `after` or else at the end of the class. */
export function addMembers(node: ClassNode, members: Code[][], style: Style, after?: ts.ClassElement): TextEdit[] {
  if (members.length === 0) return [];
  const { text } = node.getSourceFile();
  const close = node.end - 1;
  const at = after ? endWithComment(after) : trimmedEnd(text, close);
  const code = render(spaced(members), style.indent, innerIndent(node, node.members, style), style.lineWidth);
  const isLast = text.slice(at, close).trim() === "";
  const tail = isLast && !text.slice(at, close).includes("\n") ? `\n${indentAt(text, node.getStart())}` : "";
  const added = withLineEnds(`${at === node.members.pos ? "\n" : "\n\n"}${code}${tail}`, style.lineEnd);
  return [{ start: at, end: tail ? close : at, text: added }];
}

/** Adds lines to a list of statements or members, after `after` or else first. */
export function addLines(
  holder: ts.Block | ClassNode,
  after: ts.Node | undefined,
  lines: Code[],
  style: Style,
): TextEdit {
  const { text } = holder.getSourceFile();
  const children: ts.NodeArray<ts.Node> = ts.isBlock(holder) ? holder.statements : holder.members;
  const at = after
    ? endWithComment(after)
    : (ts.getTrailingCommentRanges(text, children.pos)?.at(-1)?.end ?? children.pos);
  const code = render(lines, style.indent, innerIndent(holder, children, style), style.lineWidth);
  const rest = text.slice(at, holder.end);
  const staysOnLine = !/^[ \t]*\r?\n/.test(rest);
  const tail = !staysOnLine
    ? ""
    : rest.trim() === "}"
      ? `\n${indentAt(text, holder.getStart())}`
      : `\n${innerIndent(holder, children, style)}`;
  return {
    start: at,
    end: staysOnLine ? at + rest.length - rest.trimStart().length : at,
    text: withLineEnds(`\n${code}${tail}`, style.lineEnd),
  };
}

/** Adds one JSDoc tag or several to the comment of a declaration, or gives it one. */
export function addTag(declaration: ts.Node, tags: string | string[], style: Style): TextEdit[] {
  const node = commentHolder(declaration);
  const { text } = node.getSourceFile();
  const start = node.getStart();
  const newLine = style.lineEnd + indentAt(text, start);
  const tag = [tags].flat().join(`${newLine} * `);
  const comment = commentsOf(node).findLast(({ pos, end }) => text.startsWith("/**", pos) && end <= start);
  if (!comment) return [insertion(start, `/** ${tag} */${startsLine(text, start) ? newLine : " "}`)];
  const end = trimmedEnd(text, comment.end - 2);
  if (text.slice(comment.pos, comment.end).includes("\n")) return [insertion(end, `${newLine} * ${tag}`)];
  // What the comment says is not touched, since another edit may change a type in it.
  const content = end - text.slice(comment.pos + 3, end).trimStart().length;
  return [
    { start: comment.pos + 3, end: content, text: `${newLine} * ` },
    { start: end, end: comment.end - 2, text: `${newLine} * ${tag}${newLine} ` },
  ];
}

/** Adds `parameter` at the end of a constructor's list. */
export function addParameter(constructor: ts.ConstructorDeclaration, parameter: string, style: Style): TextEdit {
  const { text } = constructor.getSourceFile();
  const { parameters } = constructor;
  const last = parameters.at(-1);
  if (!last) return insertion(parameters.pos, parameter);
  const gap = itemGap(text, last.getStart(), style.lineEnd);
  if (!parameters.hasTrailingComma) return insertion(last.end, `,${gap}${parameter}`);
  return insertion(
    ts.getTrailingCommentRanges(text, parameters.end)?.at(-1)?.end ?? parameters.end,
    `${gap}${parameter},`,
  );
}
