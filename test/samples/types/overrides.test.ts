import assert from "node:assert/strict";
import { addDictMethods } from "../../../src/api";
import { jsonAt, overrideChoices } from "../../../src/api/sample-jobs";
import { classNames, codeFor, fieldsFor, roundTrip } from "../../support/generated";
import { project } from "../../support/project";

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
    ["v", ["optional", "nullable", "enum"], { v: "a" }, 'v?: "a" | null | undefined'],
    ["v", ["number", "boolean"], { v: null }, "v: number | boolean | null"],
    ["v", "tuple", { v: [1, "2030-01-01T00:00:00.000Z", { a: 1 }] }, "v: [number, Date, V]"],
  ];
  for (const [path, value, sample, field] of cases) {
    it(`makes ${field} of ${path} = ${value}`, async () => {
      const options = { overrides: { [path]: value } };
      assert.deepEqual(fieldsFor(sample, options), [field]);
      const { code } = roundTrip(sample, options);
      assert.deepEqual((await addDictMethods(project(code).file, "Root")).files, {});
    });
  }

  it("tells a list from its items, and the places of a tuple apart", () => {
    const fieldFor = (v, overrides) => fieldsFor({ v }, { overrides })[0];
    assert.equal(fieldFor([1], { v: "nullable" }), "v: number[] | null");
    assert.equal(fieldFor([1], { "v[*]": "nullable" }), "v: (number | null)[]");
    assert.equal(
      fieldFor(
        [
          [1, "a"],
          [2, "b"],
        ],
        { "v[*]": "tuple" },
      ),
      "v: [number, string][]",
    );
    assert.equal(fieldFor(["a", "b"], { v: "tuple", "v[1]": "enum" }), 'v: [string, "b"]');
    assert.throws(() => fieldFor([[1], [2, 3]], { "v[*]": "tuple" }), /no lists that are all of one length/);
    assert.throws(() => fieldFor("a", { v: ["enum", "string"] }), /"enum" and "string" for v contradict/);
  });

  it("makes a tuple of a whole sample", () => {
    roundTrip([{ page: 1 }, [{ n: 1 }]], { overrides: { $: "tuple" } });
  });

  it("makes one class of the paths that have one name, with the overrides inside each", () => {
    const sample = { home: { city: "a", geo: { x: 1 } }, jobs: [{ city: "b", geo: { x: 1, y: 2 }, floor: 3 }] };
    const overrides = { home: "Address", jobs: "Address", "jobs.floor": "nullable" };
    const { code, value, Address, warnings } = roundTrip(sample, { overrides, shareClasses: false });
    assert.ok(value.home instanceof Address && value.jobs[0] instanceof Address);
    assert.match(code, /floor\?: number \| null/);
    assert.deepEqual(warnings, []);
    assert.deepEqual(classNames({ a: { n: 1, b: { m: 1 } } }, { overrides: { a: "Link", "a.b": "Link" } }), [
      "Root",
      "Link",
    ]);
  });

  it("numbers one name for objects whose values disagree", () => {
    const { warnings } = roundTrip({ a: { n: 1 }, b: { n: "x" } }, { overrides: { a: "Part", b: "Part" } });
    assert.deepEqual(warnings, ["The name Part is taken, so the class is Part2."]);
  });

  it("is offered for what the values could be", () => {
    const text = '{"none": null, "pair": [1, 2]}';
    const at = (word) => overrideChoices(text, text.indexOf(word), {});
    assert.deepEqual(at("none").kinds, ["string", "date", "number", "boolean", "optional"]);
    assert.deepEqual(at("pair"), {
      path: "$.pair",
      key: "pair",
      kinds: ["tuple", "nullable", "optional", "enum", "float", "seconds", "milliseconds"],
    });
  });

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
      /must be map, class, string, date, enum, optional, nullable, number, float, boolean, tuple, seconds, milliseconds, bigint or a class name/,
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
    assert.deepEqual(at("mode"), { path: "$.lamps.*.mode", key: "mode", kinds: ["enum", "nullable", "optional"] });
    assert.deepEqual(
      [at("lamps").kinds, at('1"').kinds, at("watts").kinds, at('on"')],
      [["class", "nullable", "optional"], ["map", "name"], ["seconds", "nullable", "optional"], undefined],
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
