import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually, openFile, ui } from "./harness";
import {
  actionsAt,
  answerPreview,
  command,
  copy,
  loadDocument,
  moveTo,
  notified,
  replaceText,
  textOnce,
  withSettings,
} from "./support";

async function withTown() {
  const editor = await openFile("town.ts", "$0");
  await copy({ name: "a" });
  await command("pasteAsClass", { rootName: "Town" });
  return editor;
}

describe("Pasting in a project", () => {
  it("reuses a class and says so", async () => {
    const { document } = await withTown();
    await copy({ home: { name: "b" } });
    await command("pasteAsClass", { rootName: "Person" });
    await notified(/Reused Town/);
    const { Person, Town } = loadDocument(document);
    assert.ok(Person.fromDict({ home: { name: "c" } }).home instanceof Town);
  });

  const ways = {
    "the right-click menu": () => ui.contextMenu("Update Class from JSON"),
    "the lightbulb": () => ui.lightbulb("Update Class from JSON"),
    "the palette": () => ui.runFromPalette("JSON Class: Update Class from JSON"),
  };
  for (const [name, start] of Object.entries(ways)) {
    it(`updates a class from ${name}, with a preview`, async () => {
      const editor = await withTown();
      moveTo(editor, "Town {");
      await copy({ name: null, size: 2 });
      await start();
      await answerPreview("Apply");
      await textOnce(editor.document, /size/);
      assert.deepEqual(loadDocument(editor.document).Town.fromDict({ name: null, size: 1 }).toDict(), {
        name: null,
        size: 1,
      });
    });
  }

  it("pastes interfaces", async () => {
    const { document } = await openFile("types.ts", "$0\nexport const user: User = { user_id: 1 };\n");
    await copy({ user_id: 2 });
    await command("pasteAsInterfaces", { rootName: "User" });
    assert.deepEqual(loadDocument(document).user, { user_id: 1 });
  });
});

describe("An ordinary paste", () => {
  const WIDGET = ".post-edit-widget .monaco-button";

  it("stays plain text, and offers a class in the widget", async () => {
    const { document } = await openFile("lamp.ts", "export const a = 1;\n\n$0");
    await copy({ on: true });
    await ui.press("Ctrl+V");
    await textOnce(document, /\{"on":true\}$/);
    await ui.click(WIDGET);
    await eventually(async () => (await ui.texts(".action-widget .title")).includes("Paste as class"));
    await ui.screenshot("paste-widget");
    await ui.press("ArrowDown");
    await ui.press("Enter");
    assert.doesNotMatch(await textOnce(document, /class Lamp/), /\{"on":true\}/);
    assert.equal(loadDocument(document).Lamp.fromDict({ on: false }).on, false);
  });

  it('offers a class in "Paste As…"', async () => {
    const { document } = await openFile("fan.js", "$0");
    await copy({ rpm: 1 });
    await ui.pasteAs();
    await ui.pick("Paste as class");
    await textOnce(document, /class Fan/);
    assert.equal(loadDocument(document).Fan.fromDict({ rpm: 2 }).rpm, 2);
  });

  for (const [text, clipboard] of [
    ["const a = $0", '{"on":true}'],
    ["function f() {\n$0\n}", '{"on":true}'],
    ["$0", "{ run(); }"],
  ]) {
    it(`is left alone for ${clipboard} in ${JSON.stringify(text)}`, async () => {
      const { document } = await openFile("plain.ts", text);
      await copy(clipboard);
      await ui.press("Ctrl+V");
      await eventually(() => document.getText().includes(clipboard));
      assert.deepEqual(await ui.texts(WIDGET), []);
    });
  }
});

describe("The lightbulb converts", () => {
  it("JSON that sits where a declaration belongs", async () => {
    const { document } = await openFile("point.ts", 'export const a = 1;\n\n{\n  "x$0": 1\n}\n');
    await ui.lightbulb("Convert JSON to class");
    await ui.answer();
    await textOnce(document, /class Point/);
    assert.equal(loadDocument(document).Point.fromDict({ x: 2 }).x, 2);
  });

  it("an object literal, unless it has methods", async () => {
    const { document } = await openFile(
      "options.ts",
      "export const opt$0ions = { retry: { times: 3 } };\nexport const api = { run() {} };\n",
    );
    assert.deepEqual(await actionsAt(document, new vscode.Range(1, 14, 1, 14)), []);
    await ui.lightbulb("Convert object literal to class");
    await textOnce(document, /new Options\(\{ retry: new Retry\(/);
    assert.deepEqual(loadDocument(document).options.toDict(), { retry: { times: 3 } });
  });
});

describe("The class preview", () => {
  async function previewed(text) {
    const editor = await openFile("lamp.json", text);
    await command("openPreview", { language: "typescript" });
    const preview = await eventually(
      () => vscode.window.visibleTextEditors.find(({ document }) => document.uri.scheme !== "file") ?? false,
    );
    return { editor, preview: preview.document };
  }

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
});
