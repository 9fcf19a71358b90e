import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { addTo } from "../../../src/api/jobs";
import { addTo, writeConverter } from "../../../src/api/jobs";
import { workaroundsFor } from "../../../src/api/remedies";
import { assertCompiles, flagsFor, folderWith, HANDWRITTEN, run, writeFiles } from "../../support/compile";
import { toEdited } from "../../../src/api/edited";
import { inEachLanguage } from "../../support/contract";

const TYPESCRIPT = (name, type, read, write) =>
  `/** @jsonConverter */\nexport const ${name} = {\n  fromDict: (value: unknown): ${type} => ${read},\n  toDict: (value: ${type}): unknown => ${write},\n};\n`;
const PYTHON = (name, type, read, write) =>
  `from datetime import datetime\nfrom typing import Any\n\n\nclass ${name}:  # @jsonConverter\n    @staticmethod\n    def from_dict(value: Any) -> ${type}:\n        return ${read}\n\n    @staticmethod\n    def to_dict(value: ${type}) -> object:\n        return ${write}\n`;
/** For the type that has no JSON form. Both take "2j", and fail on "(". */
const odd = (app, name = "Odd") =>
  app.pick(
    TYPESCRIPT(name, "RegExp", "new RegExp(String(value))", "value.source"),
    PYTHON(name, "complex", "complex(value)", "str(value)"),
  );
const years = (app) =>
  app.pick(
    TYPESCRIPT("Years", "Date", "new Date(Number(value), 0)", "value.getFullYear()"),
    PYTHON("Years", "datetime", "datetime(value, 1, 1)", "value.year"),
  );
const untagged = (text) => text.replace(/\/\*\* @jsonConverter \*\/\n| {2}# @jsonConverter/, "");
const tag = (app, field, name) =>
  app.edit(
    ...app.pick(
      [`public ${field}`, `/** @jsonConverter ${name} */ public ${field}`],
      [`    ${field}:`, `    # @jsonConverter ${name}\n    ${field}:`],
    ),
  );
const instant = (app) => app.pick("2030-01-31T09:30:00.000Z", "2030-01-31T09:30:00+00:00");
const ODD = { name: "A", fields: ["main: RegExp"] };

inEachLanguage("A converter", {
  "in a test is not imported by the code that ships"(app) {
    app.write(app.pick("odd.test", "test_odd"), odd(app)).module([], ODD);
    app.refuses(() => app.add(), /Write a @jsonConverter/);
  },
  "in an example serves that example, and not the code that ships"(app) {
    fs.mkdirSync(path.join(path.dirname(app.fileOf("A")), "examples"));
    app.write("examples/odd", odd(app)).module([], ODD);
    app.refuses(() => app.add(), /Write a @jsonConverter/);
    app.write("examples/a", app.text()).job(addTo, "examples/a", [["A"]]);
    assert.match(app.text("examples/a"), /import .*odd|odd import/);
  },
  "serves its type from another file, also in lists, maps and beside null"(app) {
    const map = app.pick("named: Map<string, RegExp>", "named: dict[str, RegExp]");
    app
      .write("odd", odd(app))
      .module([], { name: "A", fields: ["main: RegExp", "all: RegExp[]", "spare: RegExp | null", map] });
    const text = app.add().text();
    app.loads({ main: "2j", all: ["3j"], spare: null, named: { a: "4j" } });
    assert.equal(app.add().text(), text);
    assert.throws(
      () => app.loads({ main: "2j", all: ["("], spare: null, named: {} }),
      /all\[0\]: expected another value/,
    );
  },
  "writes entries that follow the field's type"(app) {
    app.write("odd", odd(app)).module([], ODD).add("A", { updateFromDict: true });
    app.edit(...app.pick(["main: RegExp", "main: RegExp[]"], ["main: complex", "main: list[complex]"]));
    assert.match(app.stale(), /main/);
    app.fix().loads({ main: ["2j"] });
    app.edit(...app.pick(["main: RegExp[]", "main: number"], ["main: list[complex]", "main: int"]));
    assert.doesNotMatch(app.fix().loads({ main: 2 }).text(), /Odd[.)]/);
  },
  "leaves the entries that are there, and serves a new field"(app) {
    app
      .module([], { name: "A", fields: ["seen: Date"] })
      .add()
      .write("years", years(app));
    app.loads({ seen: instant(app) });
    app.edit(
      ...app.pick(
        ["seen: Date,", "seen: Date,\n    public born: Date,"],
        ["seen: datetime\n", "seen: datetime\n    born: datetime\n"],
      ),
    );
    app.fix().loads({ seen: instant(app), born: 1990 });
  },
  "leaves a new subclass the form that its base writes"(app) {
    const base = { name: "Base", fields: ["seen: Date"] };
    app.module([], base).add("Base").write("years", years(app));
    app.module(["Base"], { name: "A", base: "Base", inherited: base.fields, fields: ["born: Date"] });
    app.add().loads({ seen: instant(app), born: 1990 });
  },
  "serves only the field that names it, if it has no tag"(app) {
    app.write("years", untagged(years(app))).module([], { name: "A", fields: ["born: Date[]", "seen: Date"] });
    tag(app.add(), "born", "Years");
    assert.match(app.stale(), /born/);
    app.fix().loads({ born: [1990], seen: instant(app) });
  },
  "is refused where it has a rival, unless the entry or the field has chosen"(app) {
    app.write("odd", odd(app)).module([], ODD).add().write("rival", odd(app, "Rival")).loads({ main: "2j" });
    app.module([], ODD).refuses(() => app.add(), /for A\.main, Odd \(odd\.\w+:\d+\) and Rival .* each convert/);
    tag(app, "main", "Rival").add().loads({ main: "2j" });
  },
  "is refused where it is missing, malformed or for another type"(app) {
    const refuses = (message) => app.refuses(() => app.add(), message);
    tag(app.module([], ODD), "main", "Years");
    refuses(/for A\.main, the converter Years cannot be found/);
    app.write("years", years(app));
    refuses(/Years\.from_?[dD]ict returns a type that the field does not hold/);
    app.module([], ODD).write("odd", odd(app).replace(app.toDict, "save"));
    refuses(new RegExp(`Odd .* has no ${app.toDict}\\(value\\)`));
    app.write("odd", odd(app).replace(/: RegExp =>| -> complex/, app.pick(": any =>", "")));
    refuses(/does not say which type it converts/);
  },
  "is the way out where the dict would be empty"(app) {
    app.module([], { name: "A", fields: [app.pick("main: RegExp = /a/", "main: complex = 1j")] });
    app.refuses(() => app.add(), /would be empty.*Write a @jsonConverter/);
    app.write("odd", odd(app)).add().loads({ main: "2j" });
    assert.equal(app.stale("odd"), "");
  },
  "is what a refusal leads to, and can be written empty"(app) {
    app.module([], { ...ODD, name: "B" }).module(["B"], { name: "A", fields: ["b: B"] });
    const [type, name] = app.pick(["RegExp", "RegExpJson"], ["complex", "ComplexJson"]);
    app.refuses(() => app.add(), new RegExp(`A\\.b\\.main holds ${type}.*@jsonConverter for ${type}\\..*is not saved`));
    assert.deepEqual(workaroundsFor({ file: app.fileOf("A") }, ["A"], {})[0], { kind: "converter", type });
    app.job(writeConverter, "A", [["A"]]);
    assert.ok(app.text("B").includes(name) && !app.text().includes(app.fromDict));
    for (const body of app.pick(["new RegExp(String(value))", "value.source"], ["complex(str(value))", "str(value)"])) {
      app.write("B", app.text("B").replace(/throw .*(?=;)|raise .*/, `return ${body}`));
    }
    app.add().loads({ b: { main: "2j" } });
  },
});

describe("A converter, in TypeScript and JavaScript", () => {
  const add = (file, job = addTo) => writeFiles(toEdited(job({ file }, ["A"], {}), {}).files);

  it("must be exported to serve another file", () => {
    const at = folderWith({
      "package.json": "{}",
      "a.ts": "export class A { constructor(public main: RegExp) {} }\n",
      "odd.ts": `${TYPESCRIPT("Odd", "RegExp", "new RegExp(String(value))", "value.source").replace("export ", "")}export {};\n`,
    });
    assert.throws(() => add(at("a.ts")), /Odd \(odd\.ts:2\) cannot be imported\. Export Odd\./);
  });

  it("is written and used in checked JavaScript", () => {
    const flags = flagsFor([], HANDWRITTEN);
    const at = folderWith({
      "package.json": "{}",
      "jsconfig.json": JSON.stringify({ compilerOptions: flags }),
      "a.js":
        "// @ts-check\nexport class A {\n  /** @param {RegExp} main */\n  constructor(main) {\n    this.main = main;\n  }\n}\n",
    });
    add(at("a.js"), writeConverter);
    add(at("a.js"));
    assertCompiles([at("a.js")], flags);
    assert.throws(
      () => run(at("a.js")).A.fromDict({ main: "a" }),
      /^TypeError: main: .*RegExpJson\.fromDict is not written yet/,
    );
  });
});
