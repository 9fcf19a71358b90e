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
  problemsOnce,
  replaceText,
  textOnce,
  withSettings,
} from "./support";

async function withMethods(body = "") {
  const editor = await openFile(
    "user.ts",
    `export class $0User {\n${body}  constructor(\n    public name: string,\n    public born: Date,\n  ) {}\n}\n`,
  );
  await command("addDictMethods");
  await vscode.commands.executeCommand("notifications.clearAll");
  return editor;
}

async function pasted() {
  const editor = await openFile("order.ts", "$0");
  await copy({ order_no: 1, line: { qty: 2 } });
  await command("pasteAsClass", { rootName: "Order" });
  return editor;
}

async function rename(editor, at, name) {
  moveTo(editor, at);
  const edits = () =>
    vscode.commands.executeCommand(
      "vscode.executeDocumentRenameProvider",
      editor.document.uri,
      editor.selection.active,
      name,
    );
  await eventually(async () => (await edits()).size > 0, 40_000);
  await ui.rename(name);
  await textOnce(editor.document, new RegExp(`this\\.${name}`));
}

const addAge = (editor) => replaceText(editor, "born: Date,", "born: Date,\n    public age = 0,");
const DICT = { name: "a", born: "2030-01-01T00:00:00.000Z", age: 3 };

describe("Stale methods", () => {
  it("get a warning when a field is added, and a quick fix", async () => {
    const editor = await withMethods();
    await addAge(editor);
    const [problem] = await problemsOnce(editor.document, /fromDict and toDict no longer match the field "age"/);
    assert.equal(problem.severity, vscode.DiagnosticSeverity.Warning);
    moveTo(editor, "age = 0");
    await ui.lightbulb("Update fromDict/toDict");
    await problemsOnce(editor.document);
    assert.deepEqual(loadDocument(editor.document).User.fromDict(DICT).toDict(), DICT);
  });

  it("keep the key when a field is renamed with F2", async () => {
    const editor = await pasted();
    await rename(editor, "orderNo:", "serial");
    await problemsOnce(editor.document, /"serial"/);
    await ui.lightbulb("Update fromDict/toDict");
    await problemsOnce(editor.document);
    const order = loadDocument(editor.document).Order.fromDict({ order_no: 7, line: { qty: 1 } });
    assert.deepEqual([order.serial, order.toDict().order_no], [7, 7]);
  });

  it("keep a hand-edited line, and ask when it no longer fits", async () => {
    const editor = await withMethods();
    const { document } = editor;
    await replaceText(editor, 'dict.name, "name")', 'dict.name, "name").trim()');
    await addAge(editor);
    await problemsOnce(document, /"age"/);
    moveTo(editor, "age = 0");
    await ui.lightbulb("Update fromDict/toDict");
    await problemsOnce(document);
    assert.deepEqual(
      loadDocument(document)
        .User.fromDict({ ...DICT, name: " a " })
        .toDict(),
      DICT,
    );

    await replaceText(editor, "name: string", "name: boolean");
    await problemsOnce(document, /"name"/);
    moveTo(editor, "name: boolean");
    await ui.lightbulb("Update fromDict/toDict, replacing your own code…");
    await answerPreview("Discard");
    assert.match(document.getText(), /\.trim\(\)/);
  });

  it("get a warning in a subclass that only inherits them, whose quick fix adds its own", async () => {
    const editor = await withMethods();
    const subclass = "export class Admin extends User {\n  /** @persist */\n  level = 0;\n}\n";
    await editor.edit((builder) => builder.insert(editor.document.positionAt(Infinity), subclass));
    await problemsOnce(editor.document, /Admin: the toDict that it inherits from User leaves out the field "level"/);
    moveTo(editor, "level = 0");
    await ui.lightbulb("Update fromDict/toDict");
    await problemsOnce(editor.document);
    assert.equal(
      loadDocument(editor.document)
        .Admin.fromDict({ ...DICT, level: 2 })
        .toDict().level,
      2,
    );
  });

  it("are fixed in the whole file at once", async () => {
    const editor = await pasted();
    await replaceText(editor, "qty: number", "qty: string");
    await replaceText(editor, "orderNo: number", "orderNo: bigint");
    await problemsOnce(editor.document, /orderNo/, /qty/);
    moveTo(editor, "orderNo");
    await ui.lightbulb("Update fromDict/toDict in the whole file");
    await problemsOnce(editor.document);
    assert.equal(loadDocument(editor.document).Order.fromDict({ order_no: "1", line: { qty: "2" } }).orderNo, 1n);
  });

  it("follow a tag's quick fix in the same step, which is not offered for a value with no JSON form", async () => {
    const editor = await withMethods("  hits = 0;\n  done?: Promise<void>;\n  bump() { this.hits++; }\n");
    await problemsOnce(editor.document, /hits/, /done/);
    moveTo(editor, "done");
    assert.doesNotMatch((await actionsAt(editor.document, editor.selection)).join(), /@persist/);
    moveTo(editor, "hits");
    await ui.lightbulb("Keep hits: mark it @persist");
    await textOnce(editor.document, /hits: this\.hits/);
    await problemsOnce(editor.document, /done/);
  });

  it("are all shown, even beside one that cannot be fixed", async () => {
    const editor = await withMethods();
    await replaceText(editor, "born: Date,", "born: Date,\n    public done: Promise<void>,\n    public age = 0,");
    await problemsOnce(editor.document, /Cannot rebuild User.*"done"/, /"age"/);
  });

  it("are fixed on save", async () => {
    const editor = await withMethods();
    await withSettings({ "editor.codeActionsOnSave": { "source.fixAll.jsonClass": "explicit" } }, async () => {
      await addAge(editor);
      await ui.press("Ctrl+S");
      await eventually(() => !editor.document.isDirty);
    });
    assert.deepEqual(loadDocument(editor.document).User.fromDict(DICT).toDict(), DICT);
  });

  it("stay quiet over half-typed code, and can be turned off, as can the note on state", async () => {
    const editor = await withMethods("  hits = 0;\n  bump() { this.hits++; }\n");
    await addAge(editor);
    await problemsOnce(editor.document, /"age"/, /hits is transient/);
    await withSettings({ "jsonClass.diagnostics.staleMethods": false }, () => problemsOnce(editor.document, /hits/));
    await withSettings({ "jsonClass.diagnostics.transientState": false }, () => problemsOnce(editor.document, /"age"/));
    await problemsOnce(editor.document, /"age"/, /hits/);

    await replaceText(editor, "age = 0,", "age = 0, public :");
    await replaceText(editor, "public age = 0, public :", "");
    await problemsOnce(editor.document, /hits/);
    assert.deepEqual(await ui.notifications(), []);
  });
});
