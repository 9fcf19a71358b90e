// Brings the statements, arguments or entries of a method in line with a fresh print, and keeps all else that is there.
import { indentAt, lineStart, removal, startsLine } from "../../../../files/lines";
import { type Item, mergeItems } from "../../../../methods/merge";
import { insertion, type TextEdit } from "../../../../model/text-edit";
import { endOfLine, fingerprint, type Node, startWithComments } from "../../read/syntax";
import { inFileForm } from "../members";

export interface Part extends Item {
  node: Node;
}

export interface Difference {
  edits: TextEdit[];
  /** The fresh parts that are new, and the old ones that go or give way to another print. */
  added: Part[];
  dropped: Part[];
}

const isSame = (a: Part, b: Part): boolean => fingerprint(a.node) === fingerprint(b.node);

/** `list` has the brackets. One that changes is written anew, an item a line, and each item keeps its comments. */
export function mergeList(list: Node, old: Part[], fresh: Part[], indent: string): Difference {
  const { items, partners, added, removed } = mergeItems(old, fresh, false);
  const replaced = [...partners].filter(([a, b]) => !isSame(a, b)).map(([part]) => part);
  // An argument without a keyword has the place that the print gives it.
  const rank = (part: Part): number => {
    const printed = partners.get(part) ?? part;
    const isPlaced = list.type === "argument_list" && !/keyword_argument|dictionary_splat/.test(printed.node.type);
    return isPlaced ? fresh.indexOf(printed) : fresh.length;
  };
  const ordered = items.toSorted((a, b) => rank(a) - rank(b));
  const moved = added.length + removed.length > 0 ? [] : ordered.filter((part, index) => part !== items[index]);
  if (added.length + removed.length + replaced.length + moved.length === 0) return { edits: [], added, dropped: [] };

  const margin = indentAt(list.tree.text, list.start);
  const commentsOf = commentsAmong(list, old);
  const lines = ordered.flatMap((part) => {
    const { node } = replaced.includes(part) ? (partners.get(part) ?? part) : part;
    return [...commentsOf(part, false), [`${node.text},`, ...commentsOf(part, true)].join("  ")];
  });
  const inner = [...lines, ...commentsOf(undefined, false)].map((line) => `\n${margin}${indent}${line}`).join("");
  const edit = {
    start: list.start + 1,
    end: list.end - 1,
    text: inFileForm(list, inner === "" ? "" : `${inner}\n${margin}`),
  };
  return { edits: [edit], added: [...added, ...moved], dropped: [...removed, ...replaced] };
}

/** Gives the comments above a part or behind it. Those below the last part belong to none. */
function commentsAmong(list: Node, parts: Part[]): (part: Part | undefined, isBehind: boolean) => string[] {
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

function replacement(part: Part, printed: Part): Difference | undefined {
  if (isSame(part, printed)) return undefined;
  return { edits: [{ ...part.node.span, text: inFileForm(part.node, printed.node.text) }], added: [], dropped: [part] };
}

/** `mergeInside` may take over a pair of statements. */
export function mergeStatements(
  old: Part[],
  fresh: Part[],
  mergeInside: (old: Part, fresh: Part) => Difference | undefined,
): Difference {
  const { items, partners, added, removed } = mergeItems(old, fresh, false);
  const difference: Difference = { edits: [], added: [...added], dropped: [...removed] };
  for (const [part, printed] of partners) {
    const inside = mergeInside(part, printed) ?? replacement(part, printed);
    difference.edits.push(...(inside?.edits ?? []));
    difference.added.push(...(inside?.added ?? []));
    difference.dropped.push(...(inside?.dropped ?? []));
  }
  for (const { node } of removed) {
    difference.edits.push(removal(node.tree.text, { start: node.start, end: endOfLine(node.tree.text, node.end) }));
  }
  for (const part of added) {
    const before = items.slice(0, items.indexOf(part)).findLast((each) => !added.includes(each))?.node;
    const near = before ?? items.find((each) => !added.includes(each))?.node;
    if (!near) continue;
    const [{ text }, margin] = [near.tree, indentAt(near.tree.text, near.start)];
    difference.edits.push(
      before
        ? insertion(endOfLine(text, before.end), inFileForm(near, `\n${margin}${part.node.text}`))
        : insertion(lineStart(text, startWithComments(near)), inFileForm(near, `${margin}${part.node.text}\n`)),
    );
  }
  return difference;
}
