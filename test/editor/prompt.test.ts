import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually, openFile, ui } from "./harness";
import {
  activeTextOnce,
  answerPreview,
  command,
  copy,
  cursorOnce,
  loadDocument,
  moveTo,
  problemsOnce,
  replaceText,
  shows,
  textOnce,
  withSettings,
} from "./support";

const PROMPT = ".quick-input-message";
const GEAR = ".quick-input-titlebar .codicon-gear, .quick-input-inline-action-bar .codicon-gear";

async function changeForm(label) {
  await ui.click(GEAR);
  await ui.pick(label);
  await shows(PROMPT, new RegExp(label));
}

describe("The name prompt", () => {
  it("shows the form, lets it be changed, and remembers that", async () => {
    const { document } = await openFile("lamp.ts", "$0");
    await copy({ on: true });
    let running = command("pasteAsClass");
    await shows(PROMPT, /Strict classes: a missing key/);
    await ui.screenshot("name-prompt");
    await changeForm("Tolerant classes");
    await ui.answer();
    await running;
    assert.deepEqual(loadDocument(document).Lamp.fromDict({ other: 1 }).toDict(), { other: 1 });

    running = command("pasteAsClass");
    await shows(PROMPT, /Tolerant classes/);
    await changeForm("Strict classes");
    await ui.answer("Fan");
    await running;
    assert.throws(() => loadDocument(document).Fan.fromDict({}), /on/);
  });

  it("marks the library that the file uses, and writes its schemas", async () => {
    const { document } = await openFile("lamp.ts", 'import { z } from "zod";\n\n$0');
    await copy({ on: true });
    let running = command("pasteAsClass");
    await shows(PROMPT, /This file uses Zod/);
    await ui.click(GEAR);
    await shows(".quick-input-list", /Zod schemas\s*this file uses Zod/);
    await ui.pick("Zod schemas");
    await shows(PROMPT, /Zod schemas: Zod 4/);
    await ui.answer("Lamp");
    await running;
    assert.match(document.getText(), /^import { z } from "zod";\n\nexport const Lamp = z\.object/);

    // The choice is remembered, and other tests expect classes.
    running = command("pasteAsClass");
    await shows(PROMPT, /Zod schemas/);
    await changeForm("Strict classes");
    await ui.answer("Fan");
    await running;
  });

  it("starts with interfaces in a declaration file", async () => {
    const { document } = await openFile("lamp.d.ts", "$0");
    await copy({ on: true });
    const running = command("pasteAsClass");
    await shows(PROMPT, /Interfaces: types only/);
    await ui.answer("Lamp");
    await running;
    assert.match(document.getText(), /interface Lamp/);
  });
});

describe("After a paste", () => {
  for (const name of ["a.ts", "a.py"]) {
    it(`the cursor is on the root in ${name}, and a button leads to the first unknown type`, async () => {
      const editor = await openFile(name, "$0");
      await copy({ bulb: { maker: null } });
      await command("pasteAsClass", { rootName: "Lamp" });
      await cursorOnce(editor, "Lamp");
      await ui.clickButton("Go to the First Unknown Type");
      await cursorOnce(editor, "maker:");
    });
  }

  it("the lightbulb mends each guess in one step", async () => {
    const editor = await openFile("game.ts", "$0");
    const { document } = editor;
    await copy({ won: null, n: 1, scores: { ann: 1, bob: 2 } });
    await command("pasteAsClass", { rootName: "Game" });
    moveTo(editor, "won: unknown");
    await ui.lightbulb("Set the type of won…");
    await ui.pick("Date");
    await textOnce(document, /won: Date \| null/);
    moveTo(editor, "n: number");
    await ui.lightbulb("Make n nullable");
    await textOnce(document, /n: number \| null/);
    moveTo(editor, "n: number");
    await ui.lightbulb("Make n optional");
    const before = await textOnce(document, /n\?: number/);
    moveTo(editor, "Scores {");
    await ui.lightbulb("Make Scores a map");
    await textOnce(document, /scores: Record<string, number>/);
    const later = { won: "2030-01-01T00:00:00.000Z", scores: { eve: 3 } };
    assert.deepEqual(loadDocument(document).Game.fromDict(later).toDict(), later);
    await ui.press("Ctrl+Z");
    await eventually(() => document.getText() === before);
  });

  it("a union at the root gains a new variant", async () => {
    const editor = await openFile("chunk.ts", "$0");
    await copy([
      { type: "start", model: "m", id: "1" },
      { type: "delta", index: 0, text: "Hi" },
    ]);
    await command("pasteAsClass", { rootName: "Chunk" });
    const stop = { type: "stop", reason: "end", tokens: 4 };
    await copy(stop);
    moveTo(editor, "type Chunk =");
    const running = command("updateFromJson");
    await answerPreview("Apply");
    await running;
    await textOnce(editor.document, /class StopChunk/);
    assert.deepEqual(loadDocument(editor.document).Chunk.fromDict(stop).toDict(), stop);
  });

  it("the lightbulb makes a number a time, and text an integer", async () => {
    const editor = await openFile("clip.ts", "$0");
    const sample = { made: 1893456000, views: "9100000000000000123" };
    await copy(sample);
    await command("pasteAsClass", { rootName: "Clip" });
    moveTo(editor, "made: number");
    await ui.lightbulb("Treat made as a time in seconds");
    await textOnce(editor.document, /made: Date/);
    moveTo(editor, "views: string");
    await ui.lightbulb("Treat views as an integer sent as text");
    await textOnce(editor.document, /views: bigint/);
    const clip = loadDocument(editor.document).Clip.fromDict(sample);
    assert.deepEqual([clip.made.getUTCFullYear(), clip.toDict()], [2030, sample]);
  });

  it("a second copy of the helpers is asked about once, and a new shared file leaves no false warning", async () => {
    const paste = async (editor, answer) => {
      const running = command("pasteAsClass");
      await shows(PROMPT, /Strict/);
      await ui.answer();
      if (answer) await ui.pick(answer);
      await running;
      return editor.document;
    };
    await copy({ on: true, rpm: 1 });
    await (await paste(await openFile("lamp.ts", "$0"))).save();

    const escaped = await openFile("escaped.ts", "$0");
    const running = command("pasteAsClass");
    await shows(PROMPT, /Strict/);
    await ui.answer();
    await shows(".quick-input-title", /Another file/);
    await ui.press("Escape");
    await running;
    assert.equal(escaped.document.getText(), "", "Escape is no answer");

    const second = await paste(await openFile("fan.ts", "$0"), "Share one file");
    assert.match(second.getText(), /^import .* from "\.\.\/json-helpers"/);
    await replaceText(vscode.window.activeTextEditor, "rpm: number;", "rpm: string;");
    await problemsOnce(second, /matches the field "rpm"/);
    await vscode.workspace.getConfiguration().update("jsonClass.helpersModule", undefined);
    assert.match((await paste(await openFile("oven.ts", "$0"))).getText(), /function asDict/);
  });

  it("in a package, the answer on shared helpers goes into package.json", async () => {
    await copy({ on: true });
    const first = await openFile("lamp.ts", "$0");
    await command("pasteAsClass", { rootName: "Lamp" });
    const others = { "package.json": '{\n  "name": "app"\n}\n', "lamp.ts": first.document.getText() };
    const { document } = await openFile("fan.ts", "$0", others);
    const running = command("pasteAsClass");
    await shows(PROMPT, /Strict/);
    await ui.answer();
    await ui.pick("Share one file");
    await running;
    assert.match(document.getText(), /^import .* from "\.\/json-helpers"/);
    const manifest = await vscode.workspace.fs.readFile(vscode.Uri.joinPath(document.uri, "../package.json"));
    assert.equal(
      Buffer.from(manifest).toString(),
      '{\n  "name": "app",\n  "jsonClass": {\n    "helpersModule": "json-helpers.ts"\n  }\n}\n',
    );
  });

  it("a missing helpers file causes no false warning, and a true one comes when an imported file appears", async () => {
    const { document } = await openFile("first.ts", "$0");
    await copy({ on: true, bulb: { volts: 1, watts: 1 } });
    await withSettings({ "jsonClass.helpersModule": "helpers.ts" }, () =>
      command("pasteAsClass", { rootName: "Lamp" }),
    );
    const edited = document
      .getText()
      .replace("../helpers", "./missing")
      .replace("on: boolean;", "on: State;")
      .replace("watts: number;", "watts: string;");
    const later = await openFile("later.ts", `import type { State } from "./state";\n${edited}`);
    await problemsOnce(later.document, /matches the field "watts"/);
    const state = vscode.Uri.joinPath(later.document.uri, "../state.ts");
    await vscode.workspace.fs.writeFile(state, Buffer.from("export type State = string;\n"));
    await problemsOnce(later.document, /matches the field "on"/, /matches the field "watts"/);
  });
});

describe("The walkthrough's button", () => {
  it("pastes its own sample into a scratch file, and leaves the clipboard alone", async () => {
    await copy("mine");
    const { id } = vscode.extensions.all.find((extension) => extension.id.endsWith("paste-json-as-class"));
    await vscode.commands.executeCommand("workbench.action.openWalkthrough", `${id}#getStarted`);
    await shows(".gettingStartedContainer .monaco-button", /Try It on a Sample/);
    await ui.screenshot("walkthrough");
    await ui.click(".gettingStartedContainer .monaco-button", "Try It on a Sample");
    await activeTextOnce(/"placed_at".*class Order /s);
    assert.equal(await vscode.env.clipboard.readText(), "mine");
  });
});
