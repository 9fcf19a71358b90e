// "Paste JSON as Class", "Paste JSON as Interfaces" and "Convert JSON to Class".
import path from "node:path";
import * as vscode from "vscode";
import type { Sample } from "../../api";
import { checkSize, JsonClassError } from "../../api/basics";
import { JSON_LANGUAGES } from "../documents";
import { Script } from "../scripts";
import type { Services } from "../services";
import { shareable } from "../worker/shared-text";
import type { FormName } from "./forms";
import { insert, openInNewEditor } from "./insert";
import { answersIn, askLanguage } from "./prompts";

/** It has a date, a held class and a list. */
const WALKTHROUGH_SAMPLE = `{
  "id": 7,
  "placed_at": "2030-01-31T09:30:00Z",
  "customer": { "name": "Corner Shop" },
  "lines": [{ "sku": "A-1", "qty": 2 }]
}
`;

export function registerPaste(services: Services): void {
  services.command("pasteAsClass", (argument?: unknown) => pasteClipboard(services, argument));
  services.command("pasteAsInterfaces", (argument?: unknown) => pasteClipboard(services, argument, "interfaces"));
  services.command("convertToClass", (argument?: unknown, picked?: unknown) => convert(services, argument, picked));
  services.command("chooseLanguage", () => askLanguage(services));
  services.command("trySample", () => trySample(services));
}

async function pasteClipboard(services: Services, argument: unknown, form?: FormName): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const request = { ...answersIn(argument), samples: [await clipboardSample()], form };
  const script = editor && Script.at(editor.document, editor.selection.active);
  if (!script) return openInNewEditor(services, request);
  const { active } = editor.selection;
  await insert(services, script, new vscode.Range(active, active), request);
}

/** The sample stays in view above its classes, and the clipboard is left alone. */
async function trySample(services: Services): Promise<void> {
  const content = `/* Paste JSON as Class made the classes below from this sample:\n${WALKTHROUGH_SAMPLE}*/\n`;
  const document = await vscode.workspace.openTextDocument({ language: "typescript", content });
  await vscode.window.showTextDocument(document, vscode.ViewColumn.Beside);
  const end = document.positionAt(content.length);
  for (const script of Script.allIn(document)) {
    await insert(services, script, new vscode.Range(end, end), { samples: [WALKTHROUGH_SAMPLE], rootName: "Order" });
  }
}

async function convert(services: Services, argument: unknown, picked: unknown): Promise<void> {
  const answers = answersIn(argument);
  // The Explorer passes the clicked file and all the selected ones. The editor's menu passes only its own file.
  const editor = vscode.window.activeTextEditor;
  const isOther = argument instanceof vscode.Uri && argument.toString() !== editor?.document.uri.toString();
  const files = (Array.isArray(picked) ? picked : isOther ? [argument] : []).filter((uri) => uri instanceof vscode.Uri);
  if (files.length > 0) {
    return openInNewEditor(services, { ...answers, files, samples: await Promise.all(files.map(readSample)) });
  }

  const script = editor && Script.at(editor.document, editor.selection.start);
  if (!editor || (editor.selection.isEmpty && script)) {
    throw new JsonClassError("Select some JSON first, or open a JSON file.");
  }
  const { document, selection } = editor;
  const own = JSON_LANGUAGES.includes(document.languageId) || document.languageId === "yaml" ? [document.uri] : [];
  const samples = [await sampleIn(document, selection.isEmpty ? document.getText() : textInPlace(document, selection))];
  if (script) await insert(services, script, selection, { ...answers, samples });
  else await openInNewEditor(services, { ...answers, samples, files: own });
}

/** The text in `range`, behind enough white space that an error gives the line and column in the document. */
export function textInPlace(document: vscode.TextDocument, range: vscode.Range): string {
  return "\n".repeat(range.start.line) + " ".repeat(range.start.character) + document.getText(range);
}

export async function clipboardSample(): Promise<Sample> {
  const text = await vscode.env.clipboard.readText();
  if (!/\S/.test(text)) throw new JsonClassError("The clipboard is empty. Copy some JSON first.");
  return { name: "Clipboard", content: await shareable(text) };
}

/** Only YAML needs a name, to be known by, and a file's errors need none. */
export async function sampleIn({ uri, languageId }: vscode.TextDocument, text: string): Promise<Sample> {
  const name = languageId === "yaml" ? path.posix.basename(uri.path).replace(/(?:\.ya?ml)?$/i, ".yaml") : "";
  return { name, content: await shareable(text), file: fileOf(uri) };
}

function fileOf({ scheme, fsPath }: vscode.Uri): string | undefined {
  return scheme === "file" ? fsPath : undefined;
}

export async function readSample(uri: vscode.Uri): Promise<Sample> {
  const [name, file] = [path.posix.basename(uri.path), fileOf(uri)];
  const unsaved = vscode.workspace.textDocuments.find((open) => open.isDirty && open.uri.toString() === uri.toString());
  if (unsaved) return { name, file, content: await shareable(unsaved.getText()) };
  const { size, type } = await vscode.workspace.fs.stat(uri);
  if (type & vscode.FileType.Directory) throw new JsonClassError(`${name} is a folder. Select only JSON files.`);
  checkSize(size);
  return { name, file, content: await shareable(await vscode.workspace.fs.readFile(uri)) };
}
