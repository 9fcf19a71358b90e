import assert from "node:assert/strict";
import path from "node:path";
import * as vscode from "vscode";
import { loadUnconfigured } from "../support/compile";
import { eventually, openFile, ui } from "./harness";

export const command = (name, ...args) => vscode.commands.executeCommand(`jsonClass.${name}`, ...args);
export const copy = (value) =>
  vscode.env.clipboard.writeText(typeof value === "string" ? value : JSON.stringify(value));

/** Waits until the document's text matches, and gives it. */
export const textOnce = (document, pattern) =>
  eventually(() => {
    assert.match(document.getText(), pattern);
    return document.getText();
  });

export async function activeTextOnce(pattern) {
  await eventually(() => assert.match(vscode.window.activeTextEditor.document.getText(), pattern));
  return vscode.window.activeTextEditor.document.getText();
}

export const notified = (pattern) =>
  eventually(async () => assert.match((await ui.notifications()).join("\n"), pattern));

/** Changes settings for the time of `body`. */
export async function withSettings(settings, body) {
  const update = (name, value) =>
    vscode.workspace.getConfiguration().update(name, value, vscode.ConfigurationTarget.Global);
  for (const [name, value] of Object.entries(settings)) await update(name, value);
  try {
    await body();
  } finally {
    for (const name of Object.keys(settings)) await update(name, undefined);
  }
}

export async function replaceText(editor, from, to) {
  const start = editor.document.getText().indexOf(from);
  assert.notEqual(start, -1, `${from} is not in the document`);
  const range = new vscode.Range(editor.document.positionAt(start), editor.document.positionAt(start + from.length));
  assert.ok(await editor.edit((builder) => builder.replace(range, to)));
}

export function moveTo(editor, text) {
  const position = editor.document.positionAt(editor.document.getText().indexOf(text) + 1);
  editor.selection = new vscode.Selection(position, position);
  editor.revealRange(editor.selection);
}

export const problemsIn = ({ uri }) =>
  vscode.languages.getDiagnostics(uri).filter(({ source }) => source === "JSON Class");

/** Waits until the document has one problem for each pattern, and gives them. */
export const problemsOnce = (document, ...patterns) =>
  eventually(() => {
    const problems = problemsIn(document);
    assert.equal(problems.length, patterns.length, problems.map(({ message }) => message).join("\n"));
    patterns.forEach((pattern, index) => assert.match(problems[index].message, pattern));
    return problems;
  });

export const loadDocument = (document) => loadUnconfigured(document.getText(), path.basename(document.fileName));

/** Waits for the refactor preview, and applies or discards it. */
export async function answerPreview(button, screenshot) {
  await eventually(async () => (await ui.texts(".bulk-edit-panel .monaco-list-row")).length > 0);
  if (screenshot) await ui.screenshot(screenshot);
  await ui.click(".bulk-edit-panel .monaco-button", button);
}

export async function actionsAt(document, range) {
  // VS Code cancels the request when another provider starts meanwhile, as TypeScript's does in a fresh window.
  const actions = await eventually(() =>
    vscode.commands.executeCommand("vscode.executeCodeActionProvider", document.uri, range),
  );
  return actions
    .filter((action) => action.command?.title === action.title && !action.command.command.startsWith("_typescript"))
    .map(({ title }) => title);
}

export const WIDGET = ".post-edit-widget .monaco-button";

/** Pastes with the keyboard, and then chooses the class in the widget. */
export async function pasteByWidget(value) {
  await copy(value);
  await ui.press("Ctrl+V");
  await ui.click(WIDGET);
  await eventually(async () => (await ui.texts(".action-widget .title")).includes("Paste as class"));
  await ui.press("ArrowDown");
  await ui.press("Enter");
}

/** Waits until the text at the cursor starts with `text`. */
export const cursorOnce = (editor, text) =>
  eventually(() => {
    const offset = editor.document.offsetAt(editor.selection.start);
    assert.equal(editor.document.getText().slice(offset, offset + text.length), text);
  });

export const shows = (selector, pattern) =>
  eventually(async () => assert.match((await ui.texts(selector)).join("\n"), pattern));
export const buttons = () => ui.texts(".notification-toast .monaco-button");

export async function previewed(text, otherFiles = {}, language = "typescript") {
  const editor = await openFile("lamp.json", text, otherFiles);
  await command("openPreview", { language });
  const preview = await eventually(
    () => vscode.window.visibleTextEditors.find(({ document }) => document.uri.scheme !== "file") ?? false,
  );
  return { editor, preview: preview.document };
}
