import assert from "node:assert/strict";
import path from "node:path";
import * as vscode from "vscode";
import { HANDWRITTEN, load } from "../support/compile";
import { eventually, ui } from "./harness";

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

export const loadDocument = (document) => load(document.getText(), path.basename(document.fileName), HANDWRITTEN);

/** Waits for the refactor preview, and applies or discards it. */
export async function answerPreview(button, screenshot) {
  await eventually(async () => (await ui.texts(".bulk-edit-panel .monaco-list-row")).length > 0);
  if (screenshot) await ui.screenshot(screenshot);
  await ui.click(".bulk-edit-panel .monaco-button", button);
}

export async function actionsAt(document, range) {
  const actions = await vscode.commands.executeCommand("vscode.executeCodeActionProvider", document.uri, range);
  return actions
    .filter((action) => action.command?.title === action.title && !action.command.command.startsWith("_typescript"))
    .map(({ title }) => title);
}
