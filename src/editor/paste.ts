// "Paste JSON as Class", "Paste JSON as Interfaces" and "Convert JSON to Class".
import path from "node:path";
import * as vscode from "vscode";
import type { Sample } from "../api";
import { checkSize, JsonClassError, type Options } from "../api/basics";
import { apply, reveal } from "./apply";
import { fallbackStyle, JSON_LANGUAGES, languageOf, sourceOf, spanOf } from "./documents";
import { type Answers, answersIn, askLanguage, askName, outputLanguage } from "./prompts";
import { type Services, showWarnings } from "./services";
import { optionsFor } from "./settings";
import { track } from "./tracking";
import { shareable } from "./worker/shared-text";

const TITLE = "Generating classes";

export function registerPaste(services: Services): void {
  services.command("pasteAsClass", (argument?: unknown) => pasteClipboard(services, answersIn(argument)));
  services.command("pasteAsInterfaces", (argument?: unknown) =>
    pasteClipboard(services, answersIn(argument), { style: "interfaces" }),
  );
  services.command("convertToClass", (argument?: unknown, picked?: unknown) => convert(services, argument, picked));
  services.command("chooseLanguage", () => askLanguage(services));
}

async function pasteClipboard(services: Services, answers: Answers, extra: Options = {}): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  const samples = [await clipboardSample()];
  if (!editor || !languageOf(editor.document)) return openInNewEditor(services, samples, "", answers, extra);
  const { active } = editor.selection;
  await insert(services, editor.document, new vscode.Range(active, active), samples, answers, extra);
}

async function convert(services: Services, argument: unknown, picked: unknown): Promise<void> {
  const answers = answersIn(argument);
  // The Explorer passes the clicked file and all the selected ones. The editor's menu passes only its own file.
  const editor = vscode.window.activeTextEditor;
  const isOther = argument instanceof vscode.Uri && argument.toString() !== editor?.document.uri.toString();
  const files = (Array.isArray(picked) ? picked : isOther ? [argument] : []).filter((uri) => uri instanceof vscode.Uri);
  if (files[0]) return openInNewEditor(services, await Promise.all(files.map(readSample)), files[0].path, answers);

  if (!editor || (editor.selection.isEmpty && languageOf(editor.document))) {
    throw new JsonClassError("Select some JSON first, or open a JSON file.");
  }
  const { document, selection } = editor;
  const samples = [await shareable(selection.isEmpty ? document.getText() : textInPlace(document, selection))];
  if (languageOf(document)) await insert(services, document, selection, samples, answers);
  else {
    await openInNewEditor(
      services,
      samples,
      JSON_LANGUAGES.includes(document.languageId) ? document.fileName : "",
      answers,
    );
  }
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

async function readSample(uri: vscode.Uri): Promise<Sample> {
  const name = path.posix.basename(uri.path);
  const unsaved = vscode.workspace.textDocuments.find((open) => open.isDirty && open.uri.toString() === uri.toString());
  if (unsaved) return { name, content: await shareable(unsaved.getText()) };
  const { size, type } = await vscode.workspace.fs.stat(uri);
  if (type & vscode.FileType.Directory) throw new JsonClassError(`${name} is a folder. Select only JSON files.`);
  checkSize(size);
  return { name, content: await shareable(await vscode.workspace.fs.readFile(uri)) };
}

export async function insert(
  services: Services,
  document: vscode.TextDocument,
  range: vscode.Range,
  samples: Sample[],
  answers: Answers,
  extra: Options = {},
): Promise<void> {
  using place = track(document, spanOf(document, range));
  let { rootName } = answers;
  if (rootName === undefined) {
    const { isList } = await services.runVisibly(TITLE, "checkSamples", samples);
    const taken = await services.runVisibly(TITLE, "namesIn", sourceOf(document), place.span());
    const before = document.lineAt(range.start.line).text.slice(0, range.start.character);
    const variable = /([\p{L}\d_$]+)\s*(?::[^=]*)?=\s*$/u.exec(before)?.[1];
    rootName = await askName(services, variable ?? document.fileName, { taken, isList, style: extra.style });
  }
  const options = { ...optionsFor(document), ...extra, rootName };
  const outcome = await apply(document, (source) =>
    services.runVisibly(
      TITLE,
      "pasteInto",
      source,
      { span: place.span(), style: fallbackStyle(document) },
      samples,
      options,
    ),
  );
  if (outcome) reveal(document, outcome);
}

async function openInNewEditor(
  services: Services,
  samples: Sample[],
  fileName: string,
  answers: Answers,
  extra: Options = {},
): Promise<void> {
  const settings = optionsFor(vscode.window.activeTextEditor?.document);
  const checked = answers.rootName === undefined ? await services.runVisibly(TITLE, "checkSamples", samples) : {};
  const language = answers.language ?? (await outputLanguage(services));
  const rootName = answers.rootName ?? (await askName(services, fileName, { ...checked, style: extra.style }));
  const options = { ...settings, ...extra, rootName, language, helpersModule: "" };
  const { code, warnings } = await services.runVisibly(TITLE, "generateClasses", samples, options);
  await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language, content: code }));
  showWarnings(warnings);
}
