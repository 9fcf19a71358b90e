import assert from "node:assert/strict";
import { Excerpt } from "../../src/files/excerpt";
import { blocksIn } from "../../src/languages/components";
import { applyEdits, insertion } from "../../src/model/text-edit";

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
