import assert from "node:assert/strict";
import { generateClasses } from "../../src/api";
import { Excerpt } from "../../src/files/excerpt";
import { LANGUAGES } from "../../src/languages";
import { blocksIn } from "../../src/languages/components";
import { applyEdits, insertion } from "../../src/model/text-edit";
import { folderWith, run } from "../support/compile";

/** `text` after two paragraphs are put at the end of its first block. */
function appended(component, text) {
  const excerpt = new Excerpt(text, blocksIn(component, text, "typescript")[0]);
  return applyEdits(text, excerpt.outerEdits([insertion(excerpt.text.length, "b;\n\nc;\n")]));
}

describe("The script of a component", () => {
  const cases = [
    [
      "vue",
      '<script generic="T extends A<B>">\na;\n</script>',
      '<script generic="T extends A<B>">\na;\nb;\n\nc;\n</script>',
    ],
    ["vue", "<script></script>", "<script>\nb;\n\nc;\n</script>"],
    [
      "vue",
      "<!--\n<script>\n</script>\n-->",
      '<script setup lang="ts">\nb;\n\nc;\n</script>\n\n<!--\n<script>\n</script>\n-->',
    ],
    ["svelte", "<script>\n  a;\n</script>", "<script>\n  a;\n  b;\n\n  c;\n</script>"],
    ["astro", "---\na;\n---\n<p/>", "---\na;\nb;\n\nc;\n---\n<p/>"],
    ["astro", "---\n---\n", "---\nb;\n\nc;\n---\n"],
  ];
  for (const [component, before, after] of cases) {
    it(`takes code in ${JSON.stringify(before)}`, () => assert.equal(appended(component, before), after));
  }

  it("may export only where it runs once", () => {
    const text = '<script lang="tsx">\n</script>\n<script setup>\n</script>';
    assert.deepEqual(
      blocksIn("vue", text, "typescript").map(({ scope, language, hasJsx }) => [scope, language, hasJsx]),
      [
        ["module", "typescript", true],
        ["instance", "javascript", false],
      ],
    );
  });

  it("keeps each character's place", () => {
    const text = "<script>\r\n\tone;\r\n\r\n\t\ttwo;\r\n</script>";
    const excerpt = new Excerpt(text, blocksIn("svelte", text, "typescript")[0]);
    assert.equal(excerpt.text, "one;\r\n\r\n\ttwo;\r\n");
    for (const word of ["one", "two"]) {
      assert.equal(excerpt.outer(excerpt.text.indexOf(word)), text.indexOf(word));
      assert.equal(excerpt.inner(text.indexOf(word)), excerpt.text.indexOf(word));
    }
  });
});

describe("Markup in a key, a value or a comment", () => {
  const markup = "</script> </SCRIPT> <!-- <script>";
  const sample = `{\n  // ${markup}\n  "${markup}": 1\n}`;
  const property = { enum: [markup, "b"], description: markup, default: markup };
  const schema = JSON.stringify({ type: "object", description: markup, properties: { [markup]: property } });

  for (const language of ["typescript", "javascript"]) {
    for (const style of LANGUAGES[language].styles) {
      it(`cannot end a script block, with ${style} in ${language}`, () => {
        for (const fieldCase of [undefined, "preserve"]) {
          const options = { language, style, fieldCase };
          assert.doesNotMatch(generateClasses(sample, options).code, /<\/script|<!--/i);
          assert.doesNotMatch(generateClasses(schema, { ...options, input: "schema" }).code, /<\/script|<!--/i);
        }
      });
    }
  }

  it("keeps its value", () => {
    const at = folderWith({ "a.ts": generateClasses(schema, { input: "schema" }).code });
    const dict = { [markup]: markup };
    assert.deepEqual(run(at("a.ts")).Root.fromDict(dict).toDict(), dict);
  });
});
