import assert from "node:assert/strict";
import { addDictMethods, checkDictMethods, updateClassFromJson } from "../../../src/api";
import { cli } from "../../support/cli";
import { codeFor } from "../../support/generated";
import { applied, project } from "../../support/project";

/** Updates Root, and checks that all of `old` and `samples` then come back whole, with nothing left to do. */
async function updated(source, old, samples) {
  const made = project(source);
  const texts = samples.map((sample) => JSON.stringify(sample));
  const result = applied(made, await updateClassFromJson(made.file, "Root", texts));
  for (const sample of [...old, ...samples]) assert.deepEqual(result.Root.fromDict(sample).toDict(), sample);
  for (const file of made.paths) assert.deepEqual(await checkDictMethods(file), []);
  assert.deepEqual((await updateClassFromJson(made.file, "Root", texts)).files, {});
  return result;
}

for (const [language, name] of [
  ["typescript", "main.ts"],
  ["javascript", "main.js"],
]) {
  describe(`Updating pasted ${language} from JSON`, () => {
    const from = (old, ...samples) => updated({ [name]: codeFor(old, { language }) }, [old], samples);

    it("adds new keys as optional fields, with classes for them", async () => {
      const { Root, HomeTown } = await from({ id: 1 }, { id: 2, "Home-Town": { zip: "1" } });
      assert.ok(Root.fromDict({ id: 2, "Home-Town": { zip: "1" } }).homeTown instanceof HomeTown);
    });

    it("makes missing keys optional, and widens types", async () => {
      const old = { id: 1, at: "2030-01-01T00:00:00.000Z", tags: ["a"], by: { 1: true }, gone: { x: 1 } };
      const { Root } = await from(
        old,
        { id: "x", at: "soon", tags: [1, null, { y: 1 }], by: { 2: [0] } },
        { ...old, id: null },
      );
      assert.throws(() => Root.fromDict({ ...old, id: true }), /id/);
    });

    it("gives unknown fields their types, and they still take what they held", async () => {
      const old = { owner: null, list: [], extra: {}, still: null };
      const { Root } = await from(old, { owner: { id: 1 }, list: ["a"], extra: { n: 1 }, still: null });
      for (const wrong of [{ owner: 1 }, { list: [1] }, { extra: { n: "1" } }]) {
        assert.throws(() => Root.fromDict({ ...old, ...wrong }), TypeError);
      }
    });

    it("reaches held and recursive classes", async () => {
      const old = { n: 1, kids: [{ n: 2, kids: [], line: { a: 1 } }], line: { a: 1 } };
      const { text } = await from(old, {
        n: 1,
        kids: [{ n: 3, kids: [], leaf: true, line: { b: 2 } }],
        line: { a: 1 },
      });
      assert.equal(text.match(/^export class/gm).length, 2);
    });

    it("adds a variant to a tagged union", async () => {
      const { Root, ConePart } = await from(
        {
          parts: [
            { kind: "disc", r: 1 },
            { kind: "slab", w: 1 },
          ],
        },
        {
          parts: [
            { kind: "cone", h: 1 },
            { kind: "disc", r: 1, thin: true },
          ],
        },
      );
      assert.ok(Root.fromDict({ parts: [{ kind: "cone", h: 1 }] }).parts[0] instanceof ConePart);
    });
  });
}

describe("Updating a class from JSON", () => {
  it("keeps renamed fields, comments and the user's members", async () => {
    const source = codeFor({ user_id: 1 })
      .replaceAll("userId", "owner")
      .replace(
        "  owner: number;",
        "  /** Who. */\n  owner: number; // why\n\n  get label() { return `${this.owner}`; }",
      );
    const { text } = await updated(source, [{ user_id: 1 }], [{ user_id: null, b: 1 }]);
    assert.match(
      text,
      /\/\*\* Who\. \*\/\n {2}owner: number \| null; \/\/ why\n {2}b\?: number \| undefined;\n\n {2}get label/,
    );
  });

  it("works on hand-written classes across files, and keeps their constructors", async () => {
    const files = {
      "main.ts":
        'import { Pet } from "./pet";\ntype Id = number;\nexport class Root {\n  constructor(public id: Id, public mode: "a" | "b", public pet: Pet) {}\n}\n',
      "pet.ts":
        "export class Pet {\n  name: string;\n  constructor(options: { name: string }) { this.name = options.name; }\n}\n",
    };
    const { text, Pet } = await updated(
      files,
      [{ id: 1, mode: "a", pet: { name: "n" } }],
      [{ mode: "c", pet: { name: null, legs: 4 } }],
    );
    assert.match(text, /public id: Id \| undefined, public mode: "a" \| "b" \| "c"/);
    assert.equal(new Pet({ name: "n" }).legs, undefined);
  });

  it("works on JavaScript whose fields take their types from the parameters", () =>
    updated(
      {
        "main.js": "export class Root {\n  /** @param {number} id */\n  constructor(id) {\n    this.id = id;\n  }\n}\n",
      },
      [{ id: 1 }],
      [{ id: "a", b: true }],
    ));

  it("follows type arguments", async () => {
    const source =
      "export class Page<T> { constructor(public items: T[]) {} }\nexport class User { constructor(public n: string) {} }\nexport class Root { constructor(public page: Page<User>) {} }";
    assert.match(
      (await updated(source, [{ page: { items: [{ n: "a" }] } }], [{ page: { items: [{ n: 5, m: 1 }, null] } }])).text,
      /Page<User \| null>/,
    );
  });

  it("uses the classes that are there, itself included, and makes new ones as readonly as it is", async () => {
    const old = { n: 1, kids: [] };
    const { text, warnings } = await updated(
      codeFor(old, { readonly: true }),
      [old],
      [{ n: 1, kids: [old], at: { x: 1 } }],
    );
    assert.match(text, /readonly kids: readonly Root\[\].*class At \{\n {2}readonly x/s);
    assert.match(warnings, /kids took anything before/);
  });

  it("still loads a dict without the key of a field that was unknown", () =>
    updated(codeFor({ a: 1, m: null }), [{ a: 1 }], [{ a: 1, m: "s" }]));

  it("takes the items with its own tag from a mixed list, and says so", async () => {
    const { file } = project(
      codeFor([
        { kind: "a", x: 1 },
        { kind: "b", y: 1 },
      ]),
    );
    const { files, warnings } = await updateClassFromJson(
      file,
      "ARoot",
      '[{"kind":"a","x":1,"z":2},{"kind":"b","y":1}]',
    );
    assert.match(files[file] + warnings.join(), /z\?: number.*no ARoot were skipped: 1/s);
  });

  it("names code that the wider type breaks, and refuses when that is the constructor", async () => {
    const update = (body) => updateClassFromJson(project(`export class Root { ${body} }`).file, "Root", '{"id":1}');
    assert.match(
      (await update("constructor(public id: 1, public s: string) {} up() { return this.s.trim(); }")).warnings.join(),
      /needs adapting.*this\.s\.trim/,
    );
    await assert.rejects(
      update("s: 1[]; constructor(public id: 1, s: 1[]) { this.s = [...s]; }"),
      /constructor does not cope/,
    );
    await assert.rejects(
      updateClassFromJson(
        project("export class Root { constructor(public a: 1) { Object.freeze(this); } }").file,
        "Root",
        '{"a":1,"b":1}',
      ),
      /freezes/,
    );
  });

  it("refuses what it cannot widen, and warns of a sample of something else", async () => {
    const { file } = project("enum Tone { A }\nexport class Root { constructor(public tone: Tone) {} }");
    await assert.rejects(
      updateClassFromJson(file, "Root", '{"tone": 7}'),
      /Root\.tone: its type does not take 7 at \$\.tone/,
    );
    await assert.rejects(updateClassFromJson(file, "Root", '{"other": 7}'), /none of the keys of Root/);
  });

  it("says when it takes a sample for a map of instances", async () => {
    const { warnings } = await updateClassFromJson(
      project(codeFor({ id: 1 })).file,
      "Root",
      '{"a":{"id":1},"b":{"id":2}}',
    );
    assert.deepEqual(warnings, ["The sample was read as a map, with a Root under a and b."]);
  });

  it("asks for a tag where a new key has the name of a field that is left out", async () => {
    const source = (tag) =>
      `export class Root {\n  /** ${tag} */\n  hits = 0;\n  constructor(public id: number) {}\n}\n`;
    const sample = { id: 1, hits: 5 };
    await assert.rejects(updated(source(""), [], [sample]), /the key "hits".*Tag that field @persist/);
    assert.equal((await updated(source("@persist"), [], [sample])).Root.fromDict(sample).hits, 5);
    assert.equal((await updated(source("@transient"), [], [sample])).Root.fromDict(sample).hits, 0);
  });

  it("keeps a pasted constructor that has come to tidy a value", async () => {
    const source = codeFor({ email: "a" }).replace("fields.email;", "fields.email.trim();");
    const { Root } = await updated(source, [{ email: "a" }], [{ email: "b", age: 1 }]);
    assert.equal(Root.fromDict({ email: " c " }).email, "c");
  });

  it("is json-class update, which takes a list of instances too", () => {
    const { file } = project(codeFor({ id: 1 }));
    assert.match(cli(["update", file, "--class", "Root"], { input: '[{"id":1,"b":2}]' }).stdout, /^\+ {2}b\?: number/m);
  });
});

describe("Updating a base class from JSON", () => {
  it("updates the methods of its subclasses", async () => {
    const made = project(`export class Root { constructor(public a: number) {} }
export class Subclass extends Root { constructor(a: number, public b: string) { super(a); } }
`);
    for (const name of ["Root", "Subclass"]) applied(made, await addDictMethods(made.file, name));
    const { Subclass } = applied(made, await updateClassFromJson(made.file, "Root", ['{"a":1,"new-key":2}']));
    const dict = { a: 1, "new-key": 2, b: "x" };
    assert.deepEqual(Subclass.fromDict(dict).toDict(), dict);
    assert.deepEqual(await checkDictMethods(made.file), []);
  });
});
