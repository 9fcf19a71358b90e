import assert from "node:assert/strict";
import fs from "node:fs";
import { addDictMethods, checkDictMethods, reportFields, updateDictMethods } from "../../../../../src/api";
import { updateAll } from "../../../../../src/api/jobs";
import { codeFor } from "../../../../support/generated";
import { add, applied, assertSurvives, copyOf, project } from "../../../../support/project";

const messagesIn = async (file) => (await checkDictMethods(file)).map(({ message }) => message);

describe("A derived field that the constructor would not repeat", () => {
  const source = (value) => `export let count = 0;
    export function fresh() { return Math.random(); }
    export class A {
      static next = 0;
      b: unknown;
      constructor(public n: number) { this.b = ${value}; }
    }`;

  for (const value of [
    "Date.now() + n",
    "new Date().getTime() + n",
    "`${n}-${Math.random()}`",
    "n + fresh()",
    "n + count++",
    "n + ++A.next",
    "n > 0 ? [{ at: Math.random(), n }] : []",
  ]) {
    it(`is written when it is ${value}`, async () => {
      const { A } = await add(source(value));
      assert.ok("b" in new A(1).toDict());
      assertSurvives(new A(1));
    });
  }

  for (const value of ["new Date(n)", "Math.max(n, 1)", "n++"]) {
    it(`is not one that is ${value}`, async () => {
      const { fields } = await reportFields(project(source(value)).file, "A");
      assert.equal(fields.find(({ name }) => name === "b").reason, 'Computed from "n".');
    });
  }

  it("says so in the report", async () => {
    const { fields } = await reportFields(project(source("Date.now() + n")).file, "A");
    assert.equal(
      fields.find(({ name }) => name === "b").reason,
      'Computed from "n", and from Date.now(), which varies.',
    );
  });
});

describe("A default that can replace a saved value", () => {
  const warningsFor = async (field, value) =>
    (await add(`export class A { ${field}; constructor(o: { x?: number }) { this.x = ${value}; } }`)).warnings;

  for (const [field, value, replaced] of [
    ["x: number | null", "o.x ?? 30", "null"],
    ["x: number | null", "o.x === undefined ? 30 : o.x", "null"],
    ["x: number", "o.x || 3", "0"],
    ["x: number | null | undefined", "o.x || 3", "undefined, null or 0"],
  ]) {
    it(`is named for ${field} = ${value}`, async () =>
      assert.equal(await warningsFor(field, value), `A.x comes back as its default when it is ${replaced}.`));
  }

  for (const [field, value] of [
    ["x: number", "o.x ?? 30"],
    ["x: number | null", "o.x ?? null"],
    ["x: number | null", "o.x === undefined ? null : o.x"],
    ["x: number", "o.x || 0"],
    ["readonly x: number", "o.x || 3"],
  ]) {
    it(`is not there for ${field} = ${value}`, async () => assert.equal(await warningsFor(field, value), ""));
  }

  it("lets null come back through an option that takes neither null nor undefined", async () => {
    const { A, file } = await add(
      "export class A { x: number | null; constructor(o: { x?: number }) { this.x = o.x ?? null; } }",
    );
    for (const options of [{}, { x: 0 }]) assertSurvives(new A(options));
    assert.deepEqual(await messagesIn(file), []);
  });

  it("is named where a spread lets undefined in", async () => {
    const { warnings } = await add(
      'export class A { readonly x: string | undefined = "a"; constructor(o: Partial<A>) { Object.assign(this, o); } }',
    );
    assert.match(warnings, /A\.x comes back as its default when it is undefined/);
  });
});

describe("A field that holds a tidied parameter", () => {
  const source = (tag, value) => `export class A {
    /** ${tag} */
    email: string;
    constructor(email: string) { if (email === "") throw new RangeError("empty"); this.email = ${value}; }
  }`;

  it("goes back through the constructor", async () => {
    const { A } = await add(source("", "email.trim().toLowerCase()"));
    assertSurvives(new A(" A@b "));
    assert.throws(() => A.fromDict({ email: "" }), RangeError);
  });

  it("does not if a second pass would change it", () =>
    assert.rejects(add(source("@persist", '(email + "!").trim()')), /no field keeps.*Store it in a field/));

  it("is not stale in a pasted class", async () => {
    const source = codeFor({ n: 1.5 }).replace("fields.n;", "Math.round(fields.n);");
    assert.deepEqual(await messagesIn(project(source).file), []);
  });
});

describe("Adding the methods warns", () => {
  it("of an index signature", async () => {
    const { warnings } = await add("export class A { [key: string]: unknown; constructor(public id: string) {} }");
    assert.match(warnings, /A: what it holds under its index signature is left out/);
    assert.equal(
      (await add("const key: string = 'a';\nexport class A { n = 1; [key]() {} }", { toJSON: "never" })).warnings,
      "",
    );
  });

  it("that the toJSON of a held class no longer hides its fields", async () => {
    const source = (toJson) => `export class User { constructor(public name: string, public hash: string) {} ${toJson} }
      export class A { constructor(public users: User[]) {} }`;
    const toJson = "toJSON() { return { name: this.name }; }";
    await assert.rejects(add(source(toJson)), /"hash" is hidden by toJSON/);
    const { text } = await add(source(""), { className: "User", toJSON: "never" });
    const { warnings } = await add(text.replace("static fromDict", `${toJson} $&`));
    assert.match(warnings, /A writes User with toDict, not with its toJSON/);
    assert.equal((await add(source(""), { toJSON: "never" })).warnings, "");
  });
});

describe("A check", () => {
  it("notes a derived field that a method has come to change", async () => {
    const { text } = await add(
      "export class A {\n  left: number;\n  constructor(public n: number) { this.left = n * 2; }\n}",
    );
    assert.deepEqual(await messagesIn(project(text).file), []);
    assert.deepEqual(await messagesIn(project(text.replace("left: number;", "$& sell() { this.left--; }")).file), [
      'A.left is derived. Computed from "n". Changed later by sell().',
    ]);
  });

  it("notes a field with a first value that is added to a pasted class", async () => {
    const { file } = project(codeFor({ id: 1 }).replace("id: number;", "$&\n  tags: string[] = [];"));
    assert.deepEqual(await messagesIn(file), [
      "Root.tags is transient. No constructor parameter sets it. JSON.stringify leaves it out too, since toJSON calls toDict.",
    ]);
  });

  describe("of a subclass that only inherits the methods", () => {
    let base;
    before(async () => ({ text: base } = await add("export class A { constructor(public name: string) {} }")));
    const subclass = (body) =>
      project({ "b.ts": `import { A } from "./a";\nexport class B extends A {\n${body}\n}\n`, "a.ts": base });
    const WITH_FIELD = "constructor(name: string, public rights: string[]) { super(name); }";

    it("names the field that is left out, and the fix adds the methods", async () => {
      const made = subclass(WITH_FIELD);
      assert.deepEqual(await messagesIn(made.file), [
        'B: the toDict that it inherits from A leaves out the field "rights".',
      ]);
      const { B } = applied(made, await addDictMethods(made.file, "B"));
      assert.deepEqual(copyOf(new B("b", ["x"])), new B("b", ["x"]));
      assert.deepEqual(await messagesIn(made.file), []);
    });

    it("adds nothing on save or in a check's fix, and says what to run", async () => {
      assert.deepEqual(updateAll(subclass(WITH_FIELD), "onSave", {}).changes, []);
      const { files, warnings } = await updateDictMethods(subclass(WITH_FIELD).file);
      assert.deepEqual(files, {});
      assert.match(warnings.join(), /B was left alone: .* Run Add fromDict\/toDict/);
    });

    it("is quiet if the subclass has no data of its own", async () =>
      assert.deepEqual(await messagesIn(subclass("greet() { return this.name; }").file), []));

    it("skips a file in a legacy code page that does not mention the methods", async () => {
      const { file } = subclass("");
      fs.appendFileSync(file, Buffer.from("// café\n", "latin1"));
      assert.deepEqual(await messagesIn(file), []);
    });
  });
});
