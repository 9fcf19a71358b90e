import assert from "node:assert/strict";
import prettier from "prettier";
import { addDictMethods, checkDictMethods, pasteClasses, updateClassFromJson, updateDictMethods } from "../../src/api";
import { NOT_STRICT } from "../support/application";
import { load, STRICTEST, throughJson } from "../support/compile";
import { assertOutput, codeFor } from "../support/generated";
import { applied, edited, project } from "../support/project";
import { assertPyrightPasses, evaluatePython } from "../support/python";

const AT = "2030-01-31T09:30:00.000Z";
const PARTS = [
  { kind: "disc", radius: 2 },
  { kind: "slab", w: 1, h: 3 },
  { kind: "disc", radius: 5 },
];
const SAMPLE = {
  id: 1,
  class: "c",
  placed_at: AT,
  tags: ["a"],
  parts: PARTS,
  by_id: { 1: { seen: [AT] }, 2: { seen: [] } },
  days: { 1: AT, 2: null, 3: AT, 4: AT },
  mixed: [1, ["a"], { n: 1 }, null],
  rows: [{ constructor: { x: 1 }, due: AT, "a-b": null }, { due: null, memo: "m" }, {}],
};
const FORMS = [
  { checks: "tolerant" },
  { checks: "none" },
  { constructorStyle: "parameters" },
  { checks: "none", constructorStyle: "parameters" },
  { checks: "tolerant", constructorStyle: "parameters", readonly: true },
];

for (const [language, name] of [
  ["typescript", "main.ts"],
  ["javascript", "main.js"],
]) {
  for (const form of FORMS) {
    describe(`Pasted ${language} with ${JSON.stringify(form)}`, () => {
      const code = codeFor(SAMPLE, { language, ...form });

      it("gives the sample back, and is known again, also after Prettier and without strict", async () => {
        const made = project({ [name]: code });
        const { Root } = applied(made, await addDictMethods(made.file, "Root"));
        assert.deepEqual((await addDictMethods(made.file, "Root")).files, {});
        assert.deepEqual(throughJson(Root.fromDict(SAMPLE)), SAMPLE);
        const formatted = await prettier.format(code, { filepath: name, printWidth: 60 });
        assert.deepEqual(await checkDictMethods(project({ [name]: formatted }, NOT_STRICT).file), []);
      });

      it("is updated from JSON in its own manner", async () => {
        const made = project({ [name]: code });
        const later = { ...SAMPLE, id: null, new: { since: AT }, parts: [{ kind: "cone", apex: 1 }] };
        const { Root, text } = applied(made, await updateClassFromJson(made.file, "Root", JSON.stringify(later)));
        for (const dict of [SAMPLE, later]) assert.deepEqual(throughJson(Root.fromDict(dict)), dict);
        assert.deepEqual(await checkDictMethods(made.file), []);
        assert.match(text, /class ConePart/);
        if (form.checks === "none") assert.doesNotMatch(text, /^function /m);
        if (form.checks === "tolerant") {
          assert.deepEqual(throughJson(Root.fromDict({ new: { more: 1 } })), { new: { more: 1 } });
        }
        if (form.constructorStyle) assert.doesNotMatch(text, /@persist|Pick</);
      });
    });
  }
}

describe("Unchecked code", () => {
  const SHORT = { checks: "none", constructorStyle: "parameters" };
  const code = codeFor({ id: 1, placed_at: AT, note: "n" }, SHORT);

  it("is what test/outputs holds", () => assertOutput("short.ts.txt", codeFor(SAMPLE, SHORT)));

  it("follows its fields, and keeps the user's conversion", async () => {
    const made = project(
      edited(
        code,
        ["dict.note", "dict.note.trim()"],
        ["id: number", "id: Date[]"],
        ["placedAt: Date", "placedAt: string"],
      ),
    );
    const { Root, text } = applied(made, await updateDictMethods(made.file));
    assert.deepEqual(
      { ...Root.fromDict({ id: [AT], placed_at: "x", note: " n" }) },
      { id: [new Date(AT)], placedAt: "x", note: "n" },
    );
    assert.doesNotMatch(text, /^function /m);
  });

  it("needs no fix after a rename", async () =>
    assert.deepEqual(await checkDictMethods(project(code.replaceAll("placedAt", "when")).file), []));

  it("is the user's own without its comment", async () => {
    const made = project(
      edited(code, [/ *\/\*\* Trusts.*\n/, ""], ["public note: string", "public note: string, private pin = 1"]),
    );
    assert.deepEqual((await updateDictMethods(made.file)).files, {});
  });

  it("suits a project with erasable syntax and an old library", async () => {
    const flags = { ...STRICTEST, target: "es2016", lib: ["es2016"] };
    const made = project("", flags);
    const { Root } = applied(made, await pasteClasses(made.file, JSON.stringify(SAMPLE), SHORT));
    assert.deepEqual(throughJson(Root.fromDict(SAMPLE)), SAMPLE);
    assert.deepEqual(await checkDictMethods(made.file), []);
    const later = JSON.stringify({ ...SAMPLE, more: 1 });
    assert.equal(
      applied(made, await updateClassFromJson(made.file, "Root", later)).Root.fromDict(JSON.parse(later)).more,
      1,
    );
  });
});

describe("Tolerant code", () => {
  const LATER = [
    {},
    {
      id: 1.5,
      class: null,
      by_id: { 7: null, 8: { more: [1] } },
      parts: [{ kind: "cone", apex: 1 }, { apex: 2 }],
      extra: {},
    },
  ];

  it("takes what the sample lacked, and any instant, but no wrong type", () => {
    const { Root, UnknownPart } = load(codeFor(SAMPLE, { checks: "tolerant" }));
    for (const dict of LATER) assert.deepEqual(throughJson(Root.fromDict(dict)), dict);
    assert.ok(Root.fromDict(LATER[1]).parts[0] instanceof UnknownPart);
    assert.equal(Root.fromDict({ placed_at: "2030-01-31t09:30:00.000123456z" }).placedAt.toISOString(), AT);
    assert.throws(
      () => Root.fromDict({ parts: [{ kind: "disc", radius: "2" }] }),
      /parts\[0\]\.radius: expected a number/,
    );
  });

  it("does the same in Python, where unchecked code runs too, and both pass Pyright", () => {
    const python = (options, sample = SAMPLE) => codeFor(sample, { language: "python", ...options });
    const back = (code, dicts) =>
      evaluatePython(code, "[Root.from_dict(each).to_dict() for each in data]", JSON.stringify(dicts));
    const written = JSON.parse(JSON.stringify(SAMPLE).replaceAll(".000Z", "+00:00"));
    const [tolerant, ...unchecked] = [
      { checks: "tolerant" },
      { checks: "none" },
      { checks: "none", readonly: true },
    ].map((form) => python(form));
    assert.deepEqual(back(tolerant, [written, ...LATER]), [written, ...LATER]);
    assert.deepEqual(back(tolerant, [{ placed_at: "2030-01-31 09:30:00.123456789z" }]), [
      { placed_at: "2030-01-31T09:30:00.123456+00:00" },
    ]);
    for (const code of unchecked) assert.deepEqual(back(code, [written]), [written]);
    assert.doesNotMatch(unchecked[0], /^def |raise /m);
    assertPyrightPasses([tolerant, ...unchecked, python({ checks: "none" }, PARTS)]);
  });
});

describe("A date that is refused", () => {
  const faults = {
    "2030-01-31T09:30:00": "with a zone",
    "2030-01-31T09:30:00.1234567Z": "no finer than a",
    "2030-02-30T09:30:00Z": "that exists",
    soon: "such as 2030",
  };

  it("has an error that says what is wrong with it", () => {
    const { Root } = load(codeFor({ at: AT }));
    const dicts = Object.keys(faults).map((at) => ({ at }));
    const errors = evaluatePython(
      codeFor({ at: AT }, { language: "python" }),
      "[error(lambda: Root.from_dict(each)) for each in data]",
      JSON.stringify(dicts),
    );
    Object.values(faults).forEach((words, index) => {
      assert.throws(() => Root.fromDict(dicts[index]), new RegExp(`at: expected a date ${words}`));
      assert.match(errors[index], new RegExp(`at: expected a time ${words}`));
    });
  });
});

describe("An int in Python", () => {
  it("takes 10.0, and not 10.5", () => {
    const code = codeFor({ n: 1, either: [1, "a"] }, { language: "python" });
    assert.equal(
      evaluatePython(code, "repr(Root.from_dict(data))", '{"n": 10.0, "either": [2.0]}'),
      "Root(n=10, either=[2])",
    );
    assert.match(evaluatePython(code, "error(lambda: Root.from_dict(data))", '{"n": 10.5}'), /n: expected an integer/);
  });
});
