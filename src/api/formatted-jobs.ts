// The jobs as the library and the editor's worker run them: the language is loaded first, and what one edits is then
// formatted as its project asks.
import * as jobs from "./jobs";
import * as remedies from "./remedies";
import * as sharing from "./sharing";
import { withOwnLineEnds } from "../files/cr-lines";
import { editsBetween } from "../files/difference";
import { editorConfigFor } from "../files/editorconfig";
import type { Files } from "../files/files";
import { openFiles } from "../files/node/disk";
import { wholeFileOf } from "../languages/components";
import { refusingOverflow } from "../model/nesting";
import { applyEdits, type FileChange, type Outcome } from "../model/text-edit";
import { load, open, type Source } from "./source";

export const findings = loading(jobs.findings);
export const findingsInAll = loading(jobs.findingsInAll);
export const locate = loading(jobs.locate);
export const outline = loading(jobs.outline);
export const report = loading(jobs.report);
export const sharedModuleFor = loading(sharing.sharedModuleFor);
export const surroundingsIn = loading(jobs.surroundingsIn);
export const workaroundsFor = loading(remedies.workaroundsFor);
export const addTo = formatting(jobs.addTo);
export const applyFieldFix = formatting(jobs.applyFieldFix);
export const convertLiteral = formatting(jobs.convertLiteral);
export const convertType = formatting(jobs.convertType);
export const fixAll = formatting(jobs.fixAll);
export const mendGuess = formatting(jobs.mendGuess);
export const mergeSamples = formatting(jobs.mergeSamples);
export const pasteInto = formatting(jobs.pasteInto);
export const replaceCopies = formatting(jobs.replaceCopies);
export const updateAll = formatting(jobs.updateAll);
export const writeConverter = formatting(jobs.writeConverter);

function loading<Rest extends unknown[], Result>(
  job: (source: Source, ...rest: Rest) => Result,
): (source: Source, ...rest: Rest) => Promise<Result> {
  return async (source, ...rest) => {
    await load(source.file);
    return refusingOverflow(source.file, () => job(source, ...rest));
  };
}

function formatting<Rest extends unknown[], Result extends Outcome>(
  job: (source: Source, ...rest: Rest) => Result,
): (source: Source, ...rest: Rest) => Promise<Result> {
  return async (source, ...rest) => {
    const outcome = await loading(job)(source, ...rest);
    const changes = await Promise.all(outcome.changes.map((change) => formatted(source, change, outcome)));
    const files = openFiles(source.unsaved);
    const made = changes.filter(({ edits }) => edits.length > 0);
    return { ...outcome, changes: made.map((change) => withOwnLineEnds(files, change)) };
  };
}

async function formatted(source: Source, change: FileChange, { changes }: Outcome): Promise<FileChange> {
  const { revision: files, language } = open(source);
  // The place of an import depends on whether its module exists.
  for (const other of changes) if (other !== change && other.before === undefined) files.edit(other.file, other.edits);

  const { before = "", edits } = change;
  const real = { ...change, file: files.realPath(change.file) };
  const plain = applyEdits(before, edits);
  const text = (await language.format?.(files, real)) ?? withFinalNewline(files, real, plain);
  return text === plain ? change : { ...change, edits: editsBetween(before, text) };
}

/** Code at the end of a file is printed with a line end, which .editorconfig can forbid where the file had none. */
function withFinalNewline(files: Files, { file, before = "" }: FileChange, text: string): string {
  const isForbidden = editorConfigFor(files, file).get("insert_final_newline") === "false";
  return isForbidden && wholeFileOf(file) === file && !before.endsWith("\n") ? text.replace(/\r?\n$/, "") : text;
}
