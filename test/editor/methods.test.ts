import assert from "node:assert/strict";
import * as vscode from "vscode";
import { run } from "../support/compile";
import { eventually, openFile, ui } from "./harness";
import {
  actionsAt,
  answerPreview,
  buttons,
  command,
  cursorOnce,
  loadDocument,
  moveTo,
  notified,
  shows,
  textOnce,
} from "./support";

const COUNTER = "export class Cou$0nter {\n  hits = 0;\n\n  constructor(public id: string) {}\n}\n";

describe("Add fromDict/toDict", () => {
  it("runs from the palette on all selected classes", async () => {
    const { document } = await openFile(
      "two.js",
      "$0export class A { a = 1; }\nexport class B { b = ''; }$1\nexport class C {}\n",
    );
    await ui.runFromPalette("JSON Class: Add fromDict/toDict");
    await textOnce(document, /fromDict/);
    const { A, B, C } = loadDocument(document);
    assert.deepEqual([A.fromDict({ a: 2 }).a, B.fromDict({ b: "b" }).b, C.fromDict], [2, "b", undefined]);
  });

  it("runs from the right-click menu, and says what it left out", async () => {
    const { document } = await openFile("counter.ts", COUNTER);
    await ui.contextMenu("Add fromDict/toDict");
    await notified(/hits is left out/);
    await textOnce(document, /fromDict/);
    assert.deepEqual(loadDocument(document).Counter.fromDict({ id: "a", hits: 1 }).toDict(), { id: "a" });
  });

  it("is in the menu of a file with a class, even while one without is active beside it", async () => {
    const { document } = await openFile("counter.ts", COUNTER, { "plain.ts": "export const n = 1;\n" });
    const plain = vscode.Uri.joinPath(document.uri, "../plain.ts");
    await vscode.window.showTextDocument(plain, { viewColumn: vscode.ViewColumn.Beside });
    await eventually(async () => {
      const labels = await ui.contextMenuLabels();
      return labels.includes("Paste JSON as Class") && !labels.includes("Add fromDict/toDict");
    });
    await ui.contextMenuOn("Counter", "Add fromDict/toDict");
    await textOnce(document, /fromDict/);
  });

  it("is on the lightbulb of the header only, with all fields and updateFromDict", async () => {
    const { document, selection } = await openFile("counter.ts", COUNTER);
    await eventually(async () =>
      assert.deepEqual(await actionsAt(document, selection), [
        "Add fromDict/toDict",
        "Add fromDict/toDict with all fields",
      ]),
    );
    assert.deepEqual(await actionsAt(document, new vscode.Range(1, 3, 1, 3)), []);
    await ui.lightbulb("Add fromDict/toDict with all fields");
    await textOnce(document, /fromDict/);
    await cursorOnce(vscode.window.activeTextEditor, "fromDict");
    moveTo(vscode.window.activeTextEditor, "Counter {");
    await ui.lightbulb("Add updateFromDict");
    await textOnce(document, /updateFromDict/);
    const counter = loadDocument(document).Counter.fromDict({ id: "a", hits: 1 });
    counter.updateFromDict({ id: "b" });
    assert.deepEqual(counter.toDict(), { id: "b", hits: 1 });
  });

  it("shows the file that a refusal's button changes", async () => {
    const { document } = await openFile(
      "price.ts",
      "export class $0Price { cents: number; constructor(dollars: number) { this.cents = dollars * 100; } }",
    );
    await command("addDictMethods");
    await openFile("other.ts", "");
    await ui.clickButton("Use All Fields");
    await textOnce(document, /fromDict/);
    assert.equal(vscode.window.activeTextEditor.document, document);
    await cursorOnce(vscode.window.activeTextEditor, "fromDict");
  });

  it("offers all fields in a refusal", async () => {
    const { document } = await openFile(
      "price.ts",
      "export class $0Price { cents: number; constructor(dollars: number) { this.cents = dollars * 100; } }",
    );
    await ui.lightbulb("Add fromDict/toDict");
    await notified(/Cannot rebuild Price.*"dollars".*skips the constructor/);
    assert.equal(document.version, 1);
    await ui.clickButton("Use All Fields");
    await textOnce(document, /fromDict/);
    assert.equal(loadDocument(document).Price.fromDict({ cents: 5 }).cents, 5);
  });

  it("offers @backReference for the field that leads back", async () => {
    const { document } = await openFile(
      "root.ts",
      "export class $0Root { ui: Ui = new Ui(this); }\nexport class Ui { constructor(public root: Root) {} }\n",
    );
    await command("addDictMethods");
    await notified(/Ui\.root leads back to Root/);
    await textOnce(document, /fromDict/);
    await ui.clickButton("Tag root @backReference");
    await textOnce(document, /setBackReference/);
    const root = loadDocument(document).Root.fromDict({ ui: {} });
    assert.equal(root.ui.root, root);
  });

  it("offers @jsonType for subclasses that look alike", async () => {
    const { document } = await openFile(
      "pen.ts",
      [
        "export class Pet { constructor(public name: string) {} }",
        "export class Cat extends Pet {}",
        "export class $0Pen { constructor(public pets: Pet[]) {} }\n",
      ].join("\n"),
    );
    await command("addDictMethods");
    await notified(/Cat comes back as a plain Pet/);
    await textOnce(document, /fromDict/);
    await ui.clickButton("Tag Pet @jsonType");
    await textOnce(document, /\$type: "Cat"/);
    const { Pen, Cat } = loadDocument(document);
    assert.ok(Pen.fromDict(new Pen([new Cat("Tom")]).toDict()).pets[0] instanceof Cat);
  });

  it("offers the tag that a refusal names first, and nothing that would be refused again", async () => {
    const user =
      'import { Exclude } from "class-transformer";\nexport class $0User { @Exclude() email: string; constructor(mail: string, public id = 0) { this.email = mail; } }';
    const { document } = await openFile("user.ts", user);
    await command("addDictMethods");
    await notified(/tag the field @persist/);
    assert.deepEqual(await buttons(), ["Tag email @persist", "Use All Fields"]);
    await ui.screenshot("refusal");
    await ui.clickButton("Tag email @persist");
    await textOnce(document, /@persist.*new User\(asString/s);

    await openFile(
      "job.ts",
      "export class $0Job { run: Promise<number>; constructor(n: number) { this.run = Promise.resolve(n); } }",
    );
    await command("addDictMethods");
    await notified(/Cannot rebuild Job/);
    assert.deepEqual(await buttons(), ["OK"]);
  });

  it("writes the empty converter that a refusal asks for, and then the methods use it", async () => {
    const editor = await openFile("rule.ts", "export class $0Rule { constructor(public pattern: RegExp) {} }");
    await command("addDictMethods");
    await notified(/Write a @jsonConverter for RegExp/);
    await ui.clickButton("Write Converter for RegExp");
    await textOnce(editor.document, /@jsonConverter.*const RegExpJson.*class Rule/s);
    await eventually(() => /const RegExpJson/.test(editor.document.lineAt(editor.selection.active.line).text));

    const inside = editor.document.positionAt(editor.document.getText().indexOf("Rule"));
    editor.selection = new vscode.Selection(inside, inside);
    await command("addDictMethods");
    await textOnce(editor.document, /convertedBy\(RegExpJson\)/);
  });

  it("warns before a preview from the lightbulb, which has no blank row, and then shows the methods", async () => {
    const team =
      'import { Coach } from "./coach";\n\nexport class $0Team {\n  wins = 0;\n  constructor(public coach: Coach) {}\n}\n';
    const editor = await openFile("team.ts", team, { "coach.ts": "export class Coach {\n  name = '';\n}\n" });
    await ui.lightbulb("Add fromDict/toDict");
    await shows(".bulk-edit-panel .monaco-list-row", /coach\.ts/);
    await notified(/wins is left out/);
    assert.deepEqual(await ui.texts(".bulk-edit-panel .monaco-list-row:has(input:not(:checked))"), []);
    await ui.click(".editor-group-container .view-line", "wins");
    await answerPreview("Apply");
    await textOnce(editor.document, /fromDict/);
    await eventually(() =>
      cursorOnce(
        vscode.window.visibleTextEditors.find(({ document }) => document === editor.document),
        "fromDict",
      ),
    );
    assert.doesNotMatch((await ui.notifications()).join(), /not found/);
  });

  it("previews changes to other files, and undoes them in one step", async () => {
    const team =
      'import type { Coach } from "./coach";\n\nexport class $0Team {\n  constructor(public coach: Coach) {}\n}\n';
    const { document } = await openFile("team.ts", team, { "coach.ts": "export class Coach {\n  name = '';\n}\n" });
    await ui.runFromPalette("JSON Class: Add fromDict/toDict");
    await answerPreview("Apply", "preview");
    await textOnce(document, /fromDict/);
    const coach = await vscode.workspace.openTextDocument(vscode.Uri.joinPath(document.uri, "../coach.ts"));
    // The editor saves the files of a refactoring by itself.
    await eventually(() => !document.isDirty && !coach.isDirty);
    assert.equal(run(document.fileName).Team.fromDict({ coach: { name: "c" } }).coach.name, "c");

    await vscode.window.showTextDocument(document);
    await ui.press("Ctrl+Z");
    await eventually(() => !(document.getText() + coach.getText()).includes("fromDict"));
  });
});
