import assert from "node:assert/strict";
import { addDictMethods, checkDictMethods, reportFields } from "../../src/api";
import { findings } from "../../src/api/jobs";
import { addIn, APPLICATION, filled, textAfter } from "../support/application";
import { add, assertSurvives, copyOf, dictOf, edited, project } from "../support/project";

const UNTYPED = { ...APPLICATION, checkJs: false };
const app = (source, options) => addIn(APPLICATION, source, options);

describe("A class's own wire format", () => {
  it("keeps the underscore of a public field, but not of one behind a getter", async () => {
    const { A } = await app("export class A { _id = 1; __v = 2; _selfLink = 3; _n = 4; get n() { return this._n; } }", {
      keyCase: "snake_case",
    });
    assert.deepEqual(dictOf(new A()), { _id: 1, __v: 2, _self_link: 3, n: 4 });
  });

  it("has the keys that the constructor reads, and gives it the payload that it takes apart", async () => {
    const { A } = await app(`export class A {
      name: string; madeAt: Date; sizes: number[];
      constructor(json: any) { this.name = json.given_name; this.madeAt = new Date(json.made_at); this.sizes = json.sizes.map(Number); }
    }`);
    const payload = { given_name: "a", made_at: "2030-01-01T00:00:00.000Z", sizes: [1] };
    assert.deepEqual(dictOf(A.fromDict(payload)), payload);
    assertSurvives(new A(payload));
    assert.throws(() => A.fromDict({ ...payload, given_name: undefined }), /given_name: expected a string/);
  });

  it("has the key of a date, and refuses a payload key that the constructor needs and no field writes", async () => {
    const { A } = await app(
      "export class A { id: number; born: Date; constructor(json: any) { this.id = json.id; this.born = new Date(json.born_at); } }",
    );
    const payload = { id: 1, born_at: "2030-01-01T00:00:00.000Z" };
    assert.deepEqual(dictOf(A.fromDict(payload)), payload);
    const split = "export class A { tags: string[]; constructor(json: any) { this.tags = json.tag_list.split(); } }";
    await assert.rejects(app(split), /no field keeps the constructor parameter "json.tag_list"/);
    assertSurvives(new (await app(split, { allFields: true })).A({ tag_list: "a" }));
  });

  it("is named where a decorator's options or a database driver may differ from the methods", async () => {
    const { warnings } = await textAfter(`import { Exclude, Expose } from "class-transformer";
      import { Column } from "typeorm";
      export class A {
        @Exclude({ toClassOnly: true }) admin: boolean;
        @Expose({ groups: ["staff"] }) secret: string;
        @Column({ type: "decimal" }) balance: number;
        @Column("decimal") exact: string;
      }`);
    assert.match(
      warnings,
      /admin has @Exclude, which.*\n.*secret has @Expose, which.*\n.*balance has a @Column that database/,
    );
    assert.doesNotMatch(warnings, /exact/);
  });

  it("is not that of an options object", async () => {
    const { A } = await app(
      "export class A { limit: number; constructor(options: { max: number }) { this.limit = options.max; } }",
    );
    assert.deepEqual(dictOf(new A({ max: 1 })), { limit: 1 });
  });
});

describe("A constructor as applications have them", () => {
  const VALUE = `class Value<T> { protected readonly props: T; constructor(props: T) { this.props = Object.freeze({ ...props }); } }
    export class A extends Value<{ code: string; at: Date }> { constructor(code: string, at: Date) { super({ code, at }); } }`;

  it("keeps parameters inside an object, and follows their types", async () => {
    const { A, text } = await app(VALUE);
    assert.deepEqual(dictOf(new A("c", new Date(0))), { code: "c", at: "1970-01-01T00:00:00.000Z" });
    assertSurvives(new A("c", new Date(0)));
    const { fields, lostParameters } = await reportFields(project(VALUE).file, "A");
    assert.deepEqual([fields.map(({ name, kind }) => [name, kind]), lostParameters], [[["props", "stored"]], []]);
    const stale = await checkDictMethods(project(edited(text, [/code: string/g, "code: number"])).file);
    assert.deepEqual(
      stale.map(({ field }) => field),
      ["props.code"],
    );
  });

  it("copies from an instance, unless it needs that one's methods", async () => {
    const source = (body) => `export class User { id = 1; mail = ""; greet() { return this.mail; } }
      export class A { id: number; constructor(user: User) { ${body} this.id = user.id; } }`;
    const { A, User } = await app(source(""));
    assertSurvives(new A(new User()));
    await assert.rejects(app(source("user.greet();")), /no field keeps the constructor parameter "user"/);
  });

  it("passes a constant to its base", async () => {
    const { A, warnings, file } = await app(`const LEGS = 4;
      class Pet { constructor(public kind: string, readonly legs: number) {} }
      export class A extends Pet { constructor(public name: string) { super("dog", LEGS); } }`);
    assertSurvives(new A("a"));
    assert.doesNotMatch(warnings, /left out/);
    const [kind, legs] = (await reportFields(file, "A")).fields;
    assert.match(kind.reason, /always passes "dog" for it, so nothing is lost/);
    assert.match(legs.reason, /Always 4|always passes LEGS/);
  });

  it("copies in a loop, or comes from a factory of classes", async () => {
    const loop = await app(`export class A { title = ""; n = 0;
      constructor(raw: Record<string, unknown>) { Object.keys(raw).forEach((key) => ((this as any)[key] = raw[key])); } }`);
    assertSurvives(new loop.A({ title: "t", n: 1 }));
    const { A } =
      await app(`function PartialType<T>(_: new () => T): new (...args: any[]) => Partial<T> { return class {} as never; }
      class Create { title = ""; }
      export class A extends PartialType(Create) { id = 1; }`);
    assertSurvives(filled(A, { title: "t" }));
  });

  it("is private, which names the factory", async () => {
    const { warnings } = await app(
      "export class A { private constructor(readonly n: number) {} static of(n: number) { return new A(n); } }",
    );
    assert.match(warnings, /A\.fromDict passes by of\(\)/);
  });

  it("has no parameters, which is said once and not of each field", async () => {
    const { file } = project("export class A { a = 1; b = 2; }");
    const shown = findings({ file }, { asked: ["A"] }).filter(({ isQuiet }) => !isQuiet);
    const { note, fields } = await reportFields(file, "A");
    assert.match(note, /filled by assignment/);
    assert.deepEqual(
      [shown.map(({ message }) => message), fields.map(({ kind }) => kind)],
      [[note], ["transient", "transient"]],
    );
  });
});

describe("A value that is more than JSON", () => {
  const NODE = {
    "node.d.ts":
      "interface Buffer extends Uint8Array { node: 1 }\ndeclare var Buffer: { from(bytes: Uint8Array): Buffer };",
  };

  it("is base64 for bytes of any length", async () => {
    const { A } = await app({
      "main.ts": "export class A { constructor(public data: Uint8Array, public file: Buffer | null) {} }",
      ...NODE,
    });
    for (let length = 0; length < 8; length++) {
      const file = Buffer.from(Array.from({ length }, (_, index) => 255 - index * 37));
      assertSurvives(new A(new Uint8Array(file), file));
      assert.equal(new A(file, null).toDict().data, file.toString("base64"));
    }
    assert.throws(() => A.fromDict({ data: "a b=", file: null }), /data: expected base64/);
  });

  it("is text or a Date", async () => {
    const { A } = await add("export class A { constructor(public at: (string | Date | null)[]) {} }");
    assertSurvives(new A(["soon", "2030-01-01", new Date(1), null]));
  });

  it("goes through a library's toJSON and constructor", async () => {
    const { A, Id } = await app({
      "main.ts":
        'import type { Id as Key } from "ids";\nexport { Id } from "ids";\nexport class A { constructor(public ids: Key[], public main?: Key) {} }',
      "node_modules/ids/index.d.ts":
        "export declare class Id { constructor(text?: string | number); toJSON(): string }",
      "node_modules/ids/index.js":
        "// @ts-nocheck\nexport class Id { constructor(text) { this.text = text; } toJSON() { return this.text; } }",
    });
    assert.deepEqual(new A([new Id("a")]).toDict(), { ids: ["a"] });
    assertSurvives(new A([new Id("a")], new Id("b")));
  });

  it("only gets a note where earlier methods left it out", async () => {
    const { text } = await add("export class A { constructor(public n: number) {} }");
    const found = await checkDictMethods(
      project(edited(text, ["n: number", "n: number, public data?: Uint8Array"])).file,
    );
    assert.deepEqual(
      found.map(({ severity, field }) => [severity, field]),
      [["info", "data"]],
    );
  });

  it("says to install the package that has its type", async () => {
    for (const source of ["class A { id!: Id; }", "class A extends Id {}"]) {
      const { file } = project(`import { Id } from "@acme/ids/v2";\nexport ${source}`);
      await assert.rejects(addDictMethods(file, "A"), /cannot be found\. Install @acme\/ids,/);
    }
  });

  it("is named in untyped JavaScript, and not overwritten where the constructor wires it up", async () => {
    const wired = `const watch = (owner) => ({ owner });
      export class A { constructor() { this.rows = [1]; this.shown = this.rows; this.watcher = watch(this); } }`;
    const { A, warnings } = await addIn(UNTYPED, { "main.js": wired });
    const copy = copyOf(new A());
    assert.equal(copy.watcher.owner, copy);
    assert.match(warnings, /A\.shown is left out: the constructor wires it up.*\n.*A\.watcher is left out/);
    const given =
      "export class A { constructor(store, done) { this.store = store; this.done = done; } run() { this.done(this.store.save()); } }";
    assert.match(
      (await textAfter({ "main.js": given }, UNTYPED)).warnings,
      /store is seen to hold an instance.*\n.*done is seen to hold a function/,
    );
    const made = `class Line {}
      export class A { constructor(due) { this.due = due || new Date(); this.lines = []; } add() { this.lines.push(new Line()); } }`;
    assert.match(
      (await textAfter({ "main.js": made }, UNTYPED, { allFields: true })).warnings,
      /due is seen to hold a Date.*\n.*lines is seen to hold instances/,
    );
  });
});
