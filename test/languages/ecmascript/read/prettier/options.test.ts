import assert from "node:assert/strict";
import fs from "node:fs";
import { normalPath, openFiles } from "../../../../../src/files/node/disk";
import { prettierOptionsFor } from "../../../../../src/languages/ecmascript/read/prettier/options";
import { folderWith } from "../../../../support/compile";

const optionsIn = (files, name = "src/a.ts") => prettierOptionsFor(openFiles(), normalPath(folderWith(files)(name)));
const NO_SEMI = '{ "semi": false }';

describe("Prettier's options", () => {
  const forms = {
    "JSON in .prettierrc": { ".prettierrc": '{\n\t"semi": false\n}\n' },
    "YAML in .prettierrc": { ".prettierrc": "# ours\nsemi: false\n" },
    ".prettierrc.json": { ".prettierrc.json": NO_SEMI },
    ".prettierrc.json5": { ".prettierrc.json5": "// ours\n{ semi: false, }" },
    ".prettierrc.yml": { ".prettierrc.yml": "semi: false" },
    ".prettierrc.toml": { ".prettierrc.toml": "semi = false" },
    "package.json": { "package.json": `{ "prettier": ${NO_SEMI} }`, ".prettierrc": "semi: true" },
    "the nearest file": { ".prettierrc": "semi: true", "src/.prettierrc": NO_SEMI, "src/package.json": "{}" },
    "a file that a string names": { ".prettierrc": '"./config/style.json"', "config/style.json": NO_SEMI },
    "a shared package": {
      "package.json": '{ "prettier": "@acme/style" }',
      "node_modules/@acme/style/package.json": '{ "main": "index.json" }',
      "node_modules/@acme/style/index.json": NO_SEMI,
    },
    "the exports of a shared package": {
      "package.json": '{ "prettier": "style/prettier" }',
      "node_modules/style/package.json": '{ "exports": { "./prettier": "./lib/options.json" } }',
      "node_modules/style/lib/options.json": NO_SEMI,
    },
    "a CommonJS literal": { ".prettierrc.js": '"use strict";\nmodule.exports = { semi: false };' },
    "an exported constant": {
      "prettier.config.ts":
        'import type { Config } from "prettier";\nconst config: Config = { semi: false };\nexport default config;',
    },
    "the overrides that fit": {
      ".prettierrc": JSON.stringify({
        semi: true,
        overrides: [
          { files: "*.{ts,tsx}", options: { semi: false } },
          { files: ["lib/**"], options: { semi: true } },
          { files: "src/**", excludeFiles: "src/a.ts", options: { semi: true } },
        ],
      }),
    },
  };
  for (const [name, files] of Object.entries(forms)) {
    it(`are read from ${name}`, async () => assert.equal((await optionsIn(files)).semi, false));
  }

  const without = {
    "a project without Prettier": { "package.json": "{}", ".editorconfig": "[*]\nindent_size = 4" },
    "an ignored file": { ".prettierrc": NO_SEMI, ".prettierignore": "# built\nsrc/\n" },
    "broken YAML": { ".prettierrc": "{ semi: [" },
    "broken TOML": { ".prettierrc.toml": "semi = = 1" },
    "a shared package that is not installed": { "package.json": '{ "prettier": "missing" }' },
    "a spread": { ".prettierrc.mjs": 'import base from "base";\nexport default { ...base, semi: false };' },
    "a literal that is changed later": { ".prettierrc.js": "const a = {};\na.semi = false;\nmodule.exports = a;" },
  };
  for (const [name, files] of Object.entries(without)) {
    it(`do not exist for ${name}`, async () => assert.equal(await optionsIn(files), undefined));
  }

  it("never come from running a script", async () => {
    const at = folderWith({
      ".prettierrc.cjs": 'require("fs").writeFileSync(__dirname + "/ran", "");\nmodule.exports = {};',
    });
    assert.equal(await prettierOptionsFor(openFiles(), normalPath(at("a.ts"))), undefined);
    assert.ok(!fs.existsSync(at("ran")));
  });

  it("take their defaults from the version that is installed, or else named", async () => {
    const named = (range) => ({ "package.json": JSON.stringify({ devDependencies: { prettier: range } }) });
    assert.equal((await optionsIn(named("~1.19.1"))).arrowParens, "avoid");
    assert.equal((await optionsIn(named("^2.8.0"))).trailingComma, "es5");
    assert.equal((await optionsIn(named("^3.0.0"))).trailingComma, undefined);
    const installed = { ...named("catalog:"), "node_modules/prettier/package.json": '{ "version": "2.3.0" }' };
    assert.equal((await optionsIn(installed)).trailingComma, "es5");
  });

  it("start from .editorconfig", async () => {
    const files = { ".editorconfig": "[*]\nindent_size = 4\nmax_line_length = 70", ".prettierrc": "printWidth: 90" };
    const { tabWidth, printWidth } = await optionsIn(files);
    assert.deepEqual([tabWidth, printWidth], [4, 90]);
  });
});
