import assert from "node:assert/strict";
import * as vscode from "vscode";
import { loadUnconfigured } from "../support/compile";
import { eventually, openFile, ui } from "./harness";
import { activeTextOnce, command, copy, notified, textOnce, withSettings } from "./support";

const ORDER = { id: 1, placed_at: "2030-01-31T09:30:00.000Z", lines: [{ qty: 2 }] };

describe("Paste JSON as Class", () => {
  it("runs from the palette, suggests the file's name, and is one undo step", async () => {
    const { document } = await openFile("orders.ts", "export const a = 1;\n$0");
    await copy(ORDER);
    await ui.runFromPalette("JSON Class: Paste JSON as Class");
    await ui.answer();
    const { Order } = loadUnconfigured(await textOnce(document, /class Order /));
    assert.deepEqual(Order.fromDict(ORDER).toDict(), ORDER);
    assert.deepEqual(await ui.notifications(), []);
    await ui.screenshot("paste");
    await ui.press("Ctrl+Z");
    await textOnce(document, /^export const a = 1;\n$/);
  });

  it("runs from the right-click menu, and refuses a name that is taken", async () => {
    const { document } = await openFile("view.jsx", "export class Taken {}\n$0");
    await copy(ORDER);
    await ui.contextMenu("Paste JSON as Class");
    await ui.answer("Taken");
    await eventually(async () =>
      assert.match((await ui.texts(".quick-input-message")).join(), /already has the name Taken/),
    );
    await ui.answer("Free");
    assert.equal(
      loadUnconfigured(await textOnce(document, /class Free /), "view.jsx").Free.fromDict(ORDER).lines[0].qty,
      2,
    );
  });

  it("shares the helpers on a second paste, follows settings, and warns once", async () => {
    const { document } = await openFile("two.tsx", "$0");
    await copy(ORDER);
    await command("pasteAsClass", { rootName: "First" });
    await copy({ owner: null, n: 1 });
    await withSettings({ "jsonClass.unknownKeys": "reject" }, () => command("pasteAsClass", { rootName: "Second" }));
    assert.throws(() => loadUnconfigured(document.getText(), "two.tsx").Second.fromDict({ n: 1, extra: 2 }), /extra/);
    await notified(/^The type of owner is unknown.*there\.$/);
  });

  it("works in an untitled file", async () => {
    const document = await vscode.workspace.openTextDocument({ language: "typescript" });
    await vscode.window.showTextDocument(document);
    await copy(ORDER);
    await command("pasteAsClass", { rootName: "Order" });
    assert.equal(loadUnconfigured(document.getText()).Order.fromDict(ORDER).id, 1);
  });

  it("names the place of bad input, asks nothing and changes nothing", async () => {
    const { document } = await openFile("bad.ts", "$0");
    await copy('{\n  "a": @\n}');
    await command("pasteAsClass");
    await notified(/Clipboard: .*line 2, column 8/);
    assert.equal(document.version, 1);
  });

  it("refuses an empty clipboard, and JSON with no object, before it asks", async () => {
    await openFile("bad.ts", "$0");
    for (const [text, message] of [
      [" ", /clipboard is empty/],
      ["[1, 2]", /no object/],
    ]) {
      await copy(text);
      await command("pasteAsClass");
      await notified(message);
    }
  });

  it("creates the shared helpers file", async () => {
    const { document } = await openFile("shared.ts", "$0");
    await copy(ORDER);
    await withSettings({ "jsonClass.helpersModule": "json-helpers.ts" }, () =>
      command("pasteAsClass", { rootName: "Order" }),
    );
    assert.match(document.getText(), /^import \{ asDict.* from "\.\.\/json-helpers";/);
    const helpers = await vscode.workspace.openTextDocument(vscode.Uri.joinPath(document.uri, "../../json-helpers.ts"));
    assert.equal(loadUnconfigured(helpers.getText()).asNumber(1), 1);
  });
});

describe("Convert JSON to Class", () => {
  it("replaces selected JSON", async () => {
    const { document } = await openFile("point.ts", 'export {};\n$0{ "x": 1 }$1\n');
    await ui.contextMenu("Convert JSON to Class");
    await ui.answer();
    assert.equal(loadUnconfigured(await textOnce(document, /class Point /)).Point.fromDict({ x: 2 }).x, 2);
  });

  it("names the class after the variable that holds the selected value", async () => {
    const { document } = await openFile("other.ts", 'export const point = $0{ "x": 1 }$1;\n');
    await ui.contextMenu("Convert JSON to Class");
    await ui.answer();
    const { point, Point } = loadUnconfigured(await textOnce(document, /class Point /));
    assert.ok(point instanceof Point);
  });

  it("asks for a language once for an open JSON file, and remembers it", async () => {
    await openFile("lamp.json", '{ "on": true }');
    await ui.runFromPalette("JSON Class: Convert JSON to Class");
    await ui.pick("TypeScript");
    await ui.answer();
    assert.equal(loadUnconfigured(await activeTextOnce(/class Lamp /)).Lamp.fromDict({ on: false }).on, false);

    await openFile("fan.json", '{ "rpm": 1 }');
    await command("convertToClass", { rootName: "Fan" });
    await activeTextOnce(/rpm: number/);
  });

  it("takes files picked in the Explorer as samples of one type", async () => {
    await openFile("user1.json", '{ "id": 1 }', { "user2.json": '{ "id": 2, "bio": "b" }' });
    await ui.explorerMenu(["user1.json", "user2.json"], "Convert JSON to Class");
    await ui.answer();
    const { User } = loadUnconfigured(await activeTextOnce(/bio\?: string/));
    assert.deepEqual(User.fromDict({ id: 3 }).toDict(), { id: 3 });
  });
});
