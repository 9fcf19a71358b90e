// Measures the packaged extension in the real editor. Mocha only gives the steps their order: nothing here is timed
// against a limit.
import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import * as vscode from "vscode";
import { eventually, openFile, print, ui, workspaceRoot } from "../../test/editor/harness";
import { command, copy, shows, textOnce } from "../../test/editor/support";
import { flatRows, payload } from "../inputs.mjs";

const CLASS =
  'import { Part } from "./part0";\nexport class $0Lamp {\n  constructor(public on: boolean, public at: Date, public part?: Part) {}\n}\n';

const KIND = "refactor.rewrite.dictMethods";

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const report = (label, milliseconds) => print(`| ${label} | ${milliseconds.toFixed(0)} ms |`);

async function timed(run) {
  const start = performance.now();
  await run();
  return performance.now() - start;
}

/** From asking the browser to press a key until the extension host hears of the edit. */
async function untilEdit(document, key) {
  const changed = new Promise((resolve) =>
    vscode.workspace.onDidChangeTextDocument((event) => event.document === document && resolve()),
  );
  const pressed = ui.press(key);
  const time = await timed(() => changed);
  await pressed;
  return time;
}

/** Waits until the machine is idle, so that the start of the editor and of its TypeScript server is not measured. */
function settled() {
  const busy = () => os.cpus().reduce((sum, { times }) => sum + times.user + times.sys, 0);
  return eventually(async () => {
    const before = busy();
    await new Promise((resolve) => setTimeout(resolve, 1500));
    return busy() - before < 300;
  }, 120_000);
}

/** The longest time that the extension host's event loop stood still during `run`. */
async function longestStall(run) {
  let last = performance.now();
  let longest = 0;
  const timer = setInterval(() => {
    longest = Math.max(longest, performance.now() - last);
    last = performance.now();
  }, 1);
  await run();
  await new Promise((resolve) => setTimeout(resolve, 5));
  clearInterval(timer);
  return longest;
}

/** Opens a class in a new project of `count` files, and gives a function that adds its methods once and times that. */
async function projectOf(count) {
  const folder = path.join(workspaceRoot().fsPath, `project${count}`);
  fs.mkdirSync(folder);
  fs.writeFileSync(path.join(folder, "tsconfig.json"), '{ "compilerOptions": { "strict": true } }');
  for (let id = 0; id < count; id++) {
    fs.writeFileSync(path.join(folder, `part${id}.ts`), `export interface Part { n${id}: number }\n`);
  }
  fs.writeFileSync(path.join(folder, "lamp.ts"), CLASS.replace("$0", ""));
  const { document } = await vscode.window.showTextDocument(vscode.Uri.file(path.join(folder, "lamp.ts")));
  return async () => {
    await settled();
    const time = await timed(() => command("addDictMethods"));
    assert.match(document.getText(), /fromDict/);
    await vscode.commands.executeCommand("undo");
    await textOnce(document, /\{\}\n\}\n$/);
    return time;
  };
}

async function repeated(count, run) {
  const times = [];
  for (let round = 0; round < count; round++) times.push(await run());
  return median(times);
}

describe("In the editor", function () {
  this.timeout(300_000);

  it("activation", async () => {
    const extension = vscode.extensions.all.find(({ id }) => id.endsWith(".paste-json-as-class"));
    await settled();
    assert.equal(extension.isActive, false);
    await extension.activate();
    // The editor's own record, of loading the code and running activate().
    await vscode.commands.executeCommand("workbench.action.showRuntimeExtensions");
    await ui.click(".runtime-extensions-editor .monaco-list-row");
    await ui.press("End");
    const row = await eventually(
      async () =>
        (await ui.texts(".runtime-extensions-editor .monaco-list-row")).find((text) =>
          text.includes("Paste JSON as Class"),
        ) ?? false,
    );
    report("Activation", Number(/Activation: (\d+)/.exec(row)[1]));
    assert.ok(
      !Object.keys(require.cache).some((file) => file.startsWith(path.join(extension.extensionPath, "dist/compiler"))),
    );
  });

  it("the first paste", async () => {
    const { document } = await openFile("first.ts", "$0");
    await copy(payload());
    await settled();
    const running = command("pasteAsClass");
    await shows(".quick-input-title", /Class name/);
    await settled();
    report("The first paste, from Enter", await untilEdit(document, "Enter"));
    await running;
    assert.match(document.getText(), /fromDict/);
    await settled();
    report("A typed letter, measured the same way", await untilEdit(document, "x"));
  });

  it("adding the methods", async () => {
    const small = await projectOf(50);
    report("Add fromDict/toDict, the first", await small());
    report("Add fromDict/toDict, warm, 50 files", await repeated(7, small));
    report("Add fromDict/toDict, warm, 5,000 files", await repeated(7, await projectOf(5000)));
  });

  it("the lightbulb", async () => {
    const filler = Array.from(
      { length: 400 },
      (_, id) => `export class C${id} {\n  n = ${id};\n  constructor(public id: string) {}\n}\n`,
    ).join("\n");
    const editor = await openFile("long.ts", `$0${filler}`);
    const askAt = (line) =>
      timed(() =>
        vscode.commands.executeCommand(
          "vscode.executeCodeActionProvider",
          editor.document.uri,
          new vscode.Range(line, 0, line, 0),
          KIND,
        ),
      );
    const afterEdit = (line) => async () => {
      await editor.edit((edit) => edit.insert(new vscode.Position(4, 0), " "));
      await settled();
      return askAt(line);
    };
    await askAt(0);
    await settled();
    report("Lightbulb in 2,000 lines, warm", await repeated(25, () => askAt(0)));
    report("The same where the extension declines at once", await repeated(25, () => askAt(3)));
    report("Lightbulb, first after an edit", await repeated(7, afterEdit(0)));
    report("The same where the extension declines at once", await repeated(7, afterEdit(3)));
  });

  it("a 50 MB file", async () => {
    const file = vscode.Uri.joinPath(workspaceRoot(), "rows.json");
    fs.writeFileSync(file.fsPath, flatRows(50_000_000));
    await settled();
    report(
      "Longest stall while converting a 50 MB file",
      await longestStall(() => command("convertToClass", { rootName: "Rows", language: "typescript" }, [file])),
    );
    assert.match(vscode.window.activeTextEditor.document.getText(), /class Rows/);
  });

  it("a 50 MB paste", async () => {
    const { document } = await openFile("rows.ts", "$0");
    await copy(flatRows(50_000_000));
    await settled();
    report(
      "Longest stall while VS Code hands over a 50 MB clipboard",
      await longestStall(() => vscode.env.clipboard.readText()),
    );
    await settled();
    report(
      "Longest stall during a 50 MB paste",
      await longestStall(() => command("pasteAsClass", { rootName: "Rows" })),
    );
    assert.match(document.getText(), /class Rows/);
    await eventually(async () => (await ui.notifications()).length === 0);
  });
});
