import * as vscode from "vscode";
import { JsonClassError, lineEndOf, listed, type TextEdit } from "../api/basics";
import type { Outcome, Source, Target } from "../api/jobs";
import { isOpen, PREVIEW_SCHEME, rangeOf } from "./documents";
import { Script } from "./scripts";
import type { Button, Services } from "./services";

const ATTEMPTS = 4;

export interface Work<T extends Outcome> {
  script: Script;
  compute: (source: Source) => Promise<T>;
  /** Whether the refactor preview opens first. Without this, it does when other files or the user's own code change. */
  needsReview?: boolean;
  /** For the warnings. */
  buttons?: (outcome: T) => Button[];
}

/** Runs a job until its result fits the documents as they are now, and turns that into one edit. */
export async function prepare<T extends Outcome>({
  script,
  compute,
}: Work<T>): Promise<{ outcome: T; edit: vscode.WorkspaceEdit }> {
  let opened: Script[] = [];
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const { version } = script.document;
    const outcome = await compute(script.source(opened));
    const existing = outcome.changes.filter(({ before }) => before !== undefined);
    opened = await Promise.all(existing.map(({ file }) => Script.open(file)));
    await Promise.all(opened.map(({ document }) => checkWritable(document)));
    if (script.document.version === version && opened.every(({ text }, index) => text === existing[index]?.before)) {
      const edit = new vscode.WorkspaceEdit();
      // New files come first, so that no import ever points at nothing.
      for (const { file, edits } of outcome.changes.filter(({ before }) => before === undefined)) {
        edit.createFile(vscode.Uri.file(file), { contents: Buffer.from(edits.map(({ text }) => text).join("")) });
      }
      opened.forEach((each, index) => edit.set(each.document.uri, textEdits(each, existing[index]?.edits ?? [])));
      return { outcome, edit };
    }
  }
  throw new JsonClassError("Nothing was changed: the file kept changing while the command ran. Try again.");
}

/** Shows a job's warnings, and then applies its edit as one undo step. Gives undefined if the user discards the preview. */
export async function apply<T extends Outcome>(services: Services, work: Work<T>): Promise<T | undefined> {
  const { outcome, edit } = await prepare(work);
  const { changes, warnings, overwrites = [] } = outcome;
  const { script, buttons } = work;
  if (!isOpen(script.document)) {
    throw new JsonClassError("Nothing was changed: the file was closed while the command ran.");
  }
  services.warn(
    [...(overwrites.length > 0 ? [`This replaces ${listed(overwrites)}.`] : []), ...warnings],
    buttons?.(outcome),
  );
  if (changes.length === 0) return outcome;

  const reachesFurther =
    overwrites.length > 0 || changes.some(({ file, before }) => before !== undefined && file !== script.file);
  const needsReview = work.needsReview ?? reachesFurther;
  // VS Code opens the refactor preview only if an entry of the edit needs confirmation, and shows such an entry unticked.
  // So that the real changes start ticked, the flag goes on an extra entry that does nothing and gets no row: creating
  // a file that exists already.
  const manifest = vscode.Uri.joinPath(services.context.extensionUri, "package.json");
  if (needsReview) edit.createFile(manifest, { ignoreIfExists: true }, { label: "Review", needsConfirmation: true });
  if (await vscode.workspace.applyEdit(edit, { isRefactoring: true })) return outcome;
  if (needsReview) return undefined;
  throw new JsonClassError("Nothing was changed: the editor did not accept the edit. The file may be read-only.");
}

/** Moves the cursor to a declaration, since an edit leaves it anywhere. */
export async function reveal(services: Services, script: Script, target: Target): Promise<void> {
  const { version } = script.document;
  const [span] = await services.jobs.run("locate", [script.source(), target]);
  if (span && script.document.version === version) script.select([{ start: span.start, end: span.start }]);
}

async function checkWritable({ uri }: vscode.TextDocument): Promise<void> {
  // For a scheme with no file system, such as that of an untitled file or a cell, only an edit can tell.
  const isWritable = uri.scheme === PREVIEW_SCHEME ? false : vscode.workspace.fs.isWritableFileSystem(uri.scheme);
  // A file that was deleted on disk can still be edited.
  const [stat] = isWritable ? await Promise.allSettled([vscode.workspace.fs.stat(uri)]) : [];
  const isLocked =
    stat?.status === "fulfilled" && ((stat.value.permissions ?? 0) & vscode.FilePermission.Readonly) !== 0;
  if (isLocked || isWritable === false) {
    throw new JsonClassError(`Nothing was changed: ${vscode.workspace.asRelativePath(uri)} is read-only.`);
  }
}

/** The editor gives new text the document's line end. A blank document has only a default, so the project's wins. */
function textEdits(script: Script, edits: TextEdit[]): vscode.TextEdit[] {
  const { document } = script;
  const replacements = script
    .editsToDocument(edits)
    .map((edit) => vscode.TextEdit.replace(rangeOf(document, edit), edit.text));
  const lineEnd = /\S/.test(document.getText()) ? undefined : lineEndOf(edits[0]?.text ?? "");
  const eol = lineEnd === "\n" ? vscode.EndOfLine.LF : vscode.EndOfLine.CRLF;
  // It goes first, because the editor joins edits that touch and keeps only the line end of the first.
  return lineEnd && eol !== document.eol ? [vscode.TextEdit.setEndOfLine(eol), ...replacements] : replacements;
}
