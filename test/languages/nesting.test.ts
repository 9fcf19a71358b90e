import assert from "node:assert/strict";
import fs from "node:fs";
import { addDictMethods, JsonClassError, pasteClasses, reportFields } from "../../src/api";
import { cliInProcess } from "../support/cli-in-process";
import { folderWith } from "../support/compile";

const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join("");

/** In each, the branch with the number n is on line n + 5. */
const LANGUAGES = {
  ts: {
    branches: (count) =>
      `export class A {\n  m = 0;\n  constructor(public n: number) {\n    if (n < 0) this.m = 0;\n${lines(count, (n) => `    else if (n < ${n}) this.m = ${n};\n`)}  }\n}\n`,
    value: (code) => `export class A {\n  constructor(public n: number) {}\n}\nexport const deep = ${code};\n`,
    holder: 'import { A } from "./a";\nexport class B {\n  constructor(public a: A) {}\n}\n',
    rest: "interface I { n: number }\nA.fromDict({}).toDict();\n",
    plain: "export class C {\n  constructor(public n: number) {}\n}\n",
  },
  py: {
    branches: (count) =>
      `class A:\n    def __init__(self, n: int):\n        self.n = n\n        if n < 0: self.m = 0\n${lines(count, (n) => `        elif n < ${n}: self.m = ${n}\n`)}`,
    value: (code) => `class A:\n    def __init__(self, n: int):\n        self.n = n\ndeep = ${code}\n`,
    holder: "from a import A\nclass B:\n    def __init__(self, a: A):\n        self.a = a\n",
    rest: "from typing import TypedDict\nclass I(TypedDict):\n    n: int\nA.from_dict({}).to_dict()\n",
    plain: "class C:\n    def __init__(self, n: int):\n        self.n = n\n",
  },
};

for (const [ending, { branches, value, holder, plain, rest }] of Object.entries(LANGUAGES)) {
  describe(`Deep code in a .${ending} file`, () => {
    const adding = (code) => {
      const at = folderWith({ [`a.${ending}`]: code, [`b.${ending}`]: holder, [`c.${ending}`]: plain });
      return (className) => addDictMethods(at(`${className.toLowerCase()}.${ending}`), className);
    };
    const refusal = (line) => (error) => {
      assert.ok(error instanceof JsonClassError, error);
      assert.match(error.message, new RegExp(`a\\.${ending} nests past the limit of 1,000 levels on line ${line}\\.`));
      return true;
    };

    it("is read with 980 branches, or 300 brackets", async () => {
      assert.equal(Object.keys((await adding(branches(980))("A")).files).length, 1);
      assert.equal(Object.keys((await adding(value("[".repeat(300) + "]".repeat(300)))("A")).files).length, 1);
    });

    it("is refused for 3,000 branches, with the line", () =>
      assert.rejects(adding(branches(3000))("A"), refusal("99\\d")));

    for (const command of [
      "add FILE --class A",
      "convert FILE --type I",
      "fields FILE",
      "update FILE sample.json --class A",
      "check",
      "check --fix",
    ]) {
      it(`is refused in one line by ${command}`, async () => {
        const at = folderWith({ [`a.${ending}`]: branches(3000) + rest, "sample.json": '{"n":1}' });
        const { status, output } = await cliInProcess(command.replace("FILE", `a.${ending}`).split(" "), at(""));
        assert.match(output, /^error: .* nests past the limit of 1,000 levels on line 99\d\..*\n$/);
        assert.equal(status, 1);
      });
    }

    it("does not keep the rest of its folder from being checked", async () => {
      const at = folderWith({ [`a.${ending}`]: branches(3000) + rest, [`c.${ending}`]: plain });
      const [added] = Object.values((await addDictMethods(at(`c.${ending}`), "C")).files);
      fs.writeFileSync(at(`c.${ending}`), added.replace(/n: (?:number|int)/, ending === "ts" ? "n: string" : "n: str"));
      const { status, output } = await cliInProcess(["check"], at(""));
      assert.match(output, /c\.\w+:\d+:\d+: warning: C: /);
      assert.match(output, /error: \S*a\.\w+ was not checked\. .* nests past/);
      assert.equal(status, 1);
    });

    it("takes a paste or refuses it, in a project with Prettier too", async () => {
      for (const count of [1100, 3000]) {
        const at = folderWith({ [`a.${ending}`]: branches(count), ".prettierrc": "{}" });
        await pasteClasses(at(`a.${ending}`), '{"n":1}').catch(refusal("99\\d"));
      }
    });

    it("is refused for brackets too", () =>
      assert.rejects(adding(value("[".repeat(1010) + "]".repeat(1010)))("A"), /limit of 1,000 levels/));

    it("stops only the jobs that need it", async () => {
      const add = adding(branches(3000));
      await assert.rejects(add("B"), refusal("99\\d"));
      assert.equal(Object.keys((await add("C")).files).length, 1);
    });

    it("is refused even if it overflows a parser, and the next job runs", async () => {
      const add = adding(value("(".repeat(50_000) + "1" + ")".repeat(50_000)));
      await assert.rejects(add("A"), { name: "JsonClassError", message: /limit of 1,000 levels/ });
      assert.equal(Object.keys((await add("C")).files).length, 1);
    });

    it("may be a long sum", async () => {
      const at = folderWith({ [`a.${ending}`]: value(`${"1 + ".repeat(5000)}1`) });
      assert.equal((await reportFields(at(`a.${ending}`), "A")).fields.length, 1);
    });
  });
}
