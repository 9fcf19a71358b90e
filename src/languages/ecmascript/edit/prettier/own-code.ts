// constructor(  public n : number ) {}     constructor(  public n : number ) {}
// static fromDict(value) { … "n" … }  ──▶  static fromDict(value) { … 'n' … }
import ts from "typescript";
import { lineStart, startsLine } from "../../../../files/lines";
import { applyEdits, type FileChange, type Span, type TextEdit } from "../../../../model/text-edit";
import { findAll } from "../../read/syntax";

/** A statement, a member or a property, with its JSDoc. Prettier keeps the number and the order of these. */
interface Part extends Span {
  text: string;
}

/** An edit, with the span that its text has in the result. */
interface Placed extends Span {
  replaced: Span;
}

/**
 * The text after `change`, with Prettier's version of each part that is new, or that was as Prettier prints it until the
 * change touched it. `formatted` has the whole file as Prettier would have it.
 */
export function withOwnCodeFormatted(
  { file, before = "", edits }: FileChange,
  formatted: { before: string; after: string },
): string {
  const after = applyEdits(before, edits);
  const [parts, formattedParts] = [partsOf(file, after), partsOf(file, formatted.after)];
  if (parts.length !== formattedParts.length) return after;
  const placed = placeEdits(edits);
  const tidy = new Set(partsOf(file, formatted.before).map(({ text }) => text));
  const isOurs = (part: Part): boolean =>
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

function partsOf(file: string, text: string): Part[] {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  return findAll(source, isPart).map((node) => {
    const start = node.getStart(source, true);
    return { start, end: node.end, text: text.slice(start, node.end) };
  });
}

function isPart(node: ts.Node): node is ts.Node {
  if (ts.isEmptyStatement(node) || ts.isSemicolonClassElement(node) || ts.isBlock(node)) return false;
  return ts.isStatement(node) || ts.isClassElement(node) || ts.isTypeElement(node) || ts.isObjectLiteralElement(node);
}

function placeEdits(edits: readonly TextEdit[]): Placed[] {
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
