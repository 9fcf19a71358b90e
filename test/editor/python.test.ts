import assert from "node:assert/strict";
import * as vscode from "vscode";
import { evaluatePython } from "../support/python";
import { eventually, openFile, ui } from "./harness";
import { command, copy, textOnce } from "./support";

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
