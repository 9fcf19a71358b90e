import * as vscode from "vscode";
import { JsonClassError, lineEndOf, listed, type TextEdit } from "../api/basics";
import type { Outcome, Source } from "../api/jobs";
import { isOpen, pathOf, rangeOf, sourceOf, uriOf } from "./documents";
import { showWarnings } from "./services";

const ATTEMPTS = 4;

export interface Prepared<T> {
  outcome: T;
  edit: vscode.WorkspaceEdit;
}

/** When it gives a label, the edit is shown in the refactor preview under that label before it is applied. */
export type Review<T> = (outcome: T) => string | undefined;

/** Runs `compute` until its result fits the documents as they are now, and turns that into one edit. */
export async function prepare<T extends Outcome>(
  document: vscode.TextDocument,
  compute: (source: Source) => Promise<T>,
  review?: Review<T>,
): Promise<Prepared<T>> {
  let opened: vscode.TextDocument[] = [];
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const { version } = document;
    const outcome = await compute(sourceOf(document, opened));
    const existing = outcome.changes.filter(({ before }) => before !== undefined);
    opened = await Promise.all(existing.map(({ file }) => vscode.workspace.openTextDocument(uriOf(file))));
    await Promise.all(opened.map(checkWritable));
    if (document.version === version && opened.every((open, index) => open.getText() === existing[index]?.before)) {
      return { outcome, edit: toEdit(outcome, opened, review?.(outcome)) };
    }
  }
  throw new JsonClassError("Nothing was changed: the file kept changing while the command ran. Try again.");
}

/** Prepares an edit, shows its warnings and applies it as one undo step. Gives undefined if the user discards the preview. */
export async function apply<T extends Outcome>(
  document: vscode.TextDocument,
  compute: (source: Source) => Promise<T>,
  review?: Review<T>,
): Promise<T | undefined> {
  const { outcome, edit } = await prepare(document, compute, review);
  if (!isOpen(document)) throw new JsonClassError("Nothing was changed: the file was closed while the command ran.");
  // Said first, so that it is on screen while the user decides about a preview.
  showWarnings([
    ...(outcome.overwrites?.length ? [`This replaces ${listed(outcome.overwrites)}.`] : []),
    ...outcome.warnings,
  ]);
  if (outcome.changes.length === 0 || (await vscode.workspace.applyEdit(edit))) return outcome;
  if (review?.(outcome) !== undefined) return undefined;
  throw new JsonClassError("Nothing was changed: the editor did not accept the edit. The file may be read-only.");
}

/** Moves the cursor to the first new declaration in `document`. An edit leaves it below the last. */
export function reveal(document: vscode.TextDocument, { changes }: Outcome): void {
  const editor = vscode.window.visibleTextEditors.find((visible) => visible.document === document);
  const edits = changes.find(({ file }) => file === pathOf(document))?.edits ?? [];
  let shift = 0;
  for (const { start, end, text } of edits) {
    const declaration = text.search(/^(?:export |class |interface |type |const \w+ = \{|@dataclass|\/\*\*)/m);
    if (editor && declaration !== -1) {
      const position = document.positionAt(start + shift + declaration);
      editor.selection = new vscode.Selection(position, position);
      editor.revealRange(editor.selection, vscode.TextEditorRevealType.InCenterIfOutsideViewport);
      return;
    }
    shift += text.length - (end - start);
  }
}

async function checkWritable({ uri, isUntitled }: vscode.TextDocument): Promise<void> {
  if (isUntitled || uri.scheme === "vscode-notebook-cell") return;
  // A file that was deleted on disk can still be edited.
  const [stat] = await Promise.allSettled([vscode.workspace.fs.stat(uri)]);
  const isLocked =
    stat.status === "fulfilled" && ((stat.value.permissions ?? 0) & vscode.FilePermission.Readonly) !== 0;
  if (isLocked || !vscode.workspace.fs.isWritableFileSystem(uri.scheme)) {
    throw new JsonClassError(`Nothing was changed: ${vscode.workspace.asRelativePath(uri)} is read-only.`);
  }
}

/** The editor gives new text the document's line end. A blank document has only a default, so the project's wins. */
function textEdits(document: vscode.TextDocument, edits: TextEdit[]): vscode.TextEdit[] {
  const replacements = edits.map((edit) => vscode.TextEdit.replace(rangeOf(document, edit), edit.text));
  const lineEnd = /\S/.test(document.getText()) ? undefined : lineEndOf(edits[0]?.text ?? "");
  const eol = lineEnd === "\n" ? vscode.EndOfLine.LF : vscode.EndOfLine.CRLF;
  // It goes first, because the editor joins edits that touch and keeps only the line end of the first.
  return lineEnd && eol !== document.eol ? [vscode.TextEdit.setEndOfLine(eol), ...replacements] : replacements;
}

function toEdit({ changes }: Outcome, opened: vscode.TextDocument[], label: string | undefined): vscode.WorkspaceEdit {
  const edit = new vscode.WorkspaceEdit();
  for (const { file, edits } of changes) {
    const uri = uriOf(file);
    const document = opened.find((open) => open.uri.toString() === uri.toString());
    if (!document) edit.createFile(uri, { contents: Buffer.from(edits.map(({ text }) => text).join("")) });
    else edit.set(uri, textEdits(document, edits));
  }
  // An edit that needs confirmation opens the preview, but starts unticked there. So an empty one does the asking.
  const [first] = opened;
  if (label !== undefined && first) {
    edit.insert(first.uri, first.positionAt(Infinity), "", { label, needsConfirmation: true });
  }
  return edit;
}
