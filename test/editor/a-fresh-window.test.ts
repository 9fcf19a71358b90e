// This file's name makes it run first. VS Code numbers pastes and offers from the start of a window, and mixes the two up.
import assert from "node:assert/strict";
import * as vscode from "vscode";
import { openFile, ui } from "./harness";
import { copy, loadDocument, pasteByWidget, textOnce } from "./support";

describe("After exactly one ordinary paste", () => {
  it("the widget still gives a class", async () => {
    const { document } = await openFile("lamp.ts", "$0");
    await vscode.extensions.all.find(({ id }) => id.endsWith("paste-json-as-class")).activate();
    await copy("export const a = 1;\n\n");
    await ui.press("Ctrl+V");
    await textOnce(document, /const a/);
    await pasteByWidget({ on: true });
    await textOnce(document, /class Lamp/);
    assert.equal(loadDocument(document).Lamp.fromDict({ on: false }).on, false);
  });
});
