import assert from "node:assert/strict";
import * as vscode from "vscode";
import { openFile, ui } from "./harness";
import { command, copy, problemsOnce, textOnce } from "./support";

const MANIFEST = JSON.stringify({ jsonClass: { helpersModule: "json.ts" } });

describe("The helpers module of a package", () => {
  it("replaces a file's own copies by a quick fix", async () => {
    const { document } = await openFile("order.ts", "$0", { "package.json": "{}" });
    await copy({ id: 1 });
    await command("pasteAsClass", { rootName: "Order" });
    const copied = document.getText();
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
});
