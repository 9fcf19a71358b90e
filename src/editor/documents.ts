// How documents appear to the core, which knows only paths, text and offsets.
import path from "node:path";
import * as vscode from "vscode";
import {
  editorIdsFor,
  type Language,
  languageOfEditorId,
  LANGUAGES,
  normalPath,
  type Span,
  type Style,
} from "../api/basics";
import type { Source } from "../api/jobs";

/** The languages whose classes can be read. */
export const CLASS_LANGUAGES = editorIdsFor("classes");
/** The languages that classes can be pasted in. */
export const TARGET_LANGUAGES = editorIdsFor("paste");
export const JSON_LANGUAGES = ["json", "jsonc", "jsonl"];
const CONFIG_FILE = /(?:[jt]sconfig.*\.json|package\.json|\.editorconfig|\.prettier(?:rc(?:\.\w+)?|ignore))$/;

export function languageOf(document: vscode.TextDocument): Language | undefined {
  return languageOfEditorId(document.languageId);
}

/** A path for any document. One that is not on disk gets a made-up path, and all get their language's extension. */
export function pathOf(document: vscode.TextDocument): string {
  const { uri } = document;
  const base =
    uri.scheme === "file" ? uri.fsPath : path.resolve("/", `.${uri.scheme}`, `./${uri.path.replaceAll(":", "")}`);
  const language = languageOf(document);
  const row = language && LANGUAGES[language];
  const { ending = "", needsIt } = row?.editorIds[document.languageId] ?? {};
  const fits = needsIt ? base.endsWith(ending) : row?.files.test(base);
  return normalPath(fits ? base : base + ending);
}

export function uriOf(file: string): vscode.Uri {
  return vscode.workspace.textDocuments.find((document) => pathOf(document) === file)?.uri ?? vscode.Uri.file(file);
}

/** `document` with the unsaved text of all that it might import or be configured by. */
export function sourceOf(document: vscode.TextDocument, also: readonly vscode.TextDocument[] = []): Source {
  const isRelevant = (other: vscode.TextDocument): boolean =>
    other.isDirty &&
    other.uri.scheme === "file" &&
    (CLASS_LANGUAGES.includes(other.languageId) || CONFIG_FILE.test(other.fileName));
  const documents = [...vscode.workspace.textDocuments.filter(isRelevant), ...also, document];
  return {
    file: pathOf(document),
    unsaved: Object.fromEntries(documents.map((open) => [pathOf(open), open.getText()])),
  };
}

export function spanOf(document: vscode.TextDocument, range: vscode.Range): Span {
  return { start: document.offsetAt(range.start), end: document.offsetAt(range.end) };
}

export function rangeOf(document: vscode.TextDocument, { start, end }: Span): vscode.Range {
  return new vscode.Range(document.positionAt(start), document.positionAt(end));
}

/** What the editor's settings say about a document that shows no style of its own yet. */
export function fallbackStyle(document: vscode.TextDocument): Partial<Style> {
  const lineEnd = document.eol === vscode.EndOfLine.CRLF ? "\r\n" : "\n";
  const options = vscode.window.visibleTextEditors.find((editor) => editor.document === document)?.options;
  if (!options) return { lineEnd };
  return { lineEnd, indent: options.insertSpaces ? " ".repeat(Number(options.indentSize ?? options.tabSize)) : "\t" };
}

/** Whether the user has it open. A document can outlive its editor by minutes. */
export function isOpen(document: vscode.TextDocument): boolean {
  const hasTab = tabUris().some((uri) => uri.toString() === document.uri.toString());
  return hasTab || vscode.window.visibleTextEditors.some((editor) => editor.document === document);
}

/** The documents that have a text editor's tab. */
export function tabUris(): vscode.Uri[] {
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  return tabs.flatMap(({ input }) => (input instanceof vscode.TabInputText ? [input.uri] : []));
}
