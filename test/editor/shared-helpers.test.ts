import assert from "node:assert/strict";
import * as vscode from "vscode";
import { openFile, ui } from "./harness";
import { command, copy, problemsOnce, textOnce } from "./support";

const MANIFEST = JSON.stringify({ jsonClass: { helpersModule: "json.ts" } });

async function pasted(manifest) {
  const editor = await openFile("order.ts", "$0", { "package.json": manifest });
  await copy({ id: 1 });
  await command("pasteAsClass", { rootName: "Order" });
  return editor;
}

/** The harness starts the editor without workspace trust, so the extension is only told that it is restricted. */
async function asIfRestricted(body) {
  const real = Object.getOwnPropertyDescriptor(vscode.workspace, "isTrusted");
  Object.defineProperty(vscode.workspace, "isTrusted", { get: () => false, configurable: true });
  try {
    return await body();
  } finally {
    Object.defineProperty(vscode.workspace, "isTrusted", real);
  }
}

describe("The helpers module of a package", () => {
  it("replaces a file's own copies by a quick fix", async () => {
    const copied = (await pasted("{}")).document.getText();
    assert.match(copied, /function asNumber/);
    const editor = await openFile("order.ts", copied, { "package.json": MANIFEST });
    const [{ range }] = await problemsOnce(editor.document, /copies of helpers that it can import from json\.ts/);
    editor.selection = new vscode.Selection(range.start, range.start);
    editor.revealRange(range);
    await ui.lightbulb("Import the shared helpers");
    assert.doesNotMatch(await textOnce(editor.document, /from "\.\/json";/), /function asNumber/);
    await problemsOnce(editor.document);
    const helpers = await vscode.workspace.openTextDocument(vscode.Uri.joinPath(editor.document.uri, "../json.ts"));
    assert.match(helpers.getText(), /export function asNumber/);
  });

  it("is not taken from package.json in Restricted Mode", async () => {
    const { document } = await asIfRestricted(() => pasted(MANIFEST));
    assert.match(document.getText(), /function asNumber/);
    assert.doesNotMatch(document.getText(), /import/);
    await assert.rejects(async () => vscode.workspace.fs.stat(vscode.Uri.joinPath(document.uri, "../json.ts")));
  });
});
