import assert from "node:assert/strict";
import { addDictMethods, updateClassFromJson } from "../../src/api";
import { codeFor } from "../support/generated";
import { applied, project } from "../support/project";
import { evaluatePython } from "../support/python";

const HOSTILE = [
  "ends */ throw 1; /* here",
  'ends """ here"',
  "C:\\new\\x \\N \\u12 \\",
  "@transient",
  "@jsonKey other",
  "see {@link A} @type {string} @deprecated",
  "# @transient",
  "a\u2028b\u0000c",
];
const DATA = Object.fromEntries(HOSTILE.map((_, index) => [`key${index}`, index]));
const SAMPLE = `{\n${HOSTILE.map((text, index) => `  // ${text}\n  "key${index}": ${index},\n`).join("")}}`;

const docsIn = (sample, options) =>
  [...codeFor(sample, options).matchAll(/^ +\/\*\* (.*) \*\/\n +(?:public )?(\w+)\??:/gm)].map(
    ([, doc, name]) => `${name}: ${doc}`,
  );

describe("A sample's comments", () => {
  for (const options of [{}, { style: "interfaces" }, { constructorStyle: "parameters" }, { checks: "tolerant" }]) {
    it(`go to the field below or before them, with ${JSON.stringify(options)}`, () => {
      const sample = '{\n // Above\n "a": 1, // After\n "b": 1,\n /* Before */ "c": 1 # Last\n}';
      assert.match(codeFor(sample, options), /\* Above\n +\* After\n +\*\/\n +(?:public )?a\b/);
      assert.deepEqual(docsIn('{\n // Above\n "a": 1,\n "b": 1, // After\n "c": 1 # Last\n}', options), [
        "a: Above",
        "b: After",
        "c: Last",
      ]);
    });
  }

  it("reach the classes in lists and maps, where the first one counts", () => {
    const sample = '{"rows": [{"a": 1}, {"a": 2 /* One */}, {"a": 3 /* Two */}], "byId": {"17": {"b": 1 /* Three */}}}';
    assert.deepEqual(docsIn(sample), ["a: One", "b: Three"]);
  });

  it("are dropped between two members on one line, where they could speak of either", () => {
    assert.deepEqual(docsIn('{ /* First */ "a": 1, /* Either */ "b": 2 }'), ["a: First"]);
  });

  it("are dropped where they speak of no field", () => {
    assert.deepEqual(docsIn('// File\n{\n // Heading\n\n // "old": 1,\n // prettier-ignore\n "a": 1\n}'), []);
  });

  for (const [language, file] of [
    ["typescript", "main.ts"],
    ["javascript", "main.js"],
  ]) {
    for (const constructorStyle of ["fields", "parameters"]) {
      it(`stay text in ${language} with ${constructorStyle}`, async () => {
        const code = codeFor(SAMPLE, { language, constructorStyle });
        assert.match(code, /\\@jsonKey other/);
        const made = project({ [file]: code });
        const result = await addDictMethods(made.file, "Root");
        assert.deepEqual(result.files, {});
        assert.deepEqual(applied(made, result).Root.fromDict(DATA).toDict(), DATA);
      });
    }
  }

  it("stay text in Python", () => {
    const code = codeFor(SAMPLE, { language: "python" });
    const tree = "__import__('ast').parse(open('main.py').read())";
    const docstrings = `[n.value.value for c in ${tree}.body if getattr(c, 'name', '') == 'Root' for n in c.body if type(n).__name__ == 'Expr']`;
    const [dict, docs] = evaluatePython(code, `[Root.from_dict(data).to_dict(), ${docstrings}]`, JSON.stringify(DATA));
    assert.deepEqual(dict, DATA);
    assert.deepEqual(docs, [...HOSTILE.slice(0, -1), "a b c"]);
  });

  it("go to the new fields of an updated class, and stay text there", async () => {
    const made = project(codeFor({ id: 1 }));
    const sample = '{"id": 1 /* Old */, "qty": 2 /* @transient */, "box": {"size": 3 /* In cm */}}';
    const { text, Root } = applied(made, await updateClassFromJson(made.file, "Root", sample));
    assert.match(text, /\\@transient \*\/\s+qty[^]*In cm \*\/\s+size/);
    assert.doesNotMatch(text, /Old/);
    assert.equal(Root.fromDict({ id: 1, qty: 2 }).toDict().qty, 2);
  });
});
