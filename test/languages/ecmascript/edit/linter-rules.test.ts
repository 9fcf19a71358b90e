// New code under the rules that a project has chosen, beyond the presets.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { ESLint, type Linter } from "eslint";
import tseslint from "typescript-eslint";
import { addDictMethods, checkDictMethods, pasteClasses, updateClassFromJson } from "../../../../src/api";
import { assertCompiles, folderWith, writeFiles } from "../../../support/compile";

const FLAGS = { strict: true, target: "es2022", module: "preserve", lib: ["es2022"], types: [] };
const TSCONFIG = { "tsconfig.json": JSON.stringify({ compilerOptions: FLAGS }) };
const textOf = (file) => fs.readFileSync(file, "utf8");

async function eslintComplaints(file, rules: Linter.RulesRecord) {
  const overrideConfig = [tseslint.configs.base, { files: ["*.ts"], rules }] as Linter.Config[];
  const [{ messages }] = await new ESLint({ overrideConfigFile: true, overrideConfig }).lintText(textOf(file), {
    filePath: "a.ts",
  });
  return messages.map(({ line, message }) => `${line}: ${message}`);
}

function assertBiomePasses(cwd) {
  const words = [require.resolve("@biomejs/biome/bin/biome"), "check", "--error-on-warnings", "a.ts"];
  const { status, stderr } = spawnSync(process.execPath, words, { cwd, encoding: "utf8" });
  assert.equal(status, 0, stderr);
}

async function add(file, name) {
  writeFiles((await addDictMethods(file, name, { updateFromDict: true })).files);
  assert.deepEqual(await checkDictMethods(file), []);
}

describe("Under a project's own linter rules", () => {
  it("each branch has braces for ESLint's curly, after an update too, and the user's own stays", async () => {
    const own = "export function f(a: number) {\n  if (a) return;\n}\n";
    const file = folderWith({
      ...TSCONFIG,
      "eslint.config.mjs": 'export default [{ rules: { curly: "error" } }];',
      "a.ts": `${own}export class A {\n  size = 0;\n}\n`,
    })("a.ts");
    await add(file, "A");
    writeFiles({ [file]: textOf(file).replace("size = 0;", "size = 0;\n  tags: string[] = [];") });
    await add(file, "A");
    assert.deepEqual(await eslintComplaints(file, { curly: "error", "brace-style": "error" }), [
      "2: Expected { after 'if' condition.",
    ]);
  });

  it("each branch has braces for Biome's useBlockStatements", async () => {
    const at = folderWith({
      ...TSCONFIG,
      "biome.json": '{"linter":{"rules":{"style":{"useBlockStatements":{"options":{},"level":"error"}}}}}',
      "a.ts": "export class A {\n\tsize = 0;\n}\n",
    });
    await add(at("a.ts"), "A");
    assertBiomePasses(at());
  });

  it("a paste and its update pass the rules of Airbnb on names, order and blank lines", async () => {
    const file = folderWith({ ...TSCONFIG, ".eslintrc.json": '{"extends":"airbnb-base"}', "a.ts": "" })("a.ts");
    const sample = { id: 1, part: { size: 1 }, grid: [[{ size: 2 }]] };
    writeFiles((await pasteClasses(file, JSON.stringify(sample), { rootName: "A" })).files);
    writeFiles((await updateClassFromJson(file, "A", JSON.stringify({ ...sample, mixed: [1, "a"] }))).files);
    assert.deepEqual(await checkDictMethods(file), []);
    assertCompiles([file], FLAGS);
    const rules: Linter.RulesRecord = {
      "no-shadow": "error",
      "no-nested-ternary": "error",
      "no-use-before-define": ["error", { classes: false }],
      "lines-between-class-members": "error",
    };
    assert.deepEqual(await eslintComplaints(file, rules), []);
  });

  it("a private field of a base is reached in a way that dot-notation leaves alone", async () => {
    const file = folderWith({
      ...TSCONFIG,
      ".eslintrc.json": "{}",
      "a.ts": `class Base {\n  private count = 0;\n  next() {\n    return ++this.count;\n  }\n}\nexport class A extends Base {\n  bytes = new Uint8Array();\n}\n`,
    })("a.ts");
    await add(file, "A");
    assert.match(textOf(file), /count: this\["count" as const\]/);
    assert.deepEqual(await eslintComplaints(file, { "dot-notation": "error" }), []);
    assertCompiles([file], FLAGS);
  });

  it("unchecked code silences the linters that forbid any, after an update too", async () => {
    const at = folderWith({
      ...TSCONFIG,
      "biome.json": "{}",
      "eslint.config.mjs": "export default tseslint.configs.recommended;",
      "a.ts": "",
    });
    const file = at("a.ts");
    writeFiles((await pasteClasses(file, '{"part":{"id":1}}', { rootName: "A", checks: "none" })).files);
    writeFiles((await updateClassFromJson(file, "A", '{"part":{"id":1},"days":["2030-01-31T09:30:00Z"]}')).files);
    assert.deepEqual(await checkDictMethods(file), []);
    assert.deepEqual(await eslintComplaints(file, { "@typescript-eslint/no-explicit-any": "error" }), []);
    assertBiomePasses(at());
  });

  it("unchecked code has no suppression where any is allowed", async () => {
    const file = folderWith({
      "biome.json": '{"linter":{"rules":{"suspicious":{"noExplicitAny":"off"}}}}',
      "eslint.config.mjs": `export default [...tseslint.configs.recommended, { rules: { "@typescript-eslint/no-explicit-any": "off" } }];`,
    })("a.ts");
    const [text] = Object.values((await pasteClasses(file, '{"id":1}', { checks: "none" })).files);
    assert.doesNotMatch(text, /eslint|biome/);
  });
});
