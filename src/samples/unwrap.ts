import type { Span } from "../model/text-edit";

const HTTP_HEAD = /\s*HTTP\/[\d.]+ \d{3}[^\n]*\n(?:[^\s][^\n]*\n)*\r?(?:\n|$)/y;
const FENCE = /^[ \t]*(`{3,}|~{3,})[\w+-]*[ \t]*\r?$/gm;

/** The parts of `text` that hold documents: what follows the headers of `curl -i`, or is inside Markdown fences. */
export function unwrap(text: string): Span[] {
  let start = 0;
  // A redirect or "100 Continue" gives several heads in a row.
  for (HTTP_HEAD.lastIndex = 0; HTTP_HEAD.test(text);) start = HTTP_HEAD.lastIndex;
  const fenced = start === 0 && !/^\s*[{[]/.test(text) ? fencedParts(text) : [];
  return fenced.length > 0 ? fenced : [{ start, end: text.length }];
}

function fencedParts(text: string): Span[] {
  const fences = [...text.replace("\uFEFF", " ").matchAll(FENCE)];
  return fences.flatMap((fence, index) =>
    index % 2 === 0 ? [{ start: fence.index + fence[0].length, end: fences[index + 1]?.index ?? text.length }] : [],
  );
}
