// Edits that think in lines: where they start, how they are indented, and the blank lines around a paragraph.
import type { Span, TextEdit } from "../model/text-edit";

export function lineStart(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStart(text, offset), offset + 200))?.[0] ?? "";
}

export function startsLine(text: string, offset: number): boolean {
  return text.slice(lineStart(text, offset), offset).trim() === "";
}

export function lineEndOf(text: string): "\n" | "\r\n" | undefined {
  const first = text.indexOf("\n");
  return first === -1 ? undefined : text[first - 1] === "\r" ? "\r\n" : "\n";
}

export function withLineEnds(code: string, lineEnd: string): string {
  return code.replace(/\r?\n/g, lineEnd);
}

/** The offset after the last character before `offset` that is not white space. */
export function trimmedEnd(text: string, offset: number): number {
  let end = offset;
  while (end > 0 && /\s/.test(text.charAt(end - 1))) end--;
  return end;
}

/** Puts top-level `code` in place of `span` and the white space around it, with `gap` blank lines on each side. */
export function paragraph(text: string, span: Span, code: string, lineEnd: string, gap = 1): TextEdit {
  const start = trimmedEnd(text, span.start);
  let end = span.end;
  while (/\s/.test(text.charAt(end))) end++;
  const space = "\n".repeat(gap + 1);
  const [before, after] = [start === 0 ? "" : space, end === text.length ? "\n" : space];
  return { start, end, text: withLineEnds(before + code + after, lineEnd) };
}

/** Removes `span` with the white space before it, or at the start of a text with that after it. */
export function removal(text: string, { start, end }: Span): TextEdit {
  const from = trimmedEnd(text, start);
  return {
    start: from,
    end: from === 0 ? end + (/^\s*/.exec(text.slice(end, end + 20))?.[0].length ?? 0) : end,
    text: "",
  };
}

/** What goes before a new item of a list whose last item starts at `offset`: a line of its own if that one has one. */
export function itemGap(text: string, offset: number, lineEnd: string): string {
  return startsLine(text, offset) ? lineEnd + indentAt(text, offset) : " ";
}
