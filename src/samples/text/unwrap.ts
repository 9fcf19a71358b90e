import type { Span } from "../../model/text-edit";
import { bodyOf, type Command, curlCommand } from "./curl";
import { eventParts } from "./events";
import type { Part } from "./parts";

const HTTP_HEAD =
  /\s*(?:HTTP\/[\d.]+ \d{3}|[A-Z]{3,7} (?:\/|https?:))(?:[^\n{]|\{\w+\})*\n(?:[^\s{[][^\n]*\n)*(?:\r?(?:\n|$)|(?=[{[]))/y;
const FENCE = /^[ \t]*(`{3,}|~{3,})[\w+-]*[ \t]*\r?$/gm;

/** The parts of `text` that hold documents, without Markdown, HTTP heads, curl commands and the fields of events. */
export function unwrap(text: string): Part[] {
  const whole = { start: 0, end: text.length };
  const fenced = afterHeads(text, whole).start === 0 && !/^\s*[{[]/.test(text) ? fencedParts(text) : [];
  const parts: Part[][] = [];
  const commands: Command[] = [];
  for (const span of fenced.length > 0 ? fenced : [whole]) {
    const command = curlCommand(text, span);
    if (command) commands.push(command);
    const rest = afterHeads(text, { start: command?.end ?? span.start, end: span.end });
    if (text.slice(rest.start, rest.end).trim() !== "") parts.push(eventParts(text, rest) ?? [rest]);
  }
  // A request is of another type than its response, so it counts only where it stands alone.
  return parts.length > 0 ? parts.flat() : commands.map((command) => bodyOf(text, command));
}

function afterHeads(text: string, { start, end }: Span): Span {
  const part = text.slice(0, end);
  let bodyStart = start;
  // A redirect or "100 Continue" gives several heads in a row.
  for (HTTP_HEAD.lastIndex = start; HTTP_HEAD.test(part);) bodyStart = HTTP_HEAD.lastIndex;
  return { start: bodyStart, end };
}

function fencedParts(text: string): Span[] {
  const fences = [...text.replace("\uFEFF", " ").matchAll(FENCE)];
  return fences.flatMap((fence, index) =>
    index % 2 === 0 ? [{ start: fence.index + fence[0].length, end: fences[index + 1]?.index ?? text.length }] : [],
  );
}
