import assert from "node:assert/strict";
import { addDictMethods } from "../../src/api";
import { jsonAt, overrideChoices } from "../../src/api/sample-jobs";
import { classNames, codeFor, fieldsFor, roundTrip } from "../support/generated";
import { project } from "../support/project";

describe("An override", () => {
  const cases = [
    ["$.v", "map", { v: { en: "a", de: "b" } }, "v: Record<string, string>"],
    ["v", "class", { v: { 1: "a" } }, "v: V"],
    ["$.v", "string", { v: "2030-01-01T00:00:00Z" }, "v: string"],
    ["$.v", "string", { v: null }, "v: string | null"],
    ["$.v[*]", "date", { v: ["2030-01-31", null] }, "v: (Date | null)[]"],
    ["$[0].v", "enum", [{ v: "b" }, { v: "a" }, { v: 1 }], 'v: "a" | "b" | 1'],
    ['$["a.b"].*', "Lamp", { "a.b": { 1: { on: true } } }, "aB: Record<string, Lamp>"],
    ["v", "Comment", { v: [{ text: "t" }] }, "v: Comment[]"],
  ];
  for (const [path, value, sample, field] of cases) {
    it(`makes ${field} of ${path} = ${value}`, async () => {
      const options = { overrides: { [path]: value } };
      assert.deepEqual(fieldsFor(sample, options), [field]);
      const { code } = roundTrip(sample, options);
      assert.deepEqual((await addDictMethods(project(code).file, "Root")).files, {});
    });
  }

  it("keeps equal shapes apart by name, and a tagged union together as one class", () => {
    assert.deepEqual(classNames({ a: { x: 1 }, b: { x: 1 } }, { overrides: { b: "Other" } }), ["Root", "A", "Other"]);
    assert.deepEqual(
      classNames(
        [
          { kind: "a", x: 1 },
          { kind: "b", y: 1 },
        ],
        { overrides: { $: "class" } },
      ),
      ["Root"],
    );
  });

  it("is refused where it is mistyped or does not apply, unless it is shared", () => {
    assert.throws(
      () => codeFor({ a: "x" }, { overrides: { a: "enums" } }),
      /must be map, class, string, date, enum or a class name/,
    );
    assert.throws(() => codeFor({ a: "x" }, { overrides: { "a[": "enum" } }), /not a JSON path/);
    assert.throws(() => codeFor({ a: "x" }, { overrides: { a: "date" } }), /"date" does not apply.* at a\./);
    assert.deepEqual(fieldsFor({ a: "x" }, { overrides: { a: "date", b: "map" }, sharedOverrides: true }), [
      "a: string",
    ]);
  });

  it("is offered for the key at an offset, by the path that inference gives it", () => {
    const text = '{"lamps": {"1": {"mode": "on", "watts": 1.5}}}';
    const at = (word) => overrideChoices(text, text.indexOf(word), {});
    assert.deepEqual(at("mode"), { path: "$.lamps.*.mode", key: "mode", kinds: ["enum"] });
    assert.deepEqual(
      [at("lamps").kinds, at('1"').kinds, at("watts").kinds, at('on"')],
      [["class"], ["map", "name"], [], undefined],
    );
  });
});

describe("JSON among code", () => {
  it("is found to its end, and a block of code is not", () => {
    assert.deepEqual(jsonAt('a();\n{ "a": [1] };\nb();', 5), { start: 5, end: 18 });
    for (const code of ["{ run(); }", "[1, 2]", "[{ a: 1 }].forEach(run);"]) assert.equal(jsonAt(code, 0), undefined);
  });

  it("is not found in code that looks like what a printer writes", () => {
    const lines = [
      "[Order]",
      "[{ a: [Order] }]",
      "{ a: /x/ }",
      "{ a: <Icon /> }",
      "{ a: run(1) }",
      "{ ...rest, a: 1 }",
      "[INFO] { a: 1 }",
    ];
    for (const code of lines) assert.equal(jsonAt(code, 0), undefined, code);
  });
});
