import { type Files, readExisting } from "./files";
import { applyEdits, type FileChange, type Span, type TextEdit } from "../model/text-edit";

/** New text, or a part of the original. */
type Piece = string | Span;

/** Files as they are after some rounds of edits. Each round sees the last, and all add up to one change a file. */
export class Revision implements Files {
  /** By real path, so that a file has one text by whichever link it is reached. */
  readonly #edited = new Map<string, { file: string; text: string; pieces: Piece[] }>();

  readonly isCaseSensitive: boolean;

  constructor(readonly original: Files) {
    this.isCaseSensitive = original.isCaseSensitive;
  }

  list(folder: string): ReturnType<Files["list"]> {
    return this.original.list(folder);
  }

  realPath(file: string): string {
    return this.original.realPath(file);
  }

  read(file: string): string | undefined {
    const edited = this.#edited.size > 0 ? this.#edited.get(this.realPath(file)) : undefined;
    return edited?.text ?? this.original.read(file);
  }

  text(file: string): string {
    return readExisting(this, file);
  }

  /** Offsets are those of the file's present text. A file that does not exist counts as empty. */
  edit(file: string, edits: readonly TextEdit[]): void {
    if (edits.length === 0) return;
    const text = this.read(file) ?? "";
    const before = this.#edited.get(this.realPath(file))?.pieces ?? [{ start: 0, end: text.length }];
    const pieces: Piece[] = [];
    let done = 0;
    for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      pieces.push(...slice(before, done, edit.start), edit.text);
      done = Math.max(done, edit.end);
    }
    this.#edited.set(this.realPath(file), {
      file,
      text: applyEdits(text, edits),
      pieces: [...pieces, ...slice(before, done, text.length)],
    });
  }

  /** Runs `job` on a revision of this one. Its edits are taken over unless it throws, or `accept` says no. */
  attempt<T>(job: (trial: Revision) => T, accept: (result: T) => boolean = () => true): T {
    const trial = new Revision(this);
    const result = job(trial);
    if (accept(result)) for (const { file, edits } of trial.changes()) this.edit(file, edits);
    return result;
  }

  changes(): FileChange[] {
    return [...this.#edited.values()].flatMap(({ file, text, pieces }) => {
      const before = this.original.read(file);
      return text === before ? [] : [{ file, before, edits: editsOf(pieces, before?.length ?? 0) }];
    });
  }
}

function slice(pieces: Piece[], from: number, to: number): Piece[] {
  let offset = 0;
  return pieces.flatMap((piece): Piece[] => {
    const length = typeof piece === "string" ? piece.length : piece.end - piece.start;
    const [start, end] = [Math.max(from - offset, 0), Math.min(to - offset, length)];
    offset += length;
    if (start >= end) return [];
    return [
      typeof piece === "string" ? piece.slice(start, end) : { start: piece.start + start, end: piece.start + end },
    ];
  });
}

function editsOf(pieces: Piece[], length: number): TextEdit[] {
  const edits: TextEdit[] = [];
  let start = 0;
  let text = "";
  for (const piece of [...pieces, { start: length, end: length }]) {
    if (typeof piece === "string") {
      text += piece;
      continue;
    }
    if (text !== "" || piece.start > start) edits.push({ start, end: piece.start, text });
    [start, text] = [piece.end, ""];
  }
  return edits;
}
