import { diffLines } from "diff";
import type { TextEdit } from "../model/text-edit";

/** After this long, one edit from the first difference to the last will do. */
const DIFF_MILLISECONDS = 2000;

/** Small edits from `before` to `after`, so that an editor keeps its cursors, folds and breakpoints. */
export function editsBetween(before: string, after: string): TextEdit[] {
  const parts = diffLines(before, after, { timeout: DIFF_MILLISECONDS });
  if (!parts) return [narrowed(before, { start: 0, end: before.length, text: after })];
  const edits: TextEdit[] = [];
  let offset = 0;
  for (const { value, added, removed } of parts) {
    const start = offset;
    if (!added) offset += value.length;
    if (!added && !removed) continue;
    const text = added ? value : "";
    const last = edits.at(-1);
    if (last?.end === start) Object.assign(last, { end: offset, text: last.text + text });
    else edits.push({ start, end: offset, text });
  }
  return edits.map((edit) => narrowed(before, edit));
}

/** `edit` without what its text shares with the old text at either end. */
function narrowed(before: string, { start, end, text }: TextEdit): TextEdit {
  const old = before.slice(start, end);
  const most = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === text[head]) head++;
  if (isInsidePair(old, head) || isInsidePair(text, head)) head--;
  while (head + tail < most && old.at(-tail - 1) === text.at(-tail - 1)) tail++;
  if (isInsidePair(old, old.length - tail) || isInsidePair(text, text.length - tail)) tail--;
  return { start: start + head, end: end - tail, text: text.slice(head, text.length - tail) };
}

/** An editor has no position inside a CRLF or a surrogate pair. */
function isInsidePair(text: string, offset: number): boolean {
  return offset > 0 && (text.startsWith("\r\n", offset - 1) || (text.codePointAt(offset - 1) ?? 0) > 0xffff);
}
