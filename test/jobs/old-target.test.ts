import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { addDictMethods, pasteClasses } from "../../src/api";
import { pasteInto } from "../../src/api/jobs";
import { folderWith } from "../support/compile";
import { inEachLanguage } from "../support/contract";

const tsconfig = (compilerOptions) => ({
  "tsconfig.json": JSON.stringify({ compilerOptions: { strict: true, types: [], ...compilerOptions } }),
});
const A = { name: "A", fields: ["name: string", "days: Date[]"] };
const DICT = { name: "a", days: [] };

function lowerTarget(app) {
  const files = app.pick(tsconfig({ target: "es5", noPropertyAccessFromIndexSignature: true }), {
    "setup.cfg": "[options]\npython_requires = >=3.8\n",
  });
  for (const [name, text] of Object.entries(files)) {
    fs.writeFileSync(path.join(path.dirname(app.fileOf("A")), name), text);
  }
  return app.pick(
    /needs ES2015, and tsconfig.json has target "ES5"/,
    /needs Python 3.9, and setup.cfg has python_requires = ">=3.8"/,
  );
}

inEachLanguage("A project whose target is too old", {
  "gets no new code, and is told which setting is the cause": (app) => {
    const message = lowerTarget(app.module([], A));
    app.refuses(() => app.add(), message).refuses(() => app.write("A", "").paste(DICT), message);
  },
  "keeps the methods that it has, and they follow their class": (app) => {
    lowerTarget(app.module([], A).add());
    assert.deepEqual(app.findings({ stale: true, state: true }), []);
    app.edit(...app.pick(["name: string", "name: boolean"], ["name: str", "name: bool"])).fix();
    app.loads({ ...DICT, name: true });
  },
  "keeps what was pasted with any checks": (app) => {
    for (const checks of ["strict", "tolerant", "none"]) {
      app.write(checks, "").apply(
        pasteInto({ file: app.fileOf(checks) }, {}, '{"at":"2030-01-01T00:00:00Z","by":{"1":[2],"2":[]}}', {
          checks,
        }),
      );
    }
    lowerTarget(app);
    for (const checks of ["strict", "tolerant", "none"]) assert.equal(app.stale(checks), "");
  },
});

describe("The target of a project", () => {
  const paste = (files, name, options) => pasteClasses(folderWith(files)(name), '{"a":1,"tags":["a"]}', options);

  const refused = [
    [
      { "pyproject.toml": '[project]\nrequires-python = ">=3.7,<4"' },
      "pkg/a.py",
      /\.\.\/pyproject.toml has requires-python = ">=3.7,<4"/,
    ],
    [{ "pyproject.toml": '[tool.poetry.dependencies]\npython = "^3.8"' }, "a.py", /has python = "\^3.8"/],
    [{ "setup.py": "setup(\n  python_requires='>=2.7, !=3.0.*',\n)" }, "a.py", /setup.py has python_requires/],
    [{ "ruff.toml": 'target-version = "py38"' }, "a.py", /ruff.toml has target-version = "py38"/],
    [tsconfig({ target: "es2020", lib: ["es5", "dom"] }), "a.ts", /tsconfig.json has lib "ES5"/],
    [{ "jsconfig.json": '{ "compilerOptions": { "target": "ES5" } }' }, "a.js", /jsconfig.json has target "ES5"/],
  ];
  for (const [files, name, message] of refused) {
    it(`is read from ${Object.values(files)[0].replaceAll("\n", " ")}`, () =>
      assert.rejects(paste(files, name), message));
  }

  it("does not bar TypeScript's types, or a script that the compiler never sees", async () => {
    await paste(tsconfig({ target: "es5" }), "a.ts", { style: "interfaces" });
    await paste(tsconfig({ target: "es5" }), "a.js");
  });

  it("bars only what does not compile, where ES5 has a later library", async () => {
    const next = { target: "es5", lib: ["esnext"] };
    const add = (options) =>
      addDictMethods(
        folderWith({ ...tsconfig(options), "a.ts": "export class A { tags = new Set<string>(); }" })("a.ts"),
        "A",
      );
    await paste(tsconfig(next), "a.ts");
    await assert.rejects(add(next), /tsconfig.json has target "ES5"\. .*downlevelIteration/);
    await add({ ...next, downlevelIteration: true });
  });
});
