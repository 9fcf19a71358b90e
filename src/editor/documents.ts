// How documents appear to the core, which knows only paths, text and offsets.
import path from "node:path";
import * as vscode from "vscode";
import { type Language, languageOfEditorId, LANGUAGES, normalPath, type Span, type Style } from "../api/basics";

export const JSON_LANGUAGES = ["json", "jsonc", "jsonl"];
export const PREVIEW_SCHEME = "json-class-preview";

export function languageOf(document: vscode.TextDocument): Language | undefined {
  return languageOfEditorId(document.languageId);
}

export function notebookOf({ uri }: vscode.TextDocument): vscode.NotebookDocument | undefined {
  const isCell = uri.scheme === "vscode-notebook-cell";
  return vscode.workspace.notebookDocuments.find((notebook) => isCell && notebook.uri.path === uri.path);
}

/** The file that a document is saved in, which for a cell is its notebook. */
export function homeOf(document: vscode.TextDocument): vscode.Uri {
  return notebookOf(document)?.uri ?? document.uri;
}

/** A path for any document, without an added ending. One that is not a file on disk gets a made-up path. */
export function stemOf(document: vscode.TextDocument): string {
  const { scheme, fsPath, path: inScheme } = homeOf(document);
  // The cells of a notebook differ only in their fragment, and the versions of a file in their query.
  const rest = Buffer.from(document.uri.query + document.uri.fragment).toString("hex");
  const base = scheme === "file" ? fsPath : path.resolve("/", `.${scheme}`, `./${inScheme.replaceAll(":", "")}`);
  return normalPath(rest === "" ? base : `${base}#${rest}`);
}

/** That path, with the ending of the document's language. */
export function pathOf(document: vscode.TextDocument): string {
  const [base, language] = [stemOf(document), languageOf(document)];
  const row = language && LANGUAGES[language];
  const { ending = "", needsIt } = row?.editorIds[document.languageId] ?? {};
  const fits = needsIt ? base.endsWith(ending) : row?.files.test(base);
  return fits ? base : base + ending;
}

export function spanOf(document: vscode.TextDocument, range: vscode.Range): Span {
  return { start: document.offsetAt(range.start), end: document.offsetAt(range.end) };
}

export function rangeOf(document: vscode.TextDocument, { start, end }: Span): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}

export function editorOf(document: vscode.TextDocument): vscode.TextEditor | undefined {
  const { activeTextEditor, visibleTextEditors } = vscode.window;
  return [activeTextEditor, ...visibleTextEditors].find((editor) => editor?.document === document);
}

/** For a notification's button, which may be pressed after the user has moved on to another file. */
export async function bringToFront(document: vscode.TextDocument): Promise<void> {
  await vscode.window.showTextDocument(document, editorOf(document)?.viewColumn);
}

/** What the editor's settings say about a document that shows no style of its own yet. */
export function fallbackStyle(document: vscode.TextDocument): Partial<Style> {
  const lineEnd = document.eol === vscode.EndOfLine.CRLF ? "\r\n" : "\n";
  const options = editorOf(document)?.options;
  if (!options) return { lineEnd };
  return { lineEnd, indent: options.insertSpaces ? " ".repeat(Number(options.indentSize ?? options.tabSize)) : "\t" };
}

/** Whether the user has it open. A document can outlive its editor by minutes. */
export function isOpen(document: vscode.TextDocument): boolean {
  const home = homeOf(document).toString();
  return editorOf(document) !== undefined || (!document.isClosed && tabUris().some((uri) => uri.toString() === home));
}

/** The files that have the tab of a text editor or a notebook. */
export function tabUris(): vscode.Uri[] {
  const inputs = vscode.window.tabGroups.all.flatMap((group) => group.tabs).map(({ input }) => input);
  return inputs.flatMap((input) =>
    input instanceof vscode.TabInputText || input instanceof vscode.TabInputNotebook ? [input.uri] : [],
  );
}
