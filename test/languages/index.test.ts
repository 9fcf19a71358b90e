import assert from "node:assert/strict";
import manifest from "../../package.json";
import { addDictMethods, pasteClasses } from "../../src/api";
import { EDITOR_IDS, LANGUAGES } from "../../src/languages";
import { PRINTERS } from "../../src/languages/printers";
import { COMPONENTS } from "../../src/languages/components";
import { folderWith } from "../support/compile";

describe("The table of languages", () => {
  it("has the languages that activate the extension", () => {
    const activating = manifest.activationEvents.flatMap((event) => /^onLanguage:(.*)/.exec(event)?.[1] ?? []);
    assert.deepEqual(activating, [...EDITOR_IDS, ...COMPONENTS]);
  });

  it("has the languages of each menu item", () => {
    const items = Object.values(manifest.contributes.menus)
      .flat()
      .filter(({ when }) => when.includes("editorLangId"));
    assert.ok(items.length > 10);
    for (const { command, when } of items) {
      const patterns = [...when.matchAll(/editorLangId =~ \/(\S+)\//g)].map(([, source]) => new RegExp(source));
      const shownIn = [...EDITOR_IDS, "java", "pythonreact"].filter((id) =>
        patterns.some((pattern) => pattern.test(id)),
      );
      assert.deepEqual(shownIn, command === "jsonClass.openPreview" ? [] : EDITOR_IDS, command);
      assert.equal(when.includes(`(${COMPONENTS.join("|")})`), shownIn.length > 0, command);
    }
  });

  it("has only languages whose classes can be read", async () => {
    for (const { ending } of Object.values(LANGUAGES)) {
      const file = folderWith({ [`a${ending}`]: "" })(`a${ending}`);
      await assert.rejects(addDictMethods(file, "A"), /has no class A/);
    }
  });

  it("takes no other file for TypeScript", () =>
    assert.rejects(
      pasteClasses(folderWith({})("a.rb"), '{"a":1}'),
      /a\.rb is not a TypeScript, JavaScript or Python file/,
    ));
});

describe("The styles of each language", () => {
  it("are those that it has printers for", () => {
    for (const [language, { styles }] of Object.entries(LANGUAGES)) {
      assert.deepEqual(Object.keys(PRINTERS[language]), styles);
    }
  });
});
