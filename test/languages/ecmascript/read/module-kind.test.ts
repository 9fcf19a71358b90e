import assert from "node:assert/strict";
import { addDictMethods, pasteClasses } from "../../../../src/api";
import { assertCompiles, folderWith, HANDWRITTEN, run, writeFiles } from "../../../support/compile";
import { applied, project } from "../../../support/project";

const SAMPLE = '{"a":"x"}';
const ESM = '{ "type": "module" }';
const config = (compilerOptions) => JSON.stringify({ compilerOptions });

describe("The kind of module", () => {
  const cases = [
    ["an empty .js in a package of no type", "commonjs", { "a.js": "", "package.json": "{}" }],
    ["a .js with code in a CommonJS package", "commonjs", { "a.js": "let b;", "package.json": '{"type":"commonjs"}' }],
    ["a .js with code in a package of modules", "esm", { "a.js": "let b;", "package.json": ESM }],
    ["a .js with code in a package of no type", "script", { "a.js": "let b;", "package.json": "{}" }],
    ["an empty .js among modules", "esm", { "a.js": "", "b.js": "export {};", "package.json": "{}" }],
    [
      "an empty .js for a bundler",
      "esm",
      { "a.js": "", "package.json": "{}", "jsconfig.json": config({ module: "esnext" }) },
    ],
    ["an empty .jsx", "esm", { "a.jsx": "", "package.json": "{}" }],
    ["an empty .ts in a package of no type", "esm", { "a.ts": "", "package.json": "{}" }],
    ["a .ts with code under nodenext", "esm", { "a.ts": "let b;", "tsconfig.json": config({ module: "nodenext" }) }],
    [
      "a .ts that may not say export",
      "script",
      { "a.ts": "", "tsconfig.json": config({ module: "commonjs", verbatimModuleSyntax: true }) },
    ],
  ];
  for (const [name, kind, files] of cases) {
    it(`of ${name} is ${kind}`, async () => {
      const file = folderWith(files)(Object.keys(files)[0]);
      const text = (await pasteClasses(file, SAMPLE)).files[file];
      assert.equal(/^export class/m.test(text) ? "esm" : /^module\.exports/m.test(text) ? "commonjs" : "script", kind);
    });
  }

  it("holds for a new helpers module too", async () => {
    const at = folderWith({ "a.js": "", "package.json": "{}" });
    const { files } = await pasteClasses(at("a.js"), SAMPLE, { helpersModule: "json" });
    writeFiles(files);
    assert.match(files[at("json.js")], /^module\.exports/m);
    assert.equal(run(at("a.js")).Root.fromDict({ a: "y" }).a, "y");
  });
});

describe("The ending of an import", () => {
  const cases = [
    [".js under nodenext, beside a style sheet", 'import "./theme.less";', { module: "nodenext" }, "./json.js"],
    [".js under nodenext, against a wrong habit", 'import "./b";', { module: "nodenext" }, "./json.js"],
    [
      ".ts where the project imports sources",
      "",
      { module: "nodenext", rewriteRelativeImportExtensions: true },
      "./json.ts",
    ],
    ["left out for a bundler", 'import "./theme.less";', { module: "esnext", moduleResolution: "bundler" }, "./json"],
    ["the file's habit for a bundler", 'import "./theme.less";\nimport "./b.js";', { module: "preserve" }, "./json.js"],
    ["left out beside a name with a dot", 'import "./b.model";', { module: "esnext" }, "./json"],
  ];
  for (const [name, text, options, specifier] of cases) {
    it(`is ${name}`, async () => {
      const at = folderWith({ "a.ts": text, "b.model.ts": "", "package.json": ESM, "tsconfig.json": config(options) });
      const { files } = await pasteClasses(at("a.ts"), SAMPLE, { helpersModule: "json" });
      assert.equal(/asString \} from "(.*)"/.exec(files[at("a.ts")])[1], specifier);
    });
  }
});

describe("A declaration file", () => {
  it("refuses classes, and says what to do", () =>
    assert.rejects(
      pasteClasses(folderWith({})("a.d.ts"), SAMPLE),
      /a\.d\.ts: a declaration file holds no code.*as interfaces/,
    ));

  it("takes interfaces, and stays global", async () => {
    const at = folderWith({ "a.d.ts": "declare const b: Root;\n", "package.json": ESM });
    const { files } = await pasteClasses(at("a.d.ts"), SAMPLE, { style: "interfaces" });
    writeFiles(files);
    assertCompiles([at("a.d.ts")], { ...HANDWRITTEN, skipLibCheck: false });
    assert.doesNotMatch(files[at("a.d.ts")], /export/);
  });
});

describe("A .ts file that becomes CommonJS verbatim", () => {
  it("compiles after the methods are added", async () => {
    const made = project("class A { constructor(public n: number) {} }\nnew A(1);\n", {
      ...HANDWRITTEN,
      module: "nodenext",
    });
    applied(made, await addDictMethods(made.file, "A", { helpersModule: "json" }));
  });
});
