import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually, openFile, ui } from "./harness";
import { command, copy, loadDocument, notified, textOnce } from "./support";

const asksForName = () => eventually(async () => (await ui.texts(".quick-input-title")).includes("Class name"));

describe("A command", () => {
  it("takes in an edit that is made while it runs", async () => {
    const editor = await openFile("lamp.ts", "export const a = 1;\n$0\nexport const z = 1;\n");
    await copy({ on: true });
    const running = command("pasteAsClass");
    await asksForName();
    await editor.edit((edit) =>
      edit.insert(new vscode.Position(0, 0), "export const first = 1;\nexport const second = 2;\n"),
    );
    await ui.answer();
    await running;
    assert.match(editor.document.getText(), /const a = 1;\n\nexport class Lamp.*const z/s);
    assert.equal(loadDocument(editor.document).second, 2);
  });

  it("computes again when the class changes under it", async () => {
    const editor = await openFile("lamp.ts", "export class $0Lamp {\n  on = true;\n}\n");
    await Promise.all([
      command("addDictMethods"),
      editor.edit((edit) => edit.insert(new vscode.Position(1, 0), "  watts = 1;\n")),
    ]);
    assert.deepEqual(new (loadDocument(editor.document).Lamp)().toDict(), { watts: 1, on: true });
  });

  it("changes nothing when its file is closed meanwhile", async () => {
    const { document } = await openFile("lamp.ts", "$0");
    await copy({ on: true });
    const running = command("pasteAsClass");
    await asksForName();
    await vscode.window.tabGroups.close(vscode.window.tabGroups.activeTabGroup.activeTab, true);
    await eventually(() => vscode.window.visibleTextEditors.length === 0);
    await ui.answer();
    await running;
    await notified(/Nothing was changed: the file was closed/);
    assert.equal(document.getText(), "");
  });

  it("changes nothing in a read-only document, and the next one works", async () => {
    await openFile("lamp.json", '{ "on": true }');
    await command("openPreview", { language: "typescript" });
    const preview = await eventually(
      () => vscode.window.visibleTextEditors.find(({ document }) => document.uri.scheme !== "file") ?? false,
    );
    await vscode.window.showTextDocument(preview.document, preview.viewColumn);
    await copy({ n: 1 });
    await command("pasteAsClass", { rootName: "Other" });
    await notified(/Nothing was changed: .* is read-only/);
    assert.doesNotMatch(preview.document.getText(), /Other/);

    const { document } = await openFile("next.ts", "$0");
    await command("pasteAsClass", { rootName: "Other" });
    await textOnce(document, /class Other/);
  });

  it("shows progress for a large sample, and can be cancelled", async () => {
    const { document } = await openFile("rows.json", "", { "big.json": `[${"{a:1,b:[2]},".repeat(8_000_000)}]` });
    const big = vscode.Uri.joinPath(document.uri, "../big.json");
    const running = command("convertToClass", big, [big]);
    await notified(/Generating classes/);
    await ui.clickButton("Cancel");
    await running;
    assert.equal(vscode.window.activeTextEditor.document, document);
  });
});
