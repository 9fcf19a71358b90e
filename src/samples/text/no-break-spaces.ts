// YAML that was copied from a web page or a chat has no-break spaces, which its parser takes for letters.
import type { Span } from "../../model/text-edit";

export const NO_BREAK_SPACE = /[\u00A0\u2007\u202F]/g;

/** What comes before the value on a line: the indent with its dashes, the key, and then anchors and tags. */
const HEAD = /^((?:\s|(?:---|[-?])(?=\s))*)((?:"[^"]*"|'[^']*'|[^\s"'[{#].*?):(?=\s|$))?((?:\s|[&!]\S*)*)/;
const QUOTED_OR_SPACE = /"(?:[^"\\]|\\.)*"|'[^']*'|\s+/g;

export function withPlainSpaces(text: string): string {
  return text.replace(NO_BREAK_SPACE, " ");
}

/** Plain spaces where they lay out the YAML. Within a key or a value, a no-break space is data. All offsets stay. */
export function withPlainLayout(text: string): string {
  if (text.search(NO_BREAK_SPACE) === -1) return text;
  // Where the copy has changed every space, those between words were plain too.
  if (!text.trimStart().includes(" ")) return withPlainSpaces(text);
  return text.replace(/.+/g, (line) => {
    if (line.search(NO_BREAK_SPACE) === -1) return line;
    const [head = "", indent = "", key = "", gap = ""] = HEAD.exec(line) ?? [];
    return withPlainSpaces(indent) + key + withPlainSpaces(gap) + plainAround(line.slice(head.length));
  });
}

/** Whether two texts of one length differ anywhere but in `spans`, which are in order. */
export function differsOutside(a: string, b: string, spans: readonly Span[]): boolean {
  return [...spans, { start: a.length }].some(({ start }, index) => {
    const from = spans[index - 1]?.end ?? 0;
    return a.slice(from, start) !== b.slice(from, start);
  });
}

/** Spaces lay out a value at its end, before its comment, and beside the marks of `[a, b]` and `{ a: 1 }`. */
function plainAround(value: string): string {
  const isFlow = /^[[{]/.test(value);
  return value.replace(QUOTED_OR_SPACE, (piece, at: number) => {
    const next = value.slice(at + piece.length, at + piece.length + 2);
    const isBesideMark = isFlow && (/[[{,:]/.test(value.charAt(at - 1)) || /^[\]},]/.test(next));
    return /^\s/.test(piece) && (isBesideMark || /^(?:#\s|$)/.test(next)) ? withPlainSpaces(piece) : piece;
  });
}
