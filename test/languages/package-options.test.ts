import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { addDictMethods } from "../../src/api";
import { fixAll } from "../../src/api/jobs";
import { helpersModuleEdit } from "../../src/languages/package-options";
import { applyEdits } from "../../src/model/text-edit";
import { cliInProcess } from "../support/cli-in-process";
import { folderWith } from "../support/compile";
import { inEachLanguage } from "../support/contract";

const COPY = /^(?:function|def) _?as_?dict\b/im;
const folderOf = (app) => path.dirname(app.fileOf("A"));
const shared = (app) => app.pick("shared.ts", "shared.py");
const withClass = (app, name = "A", fields = ["size: number"]) => app.module([], { name, fields });
const copies = (app) => app.findings({ copies: true }).filter(({ kind }) => kind === "copies");

function configure(app, options) {
  const lines = Object.entries(options).map(([name, value]) => `${name} = ${JSON.stringify(value)}\n`);
  fs.writeFileSync(
    path.join(folderOf(app), app.pick("package.json", "pyproject.toml")),
    app.pick(JSON.stringify({ jsonClass: options }), `[tool.json-class]\n${lines.join("")}`),
  );
  return app;
}

inEachLanguage("The options of a package", {
  "apply, unless an argument says otherwise": (app) => {
    configure(app, { keyCase: "PascalCase", helpersModule: shared(app) });
    withClass(app).add().loads({ Size: 1 });
    assert.doesNotMatch(app.text(), COPY);
    withClass(app, "B").add("B", { keyCase: "preserve", helpersModule: "" });
    assert.doesNotMatch(app.text("B"), /Size/);
    assert.match(app.text("B"), COPY);
  },
  "are refused by the name of the file and the option": (app) => {
    withClass(app);
    for (const [options, message] of [
      [{ keyCase: "loud" }, "keyCase must be"],
      [{ "key-case": "camelCase" }, "key-case is unknown. Did you mean keyCase"],
      [{ replace: true }, "replace is for one job"],
      [{ helpersModule: `../${shared(app)}` }, "helpersModule must be .* inside the package"],
      [{ helpersModule: "." }, "helpersModule must be"],
      [{ helpersModule: app.pick("a.py", "a.ts") }, "helpersModule must be"],
    ]) {
      configure(app, options).refuses(() => app.add(), new RegExp(`(?:package.json|pyproject.toml), .*${message}`));
    }
    assert.ok(app.offers().length > 0);
  },
  "cannot lead out through a link": (app) => {
    fs.symlinkSync(folderWith({})(""), path.join(folderOf(app), "lib"), "junction");
    configure(withClass(app), { helpersModule: `lib/${shared(app)}` }).refuses(() => app.add(), /inside the package/);
  },
  "win over the defaults of flags": async (app) => {
    configure(withClass(app), { keyCase: "PascalCase" });
    const add = async (...flags) =>
      (await cliInProcess(["add", app.fileOf("A"), "--class", "A", ...flags], ".")).stdout;
    assert.match(await add(), /Size/);
    assert.doesNotMatch(await add("--key-case", "preserve"), /Size/);
  },
});

inEachLanguage("A shared module", {
  "is used with no option, and takes the place of copies, but not on save": (app) => {
    withClass(app, "A", ["size: number", "tags: string[]", "at: Date | null"]).add();
    assert.deepEqual(copies(app), []);
    withClass(app, "B").add("B", { helpersModule: shared(app) });
    assert.doesNotMatch(withClass(app, "C").add("C").text("C"), COPY);
    assert.equal(copies(app).length, 1);
    assert.match(app.save().text(), COPY);
    app.job(fixAll, "A", ["unattended"]).loads({ size: 1, tags: ["a"], at: null });
    assert.doesNotMatch(app.text(), /^(?:function|def|_T) |TypeVar/m);
    assert.deepEqual(copies(app), []);
  },
  "is not taken from code that does not ship": (app) => {
    withClass(app, "B").add("B", { helpersModule: `scripts/${shared(app)}` });
    assert.match(withClass(app).add().text(), COPY);
  },
  "leaves a helper that was edited, and those that call it": (app) => {
    withClass(app, "A", ["size: number", "tags: string[]"]).add();
    app.write("A", app.text().replace(/expected (?=\$?\{)/, "wanted "));
    configure(app, { helpersModule: shared(app) })
      .job(fixAll, "A", ["unattended"])
      .loads({ size: 1, tags: [] });
    assert.match(app.text(), /wanted /);
    assert.match(app.text(), COPY);
  },
  "is mentioned at a second copy, and check --fix then imports from it": async (app) => {
    const cli = (...args) => cliInProcess(args, folderOf(app));
    const add = (name) => cli("add", withClass(app, name).fileOf(name), "--class", name, "--write");
    assert.doesNotMatch((await add("A")).stderr, /note/);
    const [, helpersModule] = /note: .*helpersModule to "(.*?)"/.exec((await add("B")).stderr);
    configure(app, { helpersModule });
    const { status, stdout } = await cli("check");
    assert.deepEqual([status, stdout.match(/info: .*copies/g).length], [0, 2]);
    assert.equal((await cli("check", "--fix")).stdout, "");
    assert.doesNotMatch(app.loads({ size: 1 }).text() + app.text("B"), COPY);
  },
});

describe("In a monorepo", () => {
  it("the helpers of a held class follow its own package", async () => {
    const at = folderWith({
      "app/package.json": '{"jsonClass":{"helpersModule":"json.ts"}}',
      "app/a.ts": 'import { B } from "../lib/b";\nexport class A {\n  b = new B();\n}\n',
      "lib/package.json": "{}",
      "lib/b.ts": "export class B {\n  n = 1;\n}\n",
    });
    const { files } = await addDictMethods(at("app/a.ts"), "A");
    assert.deepEqual(Object.keys(files).sort(), ["app/a.ts", "app/json.ts", "lib/b.ts"].map(at));
    assert.match(files[at("lib/b.ts")], COPY);
  });
});

describe("An answer on shared helpers", () => {
  it("goes into a manifest in its layout", () => {
    for (const [language, before, after] of [
      ["typescript", "{}", '{"jsonClass": {"helpersModule": "h"}}'],
      [
        "typescript",
        '{\r\n\t"a": { "jsonClass": {} }\r\n}\r\n',
        '{\r\n\t"a": { "jsonClass": {} },\r\n\t"jsonClass": {\r\n\t\t"helpersModule": "h"\r\n\t}\r\n}\r\n',
      ],
      ["typescript", '{\n  "jsonClass": {}\n}', '{\n  "jsonClass": {\n    "helpersModule": "h"\n  }\n}'],
      ["typescript", '{ "jsonClass": { "a": 1 } }', '{ "jsonClass": { "helpersModule": "h", "a": 1 } }'],
      ["typescript", "{ broken", undefined],
      ["python", "[a] # b\n", '[a] # b\n\n[tool.json-class]\nhelpersModule = "h"\n'],
      ["python", "[tool.json-class] # b\r\n[a]\r\n", '[tool.json-class] # b\r\nhelpersModule = "h"\r\n[a]\r\n'],
      ["python", "[tool]\njson-class = { a = 1 }\n", undefined],
    ]) {
      const edit = helpersModuleEdit(language, before, "h");
      assert.equal(edit && applyEdits(before, [edit]), after);
    }
  });
});
