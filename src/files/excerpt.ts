// A part of a text that jobs see as a file of its own: without what is around it, and without its common indentation.
import { applyEdits, type Span, type TextEdit } from "../model/text-edit";
import { editsBetween } from "./difference";
import { lineEndOf, withLineEnds } from "./lines";

export interface Part extends Span {
  /** What each line that is not blank starts with. */
  indent: string;
  /** What an edit must put around it, where the text lacks that yet. */
  wrapper?: readonly [before: string, after: string];
}

const FILLED_LINE = /^(?=[ \t]*\S)/gm;

export class Excerpt {
  readonly text: string;
  /** Where an indentation is left out, as offsets into the whole. */
  readonly #cuts: number[];

  constructor(
    private readonly whole: string,
    private readonly part: Part,
  ) {
    const { start, end, indent } = part;
    const text = whole.slice(start, end);
    this.#cuts = indent === "" ? [] : Array.from(text.matchAll(FILLED_LINE), ({ index }) => start + index);
    const cut = (offset: number): TextEdit => ({
      start: offset - start,
      end: offset - start + indent.length,
      text: "",
    });
    this.text = applyEdits(text, this.#cuts.map(cut));
  }

  /** The nearest offset in the excerpt to one in the whole. */
  inner(offset: number): number {
    const { start, end, indent } = this.part;
    const at = Math.min(Math.max(offset, start), end);
    return this.#cuts.reduce((rest, cut) => rest - Math.min(Math.max(at - cut, 0), indent.length), at - start);
  }

  outer(offset: number): number {
    return this.#cuts.reduce((at, cut) => (cut <= at ? at + this.part.indent.length : at), this.part.start + offset);
  }

  /** Edits to the excerpt as edits to the whole. */
  outerEdits(edits: TextEdit[]): TextEdit[] {
    const { start, end, indent, wrapper } = this.part;
    const [before, after] = (wrapper ?? ["", ""]).map((text) => withLineEnds(text, lineEndOf(this.whole) ?? "\n"));
    const rewritten = (): string =>
      `${before ?? ""}${applyEdits(this.text, edits).replace(FILLED_LINE, indent)}${after ?? ""}`;
    const inPart = indent === "" && !wrapper ? edits : editsBetween(this.whole.slice(start, end), rewritten());
    return inPart.map((edit) => ({ ...edit, start: start + edit.start, end: start + edit.end }));
  }
}
