import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually, openFile } from "./harness";

const TAGS = [
  "@backReference",
  "@jsonConverter",
  "@jsonIdentity",
  "@jsonKey",
  "@jsonPath",
  "@jsonType",
  "@persist",
  "@transient",
];
const ask = (provider, { document, selection }) =>
  vscode.commands.executeCommand(`vscode.execute${provider}Provider`, document.uri, selection.active);

async function tagsOffered(editor) {
  const { items } = await ask("CompletionItem", editor);
  return items.flatMap(({ label }) => (label.description === "JSON Class" ? [label.label] : [])).sort();
}

describe("Tags", () => {
  for (const [name, text] of [
    ["tagged.ts", "class A {\n  /** @$0 */\n  x = 1;\n}\n"],
    ["tagged.py", "class A:\n    x: int  # @$0\n"],
  ]) {
    it(`are completed in a comment of ${name}`, async () => {
      const editor = await openFile(name, text);
      await eventually(async () => (await tagsOffered(editor)).length > 0);
      assert.deepEqual(await tagsOffered(editor), TAGS);
    });
  }

  it("are not offered for a decorator", async () =>
    assert.deepEqual(await tagsOffered(await openFile("decorated.py", "class A:\n    @$0\n")), []));

  it("are explained on hover", async () => {
    const hovers = await ask("Hover", await openFile("hovered.py", "class A:\n    x: int  # @json$0Path a.b\n"));
    assert.match(hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join(), /under a nested key/);
  });
});
