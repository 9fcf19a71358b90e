// Projects whose layout ESLint rules, with no formatter.
import assert from "node:assert/strict";
import fs from "node:fs";
import { Linter } from "eslint";
import { addDictMethods, checkDictMethods, pasteClasses, updateClassFromJson } from "../../../../src/api";
import { folderWith, run, writeFiles } from "../../../support/compile";
import { project } from "../../../support/project";

const CODE = `class Lamp {
  constructor(size = 1, name = "", tags = ["a"]) {
    this.size = size;
    this.name = name;
    this.tags = tags;
  }
}
${["a", "b", "c"]
  .map(
    (name) => `function ${name}(x) {
  if (!x) return ${name}(
    [x],
    x[0],
  );
  return {
    x: { x },
  };
}
class ${name.toUpperCase()} {
  m() {}
}
`,
  )
  .join("")}module.exports = { Lamp };
`;

const STYLES = {
  "no semicolons or last commas": {
    semi: ["never"],
    quotes: ["single"],
    "comma-dangle": ["never"],
    "space-before-function-paren": ["always"],
    "object-curly-spacing": ["never"],
  },
  "spaces and blank lines inside brackets": {
    indent: ["tab"],
    "comma-dangle": [{ objects: "always-multiline", arrays: "always-multiline", functions: "never" }],
    "space-in-parens": ["always"],
    "array-bracket-spacing": ["always"],
    "computed-property-spacing": ["always"],
    "space-unary-ops": [{ nonwords: true }],
    "padded-blocks": ["always"],
  },
};

describe("A project with a linter and no formatter", () => {
  for (const [name, settings] of Object.entries(STYLES)) {
    it(`keeps its style of ${name}`, async () => {
      const rules = Object.fromEntries(Object.entries(settings).map(([rule, values]) => [rule, [2, ...values]]));
      const at = folderWith({
        "package.json": '{"type":"commonjs","devDependencies":{"eslint":"9"}}',
        "lamp.js": new Linter().verifyAndFix(CODE, { rules }).output,
      });
      const [lamp, order, helpers] = [at("lamp.js"), at("order.js"), at("json.js")];
      writeFiles((await addDictMethods(lamp, "Lamp", { helpersModule: helpers })).files);
      const sample = { id: 1, lines: [{ at: "2030-01-01T00:00:00.000Z" }] };
      writeFiles((await pasteClasses(order, JSON.stringify(sample), { rootName: "Order" })).files);
      writeFiles((await updateClassFromJson(order, "Order", '{"id":"a","gift":{"to":"b"}}')).files);

      for (const file of [lamp, order, helpers]) {
        const text = fs.readFileSync(file, "utf8");
        assert.equal(new Linter().verifyAndFix(text, { rules }).output, text);
        assert.deepEqual(await checkDictMethods(file), []);
      }
      assert.doesNotMatch(fs.readFileSync(order, "utf8"), /function asDict/);
      assert.deepEqual((await addDictMethods(lamp, "Lamp")).files, {});
      assert.deepEqual(run(order).Order.fromDict(sample).toDict(), sample);
    });
  }
});

describe("A project that uses standard", () => {
  it("gets its style before any code shows it", async () => {
    const { file } = project({ "main.js": "", "package.json": '{ "devDependencies": { "standard": "*" } }' });
    const text = (await pasteClasses(file, '{"on":true,"name":"a"}')).files[file];
    assert.match(text, /static fromDict \(value\) \{\n {4}const dict = asDict\(value\)\n/);
    assert.match(text, / {6}name: .*, 'name'\)\n/);
  });
});
