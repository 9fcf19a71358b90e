import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { addDictMethods, checkDictMethods, pasteClasses } from "../../../../../src/api";
import { folderWith, writeFiles } from "../../../../support/compile";

const BIOME = path.resolve("node_modules/@biomejs/biome/bin/biome");
const CLASS = `export enum Tone { Low = "low", High = "high" }
export interface Spot { x: number; label?: string }
export class A {
  tone = Tone.Low; since: Date | null = null; tags = new Set<string>(); spots: Spot[] = []; code: string | number = 0;
  days = new Map<string, Date[]>(); pair: [number, bigint] = [0, 0n];
}`;
const SAMPLE = fs.readFileSync("examples/order.json", "utf8");
const MIXED =
  '[{"a-b":[{"at":"2030-01-01T00:00:00Z"},{"at":null}],"1":1,"mixed":[1,"a"],"parts":[{"kind":"disc","r":2},{"kind":"slab","w":1}]},{}]';
const json = JSON.stringify;

/** Runs Biome's formatter and its order of imports. */
function assertBiomePasses(at, ...flags) {
  const words = [BIOME, "check", "--linter-enabled=false", "--colors=off", ...flags, "src"];
  const { status, stdout, stderr } = spawnSync(process.execPath, words, { cwd: at(""), encoding: "utf8" });
  assert.equal(status, 0, stdout + stderr);
}

function tidyProject(files) {
  const at = folderWith({ "package.json": "{}", ...files });
  assertBiomePasses(at, "--write");
  return at;
}

describe("A project that passed Biome's formatter", () => {
  const narrow = { quoteStyle: "single", semicolons: "asNeeded", arrowParentheses: "asNeeded", trailingCommas: "es5" };
  const configs = {
    "its defaults, which take nothing from .editorconfig": {
      "biome.json": "{}",
      ".editorconfig": "[*]\nindent_style = space\n",
    },
    "comments, and a file that it extends": {
      "biome.jsonc": '// ours\n{ "extends": ["./config/base.json"], "formatter": { "lineWidth": 60 }, }',
      "config/base.json": json({
        formatter: { indentStyle: "space", lineWidth: 120 },
        javascript: { formatter: narrow },
      }),
    },
    "overrides, on top of .editorconfig": {
      ".editorconfig": "[*]\nindent_style = space\nindent_size = 4\nmax_line_length = 50\n",
      "biome.json": json({
        formatter: { useEditorconfig: true },
        overrides: [
          {
            includes: ["src/**", "!**/order.ts"],
            javascript: { formatter: { lineWidth: 110, bracketSpacing: false } },
          },
          {
            includes: ["**/*.js"],
            formatter: { indentStyle: "tab" },
            javascript: { formatter: { operatorLinebreak: "before" } },
          },
        ],
      }),
    },
    "a nested configuration, and a Prettier that is left over": {
      "package.json": json({ devDependencies: { prettier: "^3.5.0" } }),
      "biome.json": json({ formatter: { lineWidth: 100 } }),
      "src/biome.json": json({ extends: "//", javascript: { formatter: { quoteStyle: "single" } } }),
    },
  };
  for (const [name, files] of Object.entries(configs)) {
    it(`passes after the methods are added and samples are pasted, with ${name}`, async () => {
      const at = tidyProject({ ...files, "src/a.ts": CLASS });
      writeFiles((await addDictMethods(at("src/a.ts"), "A", { updateFromDict: true })).files);
      writeFiles((await pasteClasses(at("src/order.ts"), SAMPLE)).files);
      writeFiles((await pasteClasses(at("src/mixed.ts"), MIXED, { checks: "tolerant" })).files);
      writeFiles((await pasteClasses(at("src/plain.js"), MIXED)).files);
      assertBiomePasses(at);
      assert.deepEqual(
        (await checkDictMethods(at("src/a.ts"))).filter(({ kind }) => kind === "stale"),
        [],
      );
    });
  }

  it("is left to Prettier where that formatter is off", async () => {
    for (const formatter of [{ enabled: false }, { includes: ["**", "!src"] }, { ignore: ["a.ts"] }]) {
      const at = folderWith({ "biome.json": json({ formatter }), ".prettierrc": "tabWidth: 3" });
      assert.match(Object.values((await pasteClasses(at("src/a.ts"), '{"a":1}')).files)[0], /^ {3}static/m);
    }
  });
});

describe("A new import", () => {
  const exporting = { "src/b.ts": "export const b = 1;", "src/zoo.ts": "export const zoo = 1;" };
  const holder = "export class A { constructor(public on: boolean, public at: Date) {} }\n";
  const added = async (at, name) => {
    writeFiles((await addDictMethods(at(name), "A", { helpersModule: "src/json.ts" })).files);
    return fs.readFileSync(at(name), "utf8");
  };

  it("goes where Biome sorts it", async () => {
    const heads = [
      "",
      '// Licence\n\nimport { zoo } from "./zoo";',
      'import fs from "node:fs";\n\nimport { b } from "./b"; // why\n// The animals\nimport { zoo } from "./zoo";',
      'import { zoo } from "./zoo";\nimport "./b";',
    ];
    const files = Object.fromEntries(heads.map((head, index) => [`src/a${index}.ts`, `${head}\n${holder}`]));
    const at = tidyProject({ "biome.json": "{}", ...exporting, ...files });
    for (const name of Object.keys(files)) await added(at, name);
    assertBiomePasses(at);
  });

  it("keeps to the order of a file that has one, without Biome too", async () => {
    const [fs, b, zoo] = [
      'import fs from "node:fs";\n',
      'import { b } from "./b";\n',
      'import { zoo } from "./zoo";\n',
    ];
    const at = folderWith({
      "package.json": "{}",
      ...exporting,
      "src/sorted.ts": fs + b + zoo + holder,
      "src/other.ts": zoo + fs + b + holder,
    });
    assert.match(await added(at, "src/sorted.ts"), /"\.\/b";\nimport .* "\.\/json";\nimport \{ zoo/);
    assert.match(await added(at, "src/other.ts"), /^import \{ zoo.*\n.*\n.*\nimport .* "\.\/json";\n/);
  });
});
