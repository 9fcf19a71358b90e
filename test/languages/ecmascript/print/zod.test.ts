import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import ts from "typescript";
import * as zod from "zod";
import { generateClasses } from "../../../../src/api";
import { librariesInUse } from "../../../../src/api/basics";
import { assertCompiles, folderWith, STRICTEST, throughJson } from "../../../support/compile";
import { codeFor } from "../../../support/generated";
import { afterPastes, CASES, ENCODED } from "../../../support/library-cases";

const STYLE = { style: "zod" };
const DATED = { at: "2030-01-31T09:30:00Z" };

function exportsOf(code) {
  const module = { exports: {} };
  const script = ts.transpile(code, { module: "commonjs", target: "es2022" });
  new Function("module", "exports", "require", script)(module, module.exports, () => zod);
  return module.exports;
}

describe("Zod output", () => {
  for (const [name, { input, options, valid, invalid }] of Object.entries(CASES)) {
    it(name, () => {
      const { code, root } = generateClasses(JSON.stringify(input), { ...STYLE, ...options });
      const schema = exportsOf(code)[root];
      for (const value of valid) assert.deepEqual(throughJson(schema.parse(value)), value);
      for (const value of invalid) assert.ok(!schema.safeParse(value).success, JSON.stringify(value));
    });
  }

  it("encodes times as numbers and integers as text as they came", () => {
    const { input, overrides, misfits } = ENCODED;
    for (const checks of ["strict", "tolerant"]) {
      const { Root } = exportsOf(codeFor(input, { ...STYLE, overrides, checks }));
      const loaded = Root.parse(input);
      assert.deepEqual([loaded.seen, loaded.views], [new Date(input.seen), BigInt(input.views)]);
      assert.deepEqual(zod.encode(Root, loaded), input);
      for (const misfit of misfits) assert.ok(!Root.safeParse({ ...input, ...misfit }).success, JSON.stringify(misfit));
    }
  });

  it("compiles under the strictest flags, as TypeScript, JavaScript and CommonJS", async () => {
    const files = Object.values(CASES).flatMap(({ input, options }, index) => [
      [`${index}.ts`, codeFor(input, { ...STYLE, ...options })],
      ...(options?.input
        ? [[`schema${index}.js`, codeFor(input, { ...STYLE, ...options, language: "javascript" })]]
        : []),
    ]);
    files.push(["encoded.ts", codeFor(ENCODED.input, { ...STYLE, overrides: ENCODED.overrides })]);
    files.push(["a.cjs", await afterPastes({ "a.cjs": "" }, "a.cjs", STYLE, DATED, CASES["loads a tree"].input)]);
    const at = folderWith({ ...Object.fromEntries(files), "package.json": '{ "type": "module" }' });
    fs.symlinkSync(path.resolve("node_modules"), at("node_modules"), "junction");
    assertCompiles(
      files.map(([name]) => at(name)),
      { ...STRICTEST, module: "nodenext" },
    );
  });

  it("makes dates, and freezes what is readonly", () => {
    const value = exportsOf(codeFor(DATED, { ...STYLE, readonly: true })).Root.parse(DATED);
    assert.ok(value.at instanceof Date && Object.isFrozen(value));
  });

  it("is tolerant where no checks are asked for, and says so", () => {
    const { code, warnings } = generateClasses('{"a":1}', { ...STYLE, checks: "none" });
    assert.equal(code, codeFor({ a: 1 }, { ...STYLE, checks: "tolerant" }));
    assert.match(warnings[0], /Zod checks whatever it loads/);
  });

  for (const [name, before, expected] of [
    ["a.ts", 'import { ZodError } from "zod";\n', /^import { ZodError, z } from "zod";/],
    ["a.ts", 'import * as v from "zod/v4";\n', /^import \* as v from "zod\/v4";\n\nconst instant = v\.iso/],
    ["a.ts", "export const z = 1;\n", /^import { z as z2 } from "zod";/],
    ["a.cjs", "module.exports = {};\n", /^const { z } = require\("zod"\);/],
  ]) {
    it(`imports Zod once into ${before.trim()}`, async () => {
      const code = await afterPastes({ [name]: before }, name, STYLE, DATED, DATED);
      assert.match(code, expected);
      assert.equal(code.match(/"zod|const instant/g).length, 2);
      assert.ok(exportsOf(code).Root1.parse(DATED).at instanceof Date);
    });
  }

  it("takes only integers, of any size, for a schema's integer", () => {
    const { Root } = exportsOf(
      codeFor({ type: "object", properties: { n: { type: "integer" } } }, { ...STYLE, input: "schema" }),
    );
    assert.deepEqual(
      [1, 1e20, 1.5].map((n) => Root.safeParse({ n }).success),
      [true, true, false],
    );
  });

  it("is refused in Python, in a declaration file and in a script", async () => {
    assert.throws(() => codeFor(DATED, { ...STYLE, language: "python" }), /only for TypeScript or JavaScript/);
    await assert.rejects(afterPastes({ "a.py": "" }, "a.py", STYLE, DATED), /only for TypeScript or JavaScript/);
    await assert.rejects(afterPastes({ "a.d.ts": "" }, "a.d.ts", STYLE, DATED), /Cannot put Zod code in a.d.ts/);
    await assert.rejects(afterPastes({ "a.js": "var a;\n" }, "a.js", STYLE, DATED), /it is a script/);
  });
});

describe("A library is in use", () => {
  it("where the file imports it, or the nearest manifest lists it", () => {
    const at = folderWith({
      "package.json": '{ "dependencies": { "zod": "^4" } }',
      "requirements.txt": "pydantic>=2\n",
      "inner/package.json": "{}",
      "inner/requirements.txt": "# no pydantic\n",
    });
    const users = (language, text, name) => librariesInUse(language, text, at(name)).map(({ user }) => user);
    assert.deepEqual([users("typescript", "", "a.ts"), users("python", "", "a.py")], [["project"], ["project"]]);
    assert.deepEqual([users("typescript", "", "inner/a.ts"), users("python", "", "inner/a.py")], [[], []]);
    assert.deepEqual(users("python", "from pydantic import BaseModel", "inner/a.py"), ["file"]);
  });
});
