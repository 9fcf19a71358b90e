// {
//   // Above a key
//   "a": 1, // or after it
// }
import type { Span } from "../../model/text-edit";
import type { Dict, Docs } from "../values";

export interface Member {
  dict: Dict;
  key: string;
}

const ENDS_ENTRY = /[ \t]*(?:[,}\]\r\n]|$)/y;
const BLANK_LINE = /[ \t]*\r?\n[ \t]*\r?\n/y;
const DISABLED_MEMBER = /^(?:"[^"]*"|'[^']*')\s*:|^[\w$]+:.*[,{[]$|^[\]}.…,\s]*$/;
const DIRECTIVE = /^(?:eslint-|prettier-ignore|biome-ignore|@ts-|noqa\b|fmt:|pylint:|type: ignore|#?(?:end)?region\b)/;

/** Gives each of the comments between two members to the one that it speaks of. */
export function attachComments(text: string, comments: Span[], docs: Docs, previous?: Member, next?: Member): void {
  for (const comment of comments) {
    const isInline = !startsLine(text, comment.start);
    const trails = isInline && follows(text, comment.end, ENDS_ENTRY);
    // Between two members on one line, it could speak of either.
    if (isInline && !trails && previous !== next && previous?.dict === next?.dict) continue;
    // A blank line sets a heading apart from the key below it.
    const member = trails ? previous : follows(text, comment.end, BLANK_LINE) ? undefined : next;
    const words = plainText(text.slice(comment.start, comment.end));
    if (!member || DISABLED_MEMBER.test(words) || DIRECTIVE.test(words)) continue;
    const own = docs.get(member.dict) ?? new Map<string, string>();
    const earlier = own.get(member.key);
    docs.set(member.dict, own.set(member.key, earlier === undefined ? words : `${earlier}\n${words}`));
  }
}

export function startsLine(text: string, offset: number): boolean {
  let at = offset - 1;
  while (/[ \t\u00A0\uFEFF]/.test(text.charAt(at))) at--;
  return at < 0 || text[at] === "\n" || text[at] === "\r";
}

function follows(text: string, offset: number, pattern: RegExp): boolean {
  pattern.lastIndex = offset;
  return pattern.test(text);
}

function plainText(comment: string): string {
  if (!comment.startsWith("/*")) return comment.replace(/^(?:\/+|#+)/, "").trim();
  const lines = comment.slice(2, -2).split(/\r\n?|\n/);
  return lines
    .map((line) => line.replace(/^\s*\*+/, "").trim())
    .join("\n")
    .trim();
}
