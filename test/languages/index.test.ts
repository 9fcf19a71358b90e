import assert from "node:assert/strict";
import manifest from "../../package.json";
import { addDictMethods, pasteClasses } from "../../src/api";
import { editorIdsFor, LANGUAGES } from "../../src/languages";
import { COMPONENTS } from "../../src/languages/components";
import { folderWith } from "../support/compile";

describe("The table of languages", () => {
  const [paste, classes] = [editorIdsFor("paste"), editorIdsFor("classes")];

  it("has the languages that activate the extension", () => {
    const activating = manifest.activationEvents.flatMap((event) => /^onLanguage:(.*)/.exec(event)?.[1] ?? []);
    assert.deepEqual(activating, [...paste, ...COMPONENTS]);
  });

  it("has the languages of each menu item", () => {
    const expected = {
      "jsonClass.pasteAsClass": paste,
      "jsonClass.convertToClass": paste,
      "jsonClass.openPreview": [],
    };
    const items = Object.values(manifest.contributes.menus)
      .flat()
      .filter(({ when }) => when.includes("editorLangId"));
    assert.ok(items.length > 10);
    for (const { command, when } of items) {
      const patterns = [...when.matchAll(/editorLangId =~ \/(\S+)\//g)].map(([, source]) => new RegExp(source));
      const shownIn = [...paste, "java", "pythonreact"].filter((id) => patterns.some((pattern) => pattern.test(id)));
      assert.deepEqual(shownIn, expected[command] ?? classes, command);
      assert.equal(when.includes(`(${COMPONENTS.join("|")})`), shownIn.length > 0, command);
    }
  });

  it("says truly whose classes can be read", async () => {
    for (const { ending, readsClasses } of Object.values(LANGUAGES)) {
      const file = folderWith({ [`a${ending}`]: "" })(`a${ending}`);
      await assert.rejects(
        addDictMethods(file, "A"),
        readsClasses ? /has no class A/ : /is not a TypeScript or JavaScript file/,
      );
    }
  });

  it("takes no other file for TypeScript", () =>
    assert.rejects(
      pasteClasses(folderWith({})("a.rb"), '{"a":1}'),
      /a\.rb is not a TypeScript, JavaScript or Python file/,
    ));
});
