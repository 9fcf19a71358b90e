// Measures the packaged extension in the real editor. Mocha only gives the steps their order: nothing here is timed
// against a limit.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import * as vscode from "vscode";
import { eventually, openFile, print, ui, workspaceRoot } from "../../test/editor/harness";
import { command, copy, textOnce } from "../../test/editor/support";
import { flatRows } from "../inputs.mjs";

const CLASS =
  'import { Part } from "./part0";\nexport class $0Lamp {\n  constructor(public on: boolean, public at: Date, public part?: Part) {}\n}\n';

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
const report = (label, milliseconds) => print(`| ${label} | ${milliseconds.toFixed(0)} ms |`);

async function timed(run) {
  const start = performance.now();
  await run();
  return performance.now() - start;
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

  before(async () => {
    // VS Code's own TypeScript server would compete for the cores, and answer lightbulb requests too.
    const settings = vscode.workspace.getConfiguration();
    await settings
      .update("js/ts.experimental.useTsgo", true, true)
      .then(undefined, () => settings.update("typescript.validate.enable", false, true));
  });

  it("activation", async () => {
    const extension = vscode.extensions.all.find(({ id }) => id.endsWith(".paste-json-as-class"));
    assert.equal(extension.isActive, false);
    report("Activation", await timed(() => extension.activate()));
    assert.ok(
      !Object.keys(require.cache).some((file) => file.startsWith(path.join(extension.extensionPath, "dist/compiler"))),
    );
  });

  it("adding the methods", async () => {
    const small = await projectOf(50);
    report("Add fromDict/toDict, cold", await small());
    report("Add fromDict/toDict, warm, 50 files", await repeated(15, small));
    report("Add fromDict/toDict, warm, 5,000 files", await repeated(15, await projectOf(5000)));
  });

  it("the lightbulb", async () => {
    const filler = Array.from(
      { length: 400 },
      (_, id) => `export class C${id} {\n  n = ${id};\n  constructor(public id: string) {}\n}\n`,
    ).join("\n");
    const editor = await openFile("long.ts", `$0${filler}`);
    const ask = () =>
      timed(() =>
        vscode.commands.executeCommand(
          "vscode.executeCodeActionProvider",
          editor.document.uri,
          editor.selection,
          "refactor.rewrite.dictMethods",
        ),
      );
    await ask();
    report("Lightbulb in 2,000 lines, warm", await repeated(25, ask));
    report(
      "The same, right after an edit",
      await repeated(25, () => editor.edit((edit) => edit.insert(new vscode.Position(4, 0), " ")).then(ask)),
    );
  });

  it("a 50 MB paste", async () => {
    const { document } = await openFile("rows.ts", "$0");
    await copy(flatRows(50_000_000));
    report(
      "Longest stall while VS Code hands over a 50 MB clipboard",
      await longestStall(() => vscode.env.clipboard.readText()),
    );
    report(
      "Longest stall during a 50 MB paste",
      await longestStall(() => command("pasteAsClass", { rootName: "Rows" })),
    );
    assert.match(document.getText(), /class Rows/);
    await eventually(async () => (await ui.notifications()).length === 0);
  });
});
