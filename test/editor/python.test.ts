import assert from "node:assert/strict";
import * as vscode from "vscode";
import { evaluatePython } from "../support/python";
import { eventually, openFile, ui } from "./harness";
import { answerPreview, command, copy, moveTo, problemsOnce, replaceText, textOnce, withSettings } from "./support";

const loads = (text) => assert.equal(evaluatePython(text, 'Lamp.from_dict({"isOn": False}).is_on'), false);

describe("In a Python file", () => {
  it("Paste JSON as Class gives a dataclass", async () => {
    const { document } = await openFile("lamp.py", '"""Lamps."""\n$0');
    await copy({ isOn: true });
    await ui.contextMenu("Paste JSON as Class");
    await ui.answer();
    loads(await textOnce(document, /^"""Lamps."""\n\nfrom .*@dataclass/s));
  });

  it("Convert JSON to Class replaces a printed dict", async () => {
    const { document } = await openFile("lamp.py", "$0{'isOn': True}$1\n");
    await command("convertToClass", { rootName: "Lamp" });
    loads(document.getText());
  });

  it("the paste widget offers a dataclass", async () => {
    const { document } = await openFile("lamp.py", "$0");
    await copy({ isOn: true });
    await ui.press("Ctrl+V");
    await ui.click(".post-edit-widget .monaco-button");
    await eventually(async () => (await ui.texts(".action-widget .title")).includes("Paste as class"));
    await ui.press("ArrowDown");
    await ui.press("Enter");
    loads(await textOnce(document, /class Lamp/));
  });

  it("Paste JSON as Interfaces gives a TypedDict", async () => {
    const { document } = await openFile("lamp.py", "$0");
    await copy({ isOn: true });
    await command("pasteAsInterfaces", { rootName: "Lamp" });
    assert.deepEqual(evaluatePython(document.getText(), "list(Lamp.__required_keys__)"), ["isOn"]);
  });

  it("is what the preview can show", async () => {
    await openFile("lamp.json", '{ "isOn": true }');
    await command("openPreview", { language: "python" });
    const preview = await eventually(
      () => vscode.window.visibleTextEditors.find(({ document }) => document.languageId === "python") ?? false,
    );
    loads(preview.document.getText());
  });
});

const COUNTER = `class Cou$0nter:
    def __init__(self, name: str):
        self.name = name
        self.hits = 0

    def bump(self):
        self.hits += 1
`;
const throughDict = (document, name, dict) =>
  evaluatePython(document.getText(), `${name}.from_dict(data).to_dict()`, JSON.stringify(dict));

async function pastedTown(sample) {
  const editor = await openFile("town.py", "$0");
  await copy(sample);
  await command("pasteAsClass", { rootName: "Town" });
  await vscode.commands.executeCommand("notifications.clearAll");
  return editor;
}

describe("On a Python class", () => {
  it("Add fromDict/toDict runs from the right-click menu, and Add updateFromDict after it", async () => {
    const { document } = await openFile("counter.py", COUNTER);
    await ui.contextMenu("Add fromDict/toDict");
    await textOnce(document, /def from_dict/);
    assert.deepEqual(throughDict(document, "Counter", { name: "a", hits: 2 }), { name: "a" });
    await command("addUpdateFromDict");
    const update = '[c := Counter("a"), c.update_from_dict({"name": "b"}), c.name][2]';
    assert.equal(evaluatePython(await textOnce(document, /def update_from_dict/), update), "b");
  });

  it("the lightbulb adds the methods with all fields", async () => {
    const { document } = await openFile("counter.py", COUNTER);
    await ui.lightbulb("Add fromDict/toDict with all fields");
    await textOnce(document, /def from_dict/);
    assert.deepEqual(throughDict(document, "Counter", { name: "a", hits: 2 }), { name: "a", hits: 2 });
  });

  it("Report Transient Fields marks a field, and a quick fix makes it a parameter", async () => {
    const editor = await openFile("counter.py", COUNTER);
    await ui.contextMenu("Report Transient Fields");
    await problemsOnce(editor.document, /Counter\.hits is transient.*bump\(\)/);
    await ui.pick("hits");
    await ui.lightbulb("Make hits a constructor parameter");
    await problemsOnce(editor.document);
    assert.equal(evaluatePython(editor.document.getText(), 'Counter("a", 2).hits'), 2);
  });

  it("stale methods get a warning, a quick fix and the fix on save", async () => {
    const editor = await pastedTown({ name: "a" });
    await replaceText(editor, "name: str", "name: str\n    size: int");
    await problemsOnce(editor.document, /from_dict and to_dict no longer match the field "size"/);
    moveTo(editor, "size: int");
    await ui.lightbulb("Update fromDict/toDict");
    await problemsOnce(editor.document);
    await withSettings({ "editor.codeActionsOnSave": { "source.fixAll.jsonClass": "explicit" } }, async () => {
      await replaceText(editor, "size: int", "size: list[int]");
      await ui.press("Ctrl+S");
      await eventually(() => !editor.document.isDirty);
    });
    assert.deepEqual(throughDict(editor.document, "Town", { name: "a", size: [1] }), { name: "a", size: [1] });
  });

  it("Update Class from JSON widens it, with a preview", async () => {
    const editor = await pastedTown({ name: "a" });
    moveTo(editor, "Town:");
    await copy({ name: null, size: 2 });
    await ui.contextMenu("Update Class from JSON");
    await answerPreview("Apply");
    await textOnce(editor.document, /size/);
    assert.deepEqual(throughDict(editor.document, "Town", { name: null, size: 1 }), { name: null, size: 1 });
  });

  it("the lightbulb makes a pasted field optional", async () => {
    const editor = await pastedTown({ name: "a" });
    moveTo(editor, "name: str");
    await ui.lightbulb("Make name optional");
    await textOnce(editor.document, /name: str \| None = None/);
    assert.deepEqual(throughDict(editor.document, "Town", {}), {});
  });

  it("the lightbulb makes one from a dict literal", async () => {
    const { document } = await openFile("options.py", 'opt$0ions = {"retries": 3}\n');
    await ui.lightbulb("Convert object literal to class");
    assert.equal(evaluatePython(await textOnce(document, /class Options/), "options.retries"), 3);
  });
});
