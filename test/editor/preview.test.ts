import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually, openFile, ui } from "./harness";
import {
  activeTextOnce,
  command,
  copy,
  loadDocument,
  moveTo,
  previewed,
  replaceText,
  textOnce,
  withSettings,
} from "./support";

const titleButton = (label) => ui.click(`.editor-actions .action-label[aria-label^="${label}"]`);
const show = (document) => vscode.window.showTextDocument(document, vscode.ViewColumn.Two);

describe("The class preview", () => {
  it("follows edits and settings, and shows a parse error in place", async () => {
    const { editor, preview } = await previewed('{ "on": true }');
    await textOnce(preview, /class Lamp \{\n {2}on: boolean/);
    await replaceText(editor, "true", "?");
    await textOnce(preview, /^\/\/ Expected .* line 1,[\s/]+column[\s/]+9\.\n$/);
    await replaceText(editor, "?", "1");
    await withSettings({ "jsonClass.readonly": true }, () => textOnce(preview, /readonly on: number/));
    assert.equal(loadDocument(preview).Lamp.fromDict({ on: 2 }).on, 2);
  });

  it("lets a lightbulb on a key overrule a guess, and take that back", async () => {
    const { preview } = await previewed('[\n  { "mo$0de": "dim" },\n  { "mode": "full" }\n]');
    await ui.lightbulb('Treat "mode" as an enum of the values seen');
    await textOnce(preview, /mode: "dim" \| "full"/);
    await ui.screenshot("preview-override");
    assert.throws(() => loadDocument(preview).Lamp.fromDict({ mode: "off" }), /mode/);
    await ui.lightbulb('Remove the override for "mode"');
    await textOnce(preview, /mode: string/);
  });

  it("keeps an override to its file, and removes a shared one from the user's settings", async () => {
    await withSettings({ "jsonClass.overrides": { "$.n": "optional" } }, async () => {
      const { editor, preview } = await previewed('{ "sta$0tus": "ok", "n": 1 }');
      await ui.lightbulb('Treat "status" as an enum of the values seen');
      await textOnce(preview, /status: "ok";\n {2}n\?/);
      moveTo(editor, '"n"');
      await ui.lightbulb('Remove the override for "n"');
      await textOnce(preview, /status: "ok";\n {2}n:/);
      await command("convertToClass", { rootName: "Lamp", language: "typescript" });
      await activeTextOnce(/status: "ok"/);

      const { document } = await openFile("other.ts", "$0");
      await copy({ status: "ok" });
      await command("pasteAsClass", { rootName: "Other" });
      assert.match(document.getText(), /status: string/);
    });
  });

  it("follows the settings of the language that it shows", () =>
    withSettings({ "[python]": { "jsonClass.readonly": true } }, async () => {
      await textOnce((await previewed('{ "on": true }', {}, "python")).preview, /frozen=True/);
    }));

  it("says that keys have lightbulbs, and has a button that inserts its code", async () => {
    const { document } = await openFile("models.ts", "export const a = 1;\n");
    const { preview } = await previewed('{ "on": true }');
    assert.match(await textOnce(preview, /class Lamp/), /^\/\/ .*lightbulb/);
    await show(preview);
    await ui.screenshot("preview-buttons");
    await titleButton("Insert Preview");
    assert.doesNotMatch(await textOnce(document, /const a.*class Lamp/s), /lightbulb/);
  });

  it("has a button that saves its code beside the sample", async () => {
    const { editor, preview } = await previewed('{ "on": true }');
    await show(preview);
    await titleButton("Save Preview");
    await eventually(async () => (await ui.texts(".quick-input-list .label-name")).includes("lamp.json"));
    await ui.answer();
    const file = vscode.Uri.joinPath(editor.document.uri, "../lamp.ts");
    await eventually(async () => assert.match(String(await vscode.workspace.fs.readFile(file)), /^export class Lamp/));
  });
});
