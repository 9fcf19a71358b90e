import assert from "node:assert/strict";
import fs from "node:fs";
import ts from "typescript";
import { addDictMethods, checkDictMethods, pasteClasses, updateDictMethods } from "../../../../src/api";
import { applied, edited, project } from "../../../support/project";

const SCRIPTS = {
  "a.ts": "class A { constructor(public n: number) {} }\n",
  "lib/b.ts": "class B { constructor(public n: number) {} }\n",
};
const CLASSES = { "a.ts": "A", "lib/b.ts": "B" };

/** Runs one script without any other. */
const classIn = (file, name) => new Function(`${ts.transpile(fs.readFileSync(file, "utf8"))}\nreturn ${name};`)();
const retype = (file) => fs.writeFileSync(file, edited(fs.readFileSync(file, "utf8"), ["n: number", "n: string"]));

describe("Two scripts", () => {
  for (const order of [Object.keys(SCRIPTS), Object.keys(SCRIPTS).reverse()]) {
    it(`declare no helper twice and each work alone, with ${order[0]} first`, async () => {
      const made = project(SCRIPTS);
      for (const name of order) applied(made, await addDictMethods(made.at(name), CLASSES[name]));
      const [first, second] = order.map((name) => made.at(name));
      retype(first);
      assert.doesNotMatch(applied(made, await updateDictMethods(first)).read(order[0]), /asNumber/);
      assert.equal(classIn(second, CLASSES[order[1]]).fromDict({ n: 1 }).n, 1);
      assert.deepEqual(await checkDictMethods(second), []);
    });
  }

  it("keep a helper that only the other one calls", async () => {
    const made = project(SCRIPTS);
    applied(made, await addDictMethods(made.file, "A"));
    fs.appendFileSync(made.at("lib/b.ts"), "const read = () => asNumber(1);\n");
    retype(made.file);
    assert.match(applied(made, await updateDictMethods(made.file)).text, /function asNumber\(/);
  });

  it("do not get two classes of one name from a paste", async () => {
    const made = project(SCRIPTS);
    const result = await pasteClasses(made.file, '{"s":"x"}', { rootName: "B" });
    applied(made, result);
    assert.equal(result.root, "B2");
  });
});
