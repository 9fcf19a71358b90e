import assert from "node:assert/strict";
import prettier from "prettier";
import { addDictMethods, checkDictMethods, updateDictMethods } from "../../src/api";
import { findings, updateAll } from "../../src/api/jobs";
import { codeFor } from "../support/generated";
import { add, applied, assertSurvives, edited, project } from "../support/project";

const SOURCE = `export class A {
  constructor(
    public name: string,
    public born: Date,
  ) {}
}
`;

const staleIn = async (file) => (await checkDictMethods(file)).filter(({ kind }) => kind === "stale");
const assertFresh = async (source) => assert.deepEqual(await checkDictMethods(project(source).file), []);

/** Checks that exactly `fields` are reported, updates the file, and checks that nothing is left. */
async function updated(source, fields, options) {
  const made = project(source);
  assert.deepEqual(
    (await staleIn(made.file)).map(({ field }) => field),
    fields,
  );
  const result = applied(made, await updateDictMethods(made.file, options));
  assert.deepEqual(await staleIn(made.file), []);
  return result;
}

describe("Keeping the methods in step", () => {
  let base;
  before(async () => ({ text: base } = await add(SOURCE)));
  const ADD_AGE = ["public born: Date,", "public born: Date,\n    public age?: number,"];

  it("follows an added field", async () => {
    const { A } = await updated(edited(base, ADD_AGE), ["age"]);
    assertSurvives(new A("a", new Date(1), 3));
  });

  it("follows a retyped field, and removes the helper that it used", async () => {
    const { A, text } = await updated(edited(base, ["born: Date", "born: bigint[]"]), ["born"]);
    assertSurvives(new A("a", [1n]));
    assert.doesNotMatch(text, /asDate|a Date holds/);
  });

  it("follows a removed field", async () => {
    const { A } = await updated(edited(base, ["    public name: string,\n", ""]), ["name"]);
    assert.deepEqual(Object.keys(new A(new Date(1)).toDict()), ["born"]);
  });

  it("follows swapped parameters, a new @jsonKey and a new @persist", async () => {
    const swapped = edited(
      base,
      [/(public name: string,)(\s+)(public born: Date,)/, "$3$2/** @jsonKey title */$2$1"],
      ["class A {", "class A {\n  /** @persist */\n  n = 0;"],
    );
    const { A } = await updated(swapped, ["name", "n"]);
    assert.deepEqual(A.fromDict({ title: "t", born: "2030-01-01T00:00:00.000Z", n: 2 }).toDict(), {
      title: "t",
      born: "2030-01-01T00:00:00.000Z",
      n: 2,
    });
  });

  it("keeps the key of a renamed field, then and at the next update", async () => {
    const renamed = edited(base, ["public name", "public title"], ["this.name", "this.title"]);
    await assertFresh(renamed);
    const { A } = await updated(edited(renamed, ADD_AGE), ["age"]);
    assert.equal(new A("a", new Date(1)).toDict().name, "a");
  });

  it("keeps the choices of all fields, unknown keys, key case and updateFromDict", async () => {
    const { text } = await add("export class A {\n  hitCount = 0;\n  constructor(public id: string) {}\n}\n", {
      allFields: true,
      unknownKeys: "reject",
      keyCase: "snake_case",
      updateFromDict: true,
    });
    const { A } = await updated(edited(text, ["hitCount = 0;", "hitCount = 0;\n  lastSeen = '';"]), ["lastSeen"]);
    const a = A.fromDict({ id: "a", hit_count: 1, last_seen: "x" });
    a.updateFromDict({ last_seen: "y" });
    assert.deepEqual(a.toDict(), { id: "a", hit_count: 1, last_seen: "y" });
    assert.throws(() => A.fromDict({ id: "a", more: 1 }), /more/);
  });

  const EPOCH = [
    ['asDate(dict["born"], "born")', 'new Date(asNumber(dict["born"], "born"))'],
    ["born: this.born.toISOString(),", "// in milliseconds\n      born: this.born.getTime(), // not text"],
  ];
  const withEpoch = () =>
    edited(base, ...EPOCH, [
      /\/\*\* Takes only.*?\n\}/s,
      'function asNumber(value: unknown, key = ""): number {\n  if (typeof value === "number") return value;\n  throw mismatch(key, "a number", value);\n}',
    ]);

  it("keeps the user's conversion, comments, statements and extra keys", async () => {
    const own = edited(
      withEpoch(),
      [
        /return (new A\(.*?\));/s,
        'if (dict["v"] !== 2) throw new RangeError("version");\n    const made = $1;\n    Object.seal(made);\n    return made;',
      ],
      ["name: this.name,", "v: 2,\n      name: this.name,\n      upper: this.name.toUpperCase(),"],
    );
    await assertFresh(own);
    const { A, text } = await updated(edited(own, ADD_AGE), ["age"]);
    const a = new A("a", new Date(7), 3);
    assert.deepEqual(a.toDict(), { v: 2, name: "a", upper: "A", born: 7, age: 3 });
    assertSurvives(a);
    assert.throws(() => A.fromDict({}), /version/);
    assert.match(
      text,
      /Object\.seal\(made\);.*\/\/ in milliseconds\n {6}born: this\.born\.getTime\(\), \/\/ not text\n/s,
    );
  });

  it("keeps a conversion through a variable, a getter, or for a type with no JSON form", async () => {
    const own = edited(
      base,
      ["public born: Date,", "public born: Date,\n    public match: RegExp,"],
      ["return new A(", 'const source = asString(dict["match"], "match");\n    return new A('],
      [/"born"\),?\s*\)/, '"born"), new RegExp(source))'],
      ["name: this.name,", "name: this.label,\n      match: this.match.source,"],
      ["  toDict", "  get label() { return this.name.trim(); }\n\n  toDict"],
    );
    await assertFresh(own);
    const { A } = await updated(edited(own, ["RegExp,", "RegExp,\n    public age = 1,"]), ["age"]);
    assert.equal(new A(" a", new Date(1), /x/).toDict().name, "a");
    assertSurvives(new A("a", new Date(1), /x/, 2));
  });

  it("asks before it drops a conversion that no longer fits", async () => {
    const retyped = edited(withEpoch(), ["born: Date", "born: boolean"]);
    const { file } = project(retyped);
    assert.deepEqual((await updateDictMethods(file)).files, {});
    await assert.rejects(addDictMethods(file, "A"), { remedy: "replace", message: /new Date\(asNumber/ });
    const { A } = await updated(retyped, ["born"], { replace: true });
    assertSurvives(new A("a", true));
  });

  it("keeps a null for an absent value, and an extra key above a field's own", async () => {
    const { text } = await add("export class A { constructor(public name: string, public note?: string) {} }");
    await assertFresh(
      edited(
        text,
        [/\.\.\.\(this\.note.*/, "note: this.note ?? null,"],
        ["name: this.name,", "display: this.name, name: this.name,"],
      ),
    );
  });

  it("warns when a type outgrows an edited conversion that still compiles, and says why it is not fixed", async () => {
    const nullable = project(edited(base, ['"name")', '"name").trim()'], ["name: string", "name: string | null"])).file;
    assert.deepEqual(
      (await staleIn(nullable)).map(({ field }) => field),
      ["name"],
    );
    assert.match((await updateDictMethods(nullable)).warnings.join(), /A was left alone/);
    const { text } = await add("interface Point { x: number }\nexport class A { constructor(public at: Point) {} }");
    const wider = project(
      edited(text, ["this.at.x", "Math.round(this.at.x)"], ["x: number", "x: number; label?: string"]),
    ).file;
    assert.deepEqual(
      (await staleIn(wider)).map(({ field }) => field),
      ["at"],
    );
  });

  it("keeps a helper that the user edited, and comments inside a conversion", async () => {
    const changed = edited(
      base,
      ["born: Date", "born: string"],
      ["const date =", "console.log(text);\n  const date ="],
      ["asDate(dict", "asDate(/* utc */ dict"],
    );
    assert.match(
      (await updateDictMethods(project(changed).file).then(({ files }) => Object.values(files)))[0],
      /\/\* utc \*\/ asString.*console\.log/s,
    );
  });

  it("says so when a rename by hand changes a key, and does not do that on save", async () => {
    const renamed = edited(base, ["public name", "public title"]);
    const { file } = project(renamed);
    assert.deepEqual(updateAll({ file }, "onSave", {}).changes, []);
    assert.match((await updateDictMethods(file)).warnings.join(), /tag it @jsonKey name/);
  });

  it("notes a public field that only other code can set", async () => {
    const [{ severity, field }] = await checkDictMethods(
      project(edited(base, ["class A {", "class A {\n  email?: string;"])).file,
    );
    assert.deepEqual([severity, field], ["info", "email"]);
  });

  it("warns of a field that a hand-written toDict skips, and leaves the method alone", async () => {
    const { file } = project(
      "export class A { constructor(public a: 1, public b: 2) {} static fromDict(d: any) { return new A(d.a, 2); } toDict() { return { a: this.a }; } }",
    );
    assert.deepEqual(
      (await staleIn(file)).map(({ message }) => message),
      ['A: toDict no longer matches the field "b".'],
    );
    assert.deepEqual((await updateDictMethods(file)).files, {});
  });

  it("warns when the class can no longer be rebuilt", async () => {
    const [finding] = await staleIn(
      project(edited(base, ["public born: Date,", "public born: Date,\n    public run: () => void,"])).file,
    );
    assert.match(finding.message, /needs the field "run"/);
  });

  it("notes transient state that a method changes, unless it has a tag", async () => {
    const state = (tag) =>
      edited(base, ["class A {", `class A {\n  ${tag}\n  hits = 0;\n  idle = 0;\n  bump() { this.hits++; }`]);
    assert.deepEqual(
      (await checkDictMethods(project(state("")).file)).map(({ severity, field }) => [severity, field]),
      [["info", "hits"]],
    );
    await assertFresh(state("/** @transient */"));
  });

  it("notes a new field that the generated toJSON drops, unless it has a tag", async () => {
    const { text } = await add("export class A {\n  constructor(public name: string) {}\n}\n");
    const gaining = (field) => edited(text, ["class A {", `class A {\n  ${field}`]);
    const [{ field, message }] = await checkDictMethods(project(gaining("level = 0;")).file);
    assert.equal(field, "level");
    assert.match(message, /JSON\.stringify/);
    await assertFresh(gaining("/** @transient */\n  level = 0;"));
    await assertFresh(edited(gaining("level = 0;"), ["return this.toDict();", "return { ...this };"]));
  });

  const RESTYLES = {
    "arrow-body-style": [/\((\w+)\) => \((\{[^]*?\})\)/g, "($1) => { return $2; }"],
    "dot-notation": [/dict\["(\w+)"\]/g, "dict.$1"],
    quotes: [/"(\w+)"/g, "'$1'"],
    yoda: [/(this\.\w+) === null/g, "null === $1"],
  };
  for (const [rule, restyle] of Object.entries(RESTYLES)) {
    it(`follows the type of an entry that the rule ${rule} restyled`, async () => {
      const source = "export class A {\n  constructor(public boxes: { w: number }[] | null) {}\n}\n";
      const restyled = edited((await add(source, { updateFromDict: true })).text, restyle);
      await assertFresh(restyled);
      const { A } = await updated(edited(restyled, ["{ w: number }", "{ w: number; d?: number }"]), ["boxes"]);
      const a = new A(null);
      a.updateFromDict({ boxes: [{ w: 1, d: 2 }] });
      assert.deepEqual(A.fromDict(a.toDict()).boxes, [{ w: 1, d: 2 }]);
    });
  }

  it("has nothing to say while a class is half typed", () => {
    const whileTyping = (half) => {
      const { file } = project(edited(base, ["public born: Date,", `public born: Date, ${half}`]));
      return findings({ file }, { stale: true, whileTyping: true });
    };
    assert.equal(whileTyping("public age:"), undefined);
    assert.deepEqual(whileTyping("public age: Dat"), []);
    assert.deepEqual(
      whileTyping("public age: Dat, public n: number").map(({ field }) => field),
      ["n"],
    );
  });
});

for (const [language, name] of [
  ["typescript", "main.ts"],
  ["javascript", "main.js"],
]) {
  describe(`A pasted ${language} class`, () => {
    const sample = {
      user_id: 1,
      "a-b": [1, "x", { at: "2030-01-01T00:00:00Z" }],
      parts: [
        { kind: "a", x: 1 },
        { kind: "b", y: null },
      ],
    };
    const code = codeFor(sample, { language, unknownKeys: "keep" });
    const field = (member, type) =>
      language === "typescript" ? `${member}: ${type};` : `/** @type {${type}} */\n  ${member};`;

    it("is fresh, also after Prettier", async () => {
      await assertFresh({ [name]: code });
      for (const options of [
        {
          printWidth: 40,
          singleQuote: true,
          semi: false,
          arrowParens: "avoid",
          quoteProps: "consistent",
          useTabs: true,
        },
        { printWidth: 200, trailingComma: "none", objectWrap: "collapse" },
      ]) {
        await assertFresh({ [name]: await prettier.format(code, { filepath: name, ...options }) });
      }
    });

    it("takes a new field into its constructor too", async () => {
      const { Root } = await updated(
        { [name]: edited(code, ["class Root {", `class Root {\n  ${field("lastLogin", "Date")}`]) },
        ["lastLogin"],
      );
      assert.equal(Root.fromDict({ ...sample, last_login: "2030-01-01T00:00:00Z" }).lastLogin.getUTCFullYear(), 2030);
    });

    it("drops a removed field from its constructor too", async () => {
      const { Root } = await updated({ [name]: edited(code, [field("userId", "number"), ""]) }, ["userId"]);
      assert.equal(Root.fromDict(sample).userId, undefined);
    });

    it("keeps the key after a rename, which misses the name in Pick", async () => {
      const { Root } = await updated({ [name]: edited(code, [/\buserId\b(?!")/g, "owner"]) }, ["owner"]);
      assert.deepEqual([Root.fromDict(sample).owner, Root.fromDict(sample).toDict().user_id], [1, 1]);
    });
  });
}
