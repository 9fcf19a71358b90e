// constructor(  public n : number ) {}     constructor(  public n : number ) {}
// static fromDict(value) { … "n" … }  ──▶  static fromDict(value) { … 'n' … }
import { lineStart, startsLine } from "../files/lines";
import { applyEdits, type FileChange, type Span, type TextEdit } from "../model/text-edit";

/** A statement, a member or the like. A formatter keeps the number and the order of these. */
export interface CodePart extends Span {
  text: string;
}

/** An edit, with the span that its text has in the result. */
interface Placed extends Span {
  replaced: Span;
}

/**
 * The text after `change`, with the formatter's version of each part that is new, or that was formatted until the change
 * touched it. `formatted` has the whole file as the formatter would have it.
 */
export function withOwnPartsFormatted(
  { file, before = "", edits }: FileChange,
  formatted: { before: string; after: string },
  partsOf: (file: string, text: string) => CodePart[],
): string {
  const after = applyEdits(before, edits);
  const [parts, formattedParts] = [partsOf(file, after), partsOf(file, formatted.after)];
  if (parts.length !== formattedParts.length) return after;
  const placed = placeEdits(edits);
  const tidy = new Set(partsOf(file, formatted.before).map(({ text }) => text));
  const isOurs = (part: CodePart): boolean =>
    placed.some(({ start, end }) => start <= part.start && part.end <= end) ||
    (placed.some(({ start, end }) => start < part.end && part.start < end) &&
      tidy.has(before.slice(oldOffset(placed, part.start, "start"), oldOffset(placed, part.end, "end"))));

  const replacements: TextEdit[] = [];
  for (const [index, part] of parts.entries()) {
    const wanted = formattedParts[index];
    if (!wanted || part.start < (replacements.at(-1)?.end ?? 0) || !isOurs(part)) continue;
    if (startsLine(after, part.start) && startsLine(formatted.after, wanted.start)) {
      const text = formatted.after.slice(lineStart(formatted.after, wanted.start), wanted.end);
      replacements.push({ start: lineStart(after, part.start), end: part.end, text });
    } else if (!wanted.text.includes("\n")) replacements.push({ ...part, text: wanted.text });
  }
  const result = applyEdits(after, replacements);
  // Without its semicolon, a statement of ours could run on into the user's next line.
  return partsOf(file, result).length === parts.length ? result : after;
}

export function placeEdits(edits: readonly TextEdit[]): Placed[] {
  let shift = 0;
  return edits.map((edit) => {
    const start = edit.start + shift;
    shift += edit.text.length - (edit.end - edit.start);
    return { start, end: start + edit.text.length, replaced: edit };
  });
}

/** Where one side of a part was before the edits. Inside an edit, it goes to that side of what was replaced. */
function oldOffset(placed: readonly Placed[], offset: number, side: keyof Span): number {
  const edit = placed.findLast(({ start }) => (side === "start" ? start <= offset : start < offset));
  if (!edit) return offset;
  return offset < edit.end ? edit.replaced[side] : edit.replaced.end + offset - edit.end;
}
