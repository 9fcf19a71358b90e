// Brings a list of statements, arguments or properties in line with a fresh one, and keeps all else that is in it.
import ts from "typescript";
import type { Style } from "../../../../model/style";
import { applyEdits, type TextEdit } from "../../../../model/text-edit";
import { indentAt, startsLine, withLineEnds } from "../../../../files/lines";

export interface Item {
  node: ts.Node;
  /** Items of one id stand for the same thing. The user's additions have none, and stay where they are. */
  id: string | undefined;
}

export interface List {
  /** The node that the list's closing bracket ends. */
  holder: ts.Node;
  nodes: ts.NodeArray<ts.Node>;
  items: Item[];
}

export interface ListMerge {
  style: Style;
  /** The edits to an item that both lists have. */
  update(old: Item, fresh: Item): TextEdit[];
  /** Told of each item that is added, removed or moved. */
  note(item: Item, isRemoved: boolean): void;
}

export function mergeList(old: List, fresh: List, merge: ListMerge): TextEdit[] {
  const unmatched = [...old.items];
  const pairs = fresh.items.map((item) => {
    const index = unmatched.findIndex(({ id }) => id === item.id);
    return { fresh: item, old: index === -1 ? undefined : unmatched.splice(index, 1)[0] };
  });
  const edits = new Map(
    pairs.flatMap((pair) => (pair.old ? [[pair.old, merge.update(pair.old, pair.fresh)] as const] : [])),
  );
  const removed = unmatched.filter(({ id }) => id !== undefined);
  for (const item of removed) merge.note(item, true);

  let items = pairs.map((pair) => pair.old ?? pair.fresh);
  if (!ts.isNewExpression(old.holder)) {
    // Only arguments have a meaningful order. Elsewhere a new item goes behind its neighbour in the fresh list.
    const kept = old.items.filter((item) => !removed.includes(item));
    items.forEach((item, index) => {
      const [before, after] = [items[index - 1], items.slice(index).find((later) => edits.has(later))];
      if (!edits.has(item)) {
        kept.splice(before ? kept.indexOf(before) + 1 : after ? kept.indexOf(after) : kept.length, 0, item);
      }
    });
    items = kept;
  }
  const survivors = old.items.filter((item) => items.includes(item));
  const moved = items.filter((item) => survivors.includes(item)).filter((item, index) => item !== survivors[index]);
  const added = items.filter((item) => !old.items.includes(item));
  for (const item of [...added, ...moved]) merge.note(item, false);
  return removed.length + added.length + moved.length === 0
    ? [...edits.values()].flat()
    : [rewrite(old, fresh, items, edits, merge.style)];
}

/** Lays the list out anew, each old item with its own text and comments. */
function rewrite(old: List, fresh: List, items: Item[], edits: Map<Item, TextEdit[]>, style: Style): TextEdit {
  const { holder, nodes } = old;
  const { text } = holder.getSourceFile();
  const separator = ts.isBlock(holder) ? "" : ",";
  const lastEnd = nodes.length > 0 ? nodes.end : nodes.pos;
  const rows = items.map((item) =>
    old.items.includes(item)
      ? rowOf(item.node, edits.get(item) ?? [])
      : { above: [], code: item.node.getText(), after: "" },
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
  return { start: nodes.pos, end: holder.end - 1, text: withLineEnds(inner, style.lineEnd) };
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
