import assert from "node:assert/strict";
import * as vscode from "vscode";
import { openFile, ui } from "./harness";
import { actionsAt, answerPreview, command, copy, loadDocument, moveTo, notified, textOnce } from "./support";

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

  it("updates from inside an envelope, and refuses a sample of something else", async () => {
    const editor = await withTown();
    await copy({ other: 1 });
    await command("updateFromJson");
    await notified(/none of the keys of Town/);
    await copy({ status: "ok", data: { name: "b", size: 2 } });
    const running = command("updateFromJson");
    await notified(/Only what is under \$\.data/);
    await answerPreview("Apply");
    await running;
    assert.doesNotMatch(await textOnce(editor.document, /size/), /status/);
  });

  it("updates from a schema, and asks for the definition where no name tells", async () => {
    const editor = await withTown();
    const City = {
      type: "object",
      required: ["name", "size"],
      properties: { name: { type: "string" }, size: { type: "integer" } },
    };
    await copy({ openapi: "3.1.0", components: { schemas: { City } } });
    const running = command("updateFromJson");
    await ui.pick("The data that it describes");
    await ui.pick("City");
    await answerPreview("Apply");
    await running;
    await textOnce(editor.document, /size: number/);
    assert.throws(() => loadDocument(editor.document).Town.fromDict({ name: "a" }), /size/);
  });

  it("pastes interfaces", async () => {
    const { document } = await openFile("types.ts", "$0\nexport const user: User = { user_id: 1 };\n");
    await copy({ user_id: 2 });
    await command("pasteAsInterfaces", { rootName: "User" });
    assert.deepEqual(loadDocument(document).user, { user_id: 1 });
  });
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
