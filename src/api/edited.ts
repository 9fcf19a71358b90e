import { encodingOf, systemPath } from "../files/node/disk";
import { JsonClassError, listed } from "../model/errors";
import { type Options, optionWarnings } from "../model/options";
import { applyEdits, type Outcome } from "../model/text-edit";

export interface Edited {
  /** The new text of each file that changes, by absolute path. Nothing is written. */
  files: Record<string, string>;
  warnings: string[];
}

export function toEdited({ changes, warnings, overwrites = [] }: Outcome, options: Options = {}): Edited {
  if (overwrites.length > 0 && !options.replace) {
    throw new JsonClassError(
      `This would overwrite ${listed(overwrites)}. Edit that yourself, or allow it to be replaced.`,
      { remedy: "replace" },
    );
  }
  const files = changes.map(({ file, before = "", edits }): [string, string] => {
    const mark = encodingOf(file)?.byteOrderMark ? "\uFEFF" : "";
    return [systemPath(file), mark + applyEdits(before, edits)];
  });
  return { files: Object.fromEntries(files), warnings: [...optionWarnings(options), ...warnings] };
}
