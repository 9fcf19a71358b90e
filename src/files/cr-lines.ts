// Python and JavaScript end a line at a CR alone too. Jobs see an LF there, and their edits get the CR back.
import { hasCrLines, withLineFeeds } from "../model/line-feeds";
import { remembered } from "../model/memo";
import type { FileChange } from "../model/text-edit";
import type { Files } from "./files";
import { withLineEnds } from "./lines";

export function seenWithLineFeeds(files: Files): Files {
  const texts = new Map<string, string | undefined>();
  const read = (file: string): string | undefined => {
    const text = files.read(file);
    return text && withLineFeeds(text);
  };
  return { ...files, read: (file) => remembered(texts, file, () => read(file)) };
}

/** A change to what a job saw, as one to the text that `files` really has. */
export function withOwnLineEnds(files: Files, change: FileChange): FileChange {
  const before = files.read(change.file);
  if (before === undefined || before === change.before || withLineFeeds(before) !== change.before) return change;
  const edits = hasCrLines(before)
    ? change.edits.map((edit) => ({ ...edit, text: withLineEnds(edit.text, "\r") }))
    : change.edits;
  return { ...change, before, edits };
}
