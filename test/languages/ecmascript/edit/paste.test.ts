import assert from "node:assert/strict";
import fs from "node:fs";
import { toEdited } from "../../../../src/api/edited";
import { pasteInto } from "../../../../src/api/jobs";
import { assertCompiles, folderWith, run, UNCONFIGURED, writeFiles } from "../../../support/compile";
import { unmark } from "../../../support/marks";

function paste(marked, { name = "main.ts", sample = '{"a":"x"}', others = {}, ...options } = {}) {
  const { text, span } = unmark(marked);
  const at = folderWith({ [name]: text, ...others });
  const outcome = pasteInto({ file: at(name) }, { span }, sample, options);
  writeFiles(toEdited(outcome).files);
  return { ...outcome, at, file: at(name), text: fs.readFileSync(at(name), "utf8") };
}

/** The text with the class as CLASS, and without the helpers. */
const outline = (marked, options) =>
  paste(marked, options)
    .text.replace(/^(export )?class Root \{.*?^\}/ms, "CLASS")
    .replace(/\n\n(\/\*\*[^/]*\/\n)?function asDict.*/s, "");

function works(marked, options) {
  const pasted = paste(marked, options);
  assertCompiles([pasted.file], { ...UNCONFIGURED, noUnusedLocals: false });
  return { ...pasted, exports: run(pasted.file) };
}

describe("Pasting into a file", () => {
  const places = {
    "at the cursor between statements": ["a();\n$0\nb();\n", "a();\n\nCLASS\n\nb();"],
    "after the function that it is near the end of": [
      "function f() {\n  a();\n  $0b();\n} // f\nc();",
      "function f() {\n  a();\n  b();\n} // f\n\nCLASS\n\nc();",
    ],
    "above the comment of a function": [
      "/** F. */\nfunction f() {$0\n  a();\n}",
      "CLASS\n\n/** F. */\nfunction f() {\n  a();\n}",
    ],
    "after directives and imports": [
      '$0"use client";\nimport "a";\nb();',
      '"use client";\nimport "a";\n\nCLASS\n\nb();',
    ],
    "after a shebang": ["$0#!/bin/node\nb();", "#!/bin/node\n\nCLASS\n\nb();"],
    "outside a comment": ["a();\n/* b $0 c */\n\nd();", "a();\n/* b  c */\n\nCLASS\n\nd();"],
    "not between overloads": [
      "function f(): void;\nfunction f() {\n$0}",
      "function f(): void;\nfunction f() {\n}\n\nCLASS",
    ],
    "before code that is not closed": ["a();\nif (b) {\n  c();\n$0", "a();\n\nCLASS\n\nif (b) {\n  c();"],
    "in place of selected JSON": ['a();\n$0{ "a": "x" }$1\nb();', "a();\n\nCLASS\n\nb();"],
    "above a selected value, which it then loads": [
      'const v = $0{ a: "x" }$1;',
      'CLASS\n\nconst v = Root.fromDict({ a: "x" });',
    ],
  };
  for (const [name, [before, after]] of Object.entries(places)) {
    it(`puts the classes ${name}`, () => assert.equal(outline(before), after));
  }

  it("follows tabs, CRLF, single quotes and no semicolons", () => {
    const { text, exports } = works("export function f() {\r\n\treturn 'a'\r\n}\r\n", {
      sample: '{"it\'s":["2030-01-01T00:00:00Z"]}',
    });
    assert.doesNotMatch(text, /[^\r]\n|^\t* {2}|;\r|"/m);
    assert.equal(exports.Root.fromDict({ "it's": [] }).itS.length, 0);
  });

  it("redeclares nothing on a second paste, and shares the helpers", () => {
    const { text, root, warnings } = works(paste("").text, { sample: '{"a":"x","n":[1]}' });
    assert.deepEqual([root, warnings.length], ["Root2", 1]);
    assert.equal(text.match(/^function asString/gm).length, 1);
    assert.ok(text.indexOf("class Root2") < text.indexOf("function asDict"));
  });

  it("avoids the file's own names, for classes and for helpers", () => {
    const file = "export interface Line {}\nexport function asString(value: number, key = 1) { return value + key; }\n";
    const first = works(file, { sample: '{"lines":[{"a":"x"}]}' });
    assert.equal(first.exports.RootLine.fromDict({ a: "y" }).a, "y");
    assert.doesNotMatch(works(first.text, { rootName: "Other" }).text, /asString3/);
  });

  it("works where the file hides a global", () => {
    const { exports } = works("export class Date {}\nexport type Record = 1;\nexport const Object = 1;\n", {
      sample: '{"m":{"1":"2030-01-01T00:00:00Z","3":"2030-01-01T00:00:00Z","4":"2030-01-01T00:00:00Z"}}',
    });
    assert.ok(exports.Root.fromDict({ m: { 2: "2030-01-01T00:00:00Z" } }).m[2] instanceof Date);
  });

  it("exports nothing from a script", () => assert.doesNotMatch(paste("const a = 1;\n").text, /export/));

  for (const file of ["", "const a = 1;\nmodule.exports = { a };\n", "exports.a = 1;\n"]) {
    it(`exports from the CommonJS file ${JSON.stringify(file)}`, () => {
      const sample = '[{"kind":"a","x":1},{"kind":"b","y":1}]';
      const { exports } = works(file, { name: "main.cjs", sample });
      assert.equal(exports.RootList.fromDict(JSON.parse(sample))[1].y, 1);
      assert.equal(exports.a, file === "" ? undefined : 1);
    });
  }

  it("creates the shared helpers file, and adds to it later", () => {
    const options = { name: "src/main.ts", helpersModule: "lib/json", others: { "package.json": "{}" } };
    const { at, file, text } = works("", options);
    assert.match(text, /^import \{ asDict, asString \} from "..\/lib\/json";\n\nexport class Root/);
    writeFiles(toEdited(pasteInto({ file }, {}, '{"n":1}', { rootName: "Other" })).files);
    assertCompiles([file, at("lib/json.ts")], UNCONFIGURED);
    assert.equal(run(file).Other.fromDict({ n: 2 }).n, 2);
    assert.doesNotMatch(fs.readFileSync(file, "utf8"), /^function/m);
  });
});
