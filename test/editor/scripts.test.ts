import assert from "node:assert/strict";
import * as vscode from "vscode";
import { loadUnconfigured } from "../support/compile";
import { eventually, openFile, ui } from "./harness";
import { command, copy, cursorOnce, moveTo, problemsOnce, replaceText, textOnce } from "./support";

describe("In a notebook", () => {
  it("each cell gets its own paste, below its magic", async () => {
    const cells = ["", "", "%%time\nx = 1\n"].map((source) => ({
      cell_type: "code",
      metadata: {},
      outputs: [],
      source,
    }));
    const metadata = { language_info: { name: "python" } };
    const { document } = await openFile("a.txt", "", {
      "a.ipynb": JSON.stringify({ cells, metadata, nbformat: 4, nbformat_minor: 2 }),
    });
    const notebook = await vscode.workspace.openNotebookDocument(vscode.Uri.joinPath(document.uri, "../a.ipynb"));
    const editor = await vscode.window.showNotebookDocument(notebook);
    await copy({ on: true });
    for (const [index, rootName] of [
      [2, "Third"],
      [1, "Second"],
    ]) {
      await eventually(async () => {
        editor.selection = new vscode.NotebookRange(index, index + 1);
        editor.revealRange(editor.selection);
        await vscode.commands.executeCommand("notebook.cell.edit");
        return vscode.window.activeTextEditor?.document === notebook.cellAt(index).document;
      });
      await command("pasteAsClass", { rootName });
      await textOnce(notebook.cellAt(index).document, new RegExp(`class ${rootName}`));
      await vscode.commands.executeCommand("notebook.cell.quitEdit");
    }
    assert.equal(notebook.cellAt(0).document.getText(), "");
    assert.match(notebook.cellAt(2).document.getText(), /^%%time\nfrom /);
  });
});

describe("In a component", () => {
  it("a paste from the template goes into the script, and exports nothing where that is not allowed", async () => {
    const editor = await openFile(
      "Lamp.vue",
      '<template>\n  <p>$0</p>\n</template>\n\n<script setup lang="ts">\nconst a = 1;\n</script>\n',
    );
    await copy({ on: true });
    await ui.contextMenu("Paste JSON as Class");
    await ui.answer("Bulb");
    const [, code] = /^<template>\n {2}<p><\/p>.*lang="ts">\n(class Bulb.*)<\/script>\n$/s.exec(
      await textOnce(editor.document, /Bulb/),
    );
    assert.equal(loadUnconfigured(`${code}export { a, Bulb };`).Bulb.fromDict({ on: false }).on, false);
    await cursorOnce(editor, "Bulb {");
  });

  it("the lightbulb and the warnings work in an indented script", async () => {
    const editor = await openFile(
      "Lamp.svelte",
      '<script lang="ts">\n\tclass $0Lamp {\n\t\ton = true;\n\t}\n</script>\n\n<p>on</p>\n',
    );
    await ui.lightbulb("Add fromDict/toDict");
    await textOnce(editor.document, /\n\t\tstatic fromDict.*\n\tfunction asDict.*\n\t\}\n<\/script>\n\n<p>on<\/p>\n$/s);
    await replaceText(editor, "on = true;", "on = true;\n\t\twatts = 1;");
    const [problem] = await problemsOnce(editor.document, /"watts"/);
    assert.equal(editor.document.getText(problem.range), "watts");
    moveTo(editor, "watts");
    await ui.lightbulb("Update fromDict/toDict");
    await textOnce(editor.document, /\n\t\t\t\twatts: this\.watts/);
  });

  it("a page without frontmatter gets one", async () => {
    const { document } = await openFile("index.astro", "<h1>$0Hello</h1>\n");
    await copy({ on: true });
    await command("pasteAsClass", { rootName: "Lamp" });
    assert.match(document.getText(), /^---\nclass Lamp \{\n.*on: boolean.*\n---\n\n<h1>Hello<\/h1>\n$/s);
  });
});
