import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually, openFile, ui } from "./harness";
import { command, loadDocument, moveTo, problemsOnce, replaceText, textOnce } from "./support";

const COUNTER = `export class Counter {$0
  hits = 0;
  constructor(public id: string) {}
  bump() { this.hits++; }
}
`;
const titled = (pattern) =>
  eventually(async () => assert.match((await ui.texts(".quick-input-title")).join(), pattern));

async function reported(text) {
  const editor = await openFile("counter.ts", text);
  await command("reportTransientFields");
  await titled(/transient/);
  await ui.press("Escape");
  return editor;
}

describe("Report Transient Fields", () => {
  it("runs from the right-click menu, lists all fields, and jumps to one", async () => {
    const editor = await openFile("counter.ts", COUNTER.replace("string", "string, seed: number"));
    await ui.contextMenu("Report Transient Fields");
    const [problem] = await problemsOnce(editor.document, /Counter\.hits is transient.*bump\(\)/, /parameter "seed"/);
    assert.deepEqual(
      [problem.severity, editor.document.getText(problem.range)],
      [vscode.DiagnosticSeverity.Information, "hits"],
    );
    await titled(/Counter has 1 transient field and 1 lost parameter/);
    await ui.screenshot("fields");
    await ui.pick("id");
    await eventually(() => vscode.window.activeTextEditor.selection.active.isEqual(new vscode.Position(2, 21)));
  });

  it("asks which class from the palette, and says when there are none", async () => {
    await openFile("two.js", "$0\nclass A { constructor(a) { this.a = a; } }\nclass B { b = 1; }\n");
    await ui.runFromPalette("JSON Class: Report Transient Fields");
    await ui.pick("A");
    await titled(/A has no transient fields/);
  });

  it("follows edits, and can be cleared", async () => {
    const editor = await reported(COUNTER);
    await replaceText(editor, "hits = 0;", "hits = 0; misses = 0;");
    await problemsOnce(editor.document, /hits/, /misses/);
    await command("clearReports");
    await problemsOnce(editor.document);
  });

  it("goes away when the file closes", async () => {
    const { document } = await reported(COUNTER);
    await problemsOnce(document, /hits/);
    await vscode.commands.executeCommand("workbench.action.closeActiveEditor");
    await problemsOnce(document);
  });

  it("works in an untitled file", async () => {
    const document = await vscode.workspace.openTextDocument({
      language: "typescript",
      content: COUNTER.replace("$0", ""),
    });
    await vscode.window.showTextDocument(document);
    await command("reportTransientFields");
    await problemsOnce(document, /hits/);
  });

  const fixes = {
    "Make hits a constructor parameter": /constructor\(public id: string, hits = 0\)/,
    "Leave hits out: mark it @transient": /@transient \*\/\n {2}hits/,
    "Keep hits: mark it @persist": /@persist \*\/\n {2}hits/,
  };
  for (const [title, result] of Object.entries(fixes)) {
    it(`mends a field with "${title}"`, async () => {
      const editor = await reported(COUNTER);
      moveTo(editor, "hits");
      await ui.lightbulb(title);
      await textOnce(editor.document, result);
      await problemsOnce(editor.document);
      assert.equal(new (loadDocument(editor.document).Counter)("a").hits, 0);
    });
  }
});
