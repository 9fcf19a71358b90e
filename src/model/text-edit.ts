import type { Tagging } from "./errors";

/** Offsets into a text. `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** Replaces a span of the original text. */
export interface TextEdit extends Span {
  text: string;
}

/** The edits to one file, against the text `before`, which is undefined for a new file. */
export interface FileChange {
  file: string;
  before: string | undefined;
  edits: TextEdit[];
}

/** What a job would change. */
export interface Outcome {
  changes: FileChange[];
  warnings: string[];
  /** The user's own code that the changes replace. They must agree to that first. */
  overwrites?: string[];
  /** The tags that the warnings suggest. */
  suggestedTags?: Tagging[];
}

export function insertion(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

/** Applies edits that do not overlap. Insertions at one offset keep their order. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  let result = "";
  let done = 0;
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    result += text.slice(done, edit.start) + edit.text;
    done = Math.max(done, edit.end);
  }
  return result + text.slice(done);
}
