import fs from "node:fs";
import path from "node:path";
import { decode, type Encoding } from "../files/encoding";
import { JsonClassError, listed } from "../model/errors";
import type { Options } from "../model/options";
import { applyEdits, type Outcome } from "../model/text-edit";

export interface Edited {
  /** The new text of each file that changes, by absolute path. Nothing is written. */
  files: Record<string, string>;
  warnings: string[];
}

export function toEdited({ changes, warnings, overwrites = [] }: Outcome, { replace }: Options = {}): Edited {
  if (overwrites.length > 0 && !replace) {
    throw new JsonClassError(
      `This would overwrite ${listed(overwrites)}. Edit that yourself, or allow it to be replaced.`,
      { remedy: "replace" },
    );
  }
  const files = changes.map(({ file, before = "", edits }): [string, string] => {
    const mark = encodingOf(file)?.byteOrderMark ? "\uFEFF" : "";
    return [path.resolve(file), mark + applyEdits(before, edits)];
  });
  return { files: Object.fromEntries(files), warnings };
}

/** How `file` is encoded, if it exists. One that could not be written back unchanged is refused. */
export function encodingOf(file: string): Encoding | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? decode(fs.readFileSync(file)).encoding : undefined;
  } catch (error) {
    if (!(error instanceof JsonClassError)) throw error;
    throw new JsonClassError(`${file}: ${error.message}`, { position: error.position });
  }
}
