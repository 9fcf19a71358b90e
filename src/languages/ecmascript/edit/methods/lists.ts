// The edits that turn a list of statements, arguments or properties into its merge with a fresh one.
import ts from "typescript";
import type { Merged } from "../../../../methods/merge";
import type { Part } from "../../../../methods/parts";
import type { Style } from "../../../../model/style";
import { applyEdits, type TextEdit } from "../../../../model/text-edit";
import { indentAt, startsLine, withLineEnds } from "../../../../files/lines";

export interface List {
  /** The node that the list's closing bracket ends. */
  holder: ts.Node;
  nodes: ts.NodeArray<ts.Node>;
  parts: Part<ts.Node>[];
}

/** Where the list itself changes, each part that stays keeps its own text and comments. */
export function listEdits(old: List, fresh: List, merged: Merged<ts.Node>, style: Style): TextEdit[] {
  const { parts, edits, isRearranged } = merged;
  if (!isRearranged) return [...edits.values()].flat();
  const { holder, nodes } = old;
  const { text } = holder.getSourceFile();
  const separator = ts.isBlock(holder) ? "" : ",";
  const lastEnd = nodes.length > 0 ? nodes.end : nodes.pos;
  const rows = parts.map((part) =>
    old.parts.includes(part) ? rowOf(part.node, edits.get(part) ?? []) : { above: [], code: part.code, after: "" },
  );
  const opening = commentsText(text, ts.getTrailingCommentRanges(text, nodes.pos)).join(" ");
  const dangling = commentsText(text, ts.getLeadingCommentRanges(text, lastEnd));
  const isTall = (list: List): boolean =>
    list.nodes.some((node) => startsLine(node.getSourceFile().text, node.getStart()));
  const hasComments =
    opening !== "" || dangling.length > 0 || rows.some(({ above, after }) => above.length > 0 || after !== "");

  let inner = rows.map(({ code }) => code).join(`${separator} `);
  if (hasComments || (rows.length > 0 && (isTall(old) || isTall(fresh)))) {
    const outer = indentAt(text, nodes.pos);
    const first = nodes.find((node) => startsLine(text, node.getStart()));
    const indent = first ? indentAt(text, first.getStart()) : outer + style.indent;
    const lines = [
      ...rows.flatMap(({ above, code, after }) => [...above, `${code}${separator}${after && ` ${after}`}`]),
      ...dangling,
    ];
    inner = `${opening && ` ${opening}`}${lines.map((line) => (line ? `\n${indent}${line}` : "\n")).join("")}\n${outer}`;
  } else if (!ts.isNewExpression(holder) && inner !== "") {
    inner = ` ${inner} `;
  }
  return [{ start: nodes.pos, end: holder.end - 1, text: withLineEnds(inner, style.lineEnd) }];
}

function rowOf(node: ts.Node, edits: TextEdit[]): { above: string[]; code: string; after: string } {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  const shifted = edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start }));
  const comma = /^\s*,/.exec(text.slice(node.end, node.end + 80))?.[0].length ?? 0;
  const trailing = [node.end, ...(comma > 0 ? [node.end + comma] : [])].flatMap(
    (at) => ts.getTrailingCommentRanges(text, at) ?? [],
  );
  const blank = /\n\s*\n/.test(text.slice(node.pos, start)) ? [""] : [];
  return {
    above: [...blank, ...commentsText(text, ts.getLeadingCommentRanges(text, node.pos))],
    code: applyEdits(node.getText(), shifted),
    after: commentsText(text, trailing).join(" "),
  };
}

function commentsText(text: string, comments: ts.CommentRange[] = []): string[] {
  return comments.map(({ pos, end }) => text.slice(pos, end));
}
