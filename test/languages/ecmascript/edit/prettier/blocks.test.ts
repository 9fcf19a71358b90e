import assert from "node:assert/strict";
import * as prettier from "prettier";
import { pasteInto } from "../../../../../src/api/formatted-jobs";
import { Excerpt } from "../../../../../src/files/excerpt";
import { blockPath, blocksIn } from "../../../../../src/languages/components";
import { applyEdits } from "../../../../../src/model/text-edit";
import { folderWith } from "../../../../support/compile";

const SAMPLE = JSON.stringify(Object.fromEntries([...Array(12).keys()].map((length) => ["k".repeat(length + 8), [1]])));
const TEMPLATE = "<template><p /></template>\n";

describe("A .vue file that passed Prettier", () => {
  const configs = {
    "an override": {
      ".prettierrc": JSON.stringify({
        overrides: [
          { files: "*.vue", options: { semi: false } },
          { files: "*.ts", options: { useTabs: true } },
        ],
      }),
    },
    "a section of .editorconfig": {
      ".prettierrc": "{}",
      ".editorconfig": "[*.vue]\nindent_size = 4\nmax_line_length = 60\n",
    },
    vueIndentScriptAndStyle: { ".prettierrc": "vueIndentScriptAndStyle: true" },
    "a shorthand in a script": { ".prettierrc.cjs": "const semi = false;\nmodule.exports = { semi };" },
  };
  for (const [name, files] of Object.entries(configs)) {
    it(`passes after a paste, with ${name}`, async () => {
      const filepath = folderWith(files)("App.vue");
      const options = { ...(await prettier.resolveConfig(filepath, { editorconfig: true })), filepath };
      for (const script of ['<script setup lang="ts">\nconst same = <T,>(a: T) => a;\n</script>\n\n', ""]) {
        const before = await prettier.format(script + TEMPLATE, options);
        const [block] = blocksIn("vue", before, "typescript");
        const [excerpt, file] = [new Excerpt(before, block), `${blockPath(filepath, 0, block)}.ts`];
        const { changes } = await pasteInto({ file, unsaved: { [file]: excerpt.text } }, {}, SAMPLE, {});
        const after = applyEdits(before, excerpt.outerEdits(changes[0].edits));
        assert.equal(after, await prettier.format(after, options));
      }
    });
  }
});
