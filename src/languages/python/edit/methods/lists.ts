// The edits that turn a list of statements, arguments or entries into its merge with a fresh one.
import { indentAt, lineStart, removal, startsLine } from "../../../../files/lines";
import type { Merged } from "../../../../methods/merge";
import type { Part } from "../../../../methods/parts";
import { insertion, type TextEdit } from "../../../../model/text-edit";
import { endOfLine, type Node, startWithComments } from "../../read/syntax";
import { inFileForm } from "../members";

/** `list` has the brackets. One that changes is written anew, a part a line, and each part keeps its comments. */
export function listEdits(list: Node, merged: Merged<Node>, indent: string): TextEdit[] {
  const { parts, edits, removed, isRearranged } = merged;
  if (!isRearranged && [...edits.values()].every(({ length }) => length === 0)) return [];
  const margin = indentAt(list.tree.text, list.start);
  const old = [...parts.filter(({ node }) => node.tree === list.tree), ...removed];
  const commentsOf = commentsAmong(
    list,
    old.sort((a, b) => a.span.start - b.span.start),
  );
  const lines = parts.flatMap((part) => {
    const code = edits.get(part)?.[0]?.text;
    const within = code === undefined ? [] : commentsWithin(part.node).filter((comment) => !code.includes(comment));
    return [...commentsOf(part, false), ...within, [`${code ?? part.code},`, ...commentsOf(part, true)].join("  ")];
  });
  const inner = [...lines, ...commentsOf(undefined, false)].map((line) => `\n${margin}${indent}${line}`).join("");
  return [{ start: list.start + 1, end: list.end - 1, text: inFileForm(list, inner && `${inner}\n${margin}`) }];
}

function commentsWithin({ tree, start, end }: Node): string[] {
  const inside = tree.comments.filter((comment) => start <= comment.start && comment.start < end);
  return inside.map((comment) => tree.text.slice(comment.start, comment.end).trimEnd());
}

/** Gives the comments above a part or behind it. Those below the last part belong to none. */
function commentsAmong(list: Node, parts: Part<Node>[]): (part: Part | undefined, isBehind: boolean) => string[] {
  const { text, comments } = list.tree;
  const isIn = (node: Node, offset: number): boolean => node.start <= offset && offset < node.end;
  const loose = comments.filter(({ start }) => isIn(list, start) && !parts.some(({ node }) => isIn(node, start)));
  const placed = loose.map(({ start, end }) => {
    const owner = startsLine(text, start)
      ? parts.find(({ node }) => node.start > start)
      : (parts.findLast(({ node }) => node.end <= start) ?? parts[0]);
    return { owner, isBehind: owner !== undefined && start > owner.node.start, text: text.slice(start, end).trimEnd() };
  });
  return (part, isBehind) =>
    placed.filter((each) => each.owner === part && each.isBehind === isBehind).map((each) => each.text);
}

export function statementEdits({ parts, edits, added, removed }: Merged<Node>): TextEdit[] {
  const removals = removed.map(({ node: { tree, start, end } }) =>
    removal(tree.text, { start, end: endOfLine(tree.text, end) }),
  );
  const insertions = added.flatMap((part) => {
    const before = parts.slice(0, parts.indexOf(part)).findLast((each) => !added.includes(each))?.node;
    const near = before ?? parts.find((each) => !added.includes(each))?.node;
    if (!near) return [];
    const [{ text }, margin] = [near.tree, indentAt(near.tree.text, near.start)];
    return before
      ? insertion(endOfLine(text, before.end), inFileForm(near, `\n${margin}${part.code}`))
      : insertion(lineStart(text, startWithComments(near)), inFileForm(near, `${margin}${part.code}\n`));
  });
  return [...[...edits.values()].flat(), ...removals, ...insertions];
}
