// The jobs that need the compiler. They take and give plain data, so that the editor can run them in a worker.
import { normalPath, openFiles } from "../classes/files";
import { parse } from "../classes/syntax";
import { type Destination, paste } from "../edits/paste";
import { type FileChange, Revision } from "../edits/revision";
import { topLevelNames } from "../edits/scope";
import { type Options, resolveOptions } from "../model/options";
import type { Span } from "../model/text-edit";
import { type SampleInput, withTexts } from "./samples";

/** The file that a job is about, and text that takes the place of files on disk. */
export interface Source {
  file: string;
  unsaved?: Readonly<Record<string, string>> | undefined;
}

export interface Outcome {
  changes: FileChange[];
  warnings: string[];
}

function open({ file, unsaved }: Source): { file: string; revision: Revision } {
  return { file: normalPath(file), revision: new Revision(openFiles(unsaved)) };
}

export function pasteInto(
  source: Source,
  at: Partial<Omit<Destination, "file">>,
  samples: SampleInput,
  options: Options,
): Outcome & { root: string } {
  const { file, revision } = open(source);
  const end = revision.read(file)?.length ?? 0;
  const destination = { file, span: at.span ?? { start: end, end }, style: at.style };
  const pasted = withTexts(samples, (texts) => paste(revision, destination, texts, resolveOptions(options)));
  return { ...pasted, changes: revision.changes() };
}

/** The top-level names that the file has without the text in `except`. */
export function namesIn(source: Source, except: Span): string[] {
  const { file, revision } = open(source);
  revision.edit(file, [{ ...except, text: "" }]);
  return [...topLevelNames(parse(file, revision.text(file))).keys()];
}
