import assert from "node:assert/strict";
import fc from "fast-check";
import { addDictMethods, checkDictMethods, updateDictMethods } from "../../src/api";
import { runs } from "../properties/settings";
import { codeFor } from "../support/generated";
import { add, applied, assertSurvives, edited, project } from "../support/project";

const staleIn = async (source) =>
  (await checkDictMethods(project(source).file)).filter(({ kind }) => kind === "stale").map(({ field }) => field);
const unattended = async (source) => {
  const made = project(source);
  const { files, warnings } = await updateDictMethods(made.file);
  return {
    text: files[made.file] ?? source,
    warnings: warnings.join(),
    load: () => applied(made, { files, warnings }),
  };
};

describe("An unattended update", () => {
  const SECRET = "constructor(public id: number, private pinHash: string) {}\n  toDict() { return { id: this.id }; }";

  it("leaves a hand-written toDict alone, and Add refuses one that lacks what the constructor needs", async () => {
    for (const head of ["class A", "abstract class A"]) {
      const source = `export ${head} {\n  ${SECRET}\n}\n`;
      const { text, warnings } = await unattended(source);
      assert.deepEqual([text, warnings], [source, ""]);
    }
    const { file } = project(`export class A {\n  ${SECRET}\n}\nexport class B { constructor(public a: A) {} }`);
    for (const name of ["A", "B"]) await assert.rejects(addDictMethods(file, name), /hand-written toDict .* "pinHash"/);
  });

  it("adds no method to a class that a new field holds", async () => {
    const { text } = await add(
      "export class B { constructor(public n: number) {} }\nexport class A { constructor(public n: string) {} }",
    );
    const source = edited(text, ["public n: string", "public n: string, public b: B"]);
    assert.equal((await unattended(source)).text, source);
    assert.deepEqual(await staleIn(source), ["b"]);
  });

  it("follows a retyped field under the user's names for the locals", async () => {
    const { text } = await add("export class A { constructor(public id: number) {} }", { updateFromDict: true });
    const end = text.indexOf("function ");
    const renamed =
      text
        .slice(0, end)
        .replace(/\bdict\b/g, "raw")
        .replace(/\bvalue\b/g, "json")
        .replaceAll("changes", "patch") + text.slice(end);
    assert.deepEqual(await staleIn(renamed), []);
    const { A } = (await unattended(edited(renamed, ["id: number", "id: number | null, public at: Date"]))).load();
    const a = new A(null, new Date(1));
    assertSurvives(a);
    a.updateFromDict({ id: 2 });
    assert.equal(a.id, 2);
  });

  it("takes toString for ours beside the read of a bigint", async () => {
    const { text } = await add("export class A { constructor(public id: bigint) {} }");
    assertSurvives(new ((await unattended(edited(text, ["id: bigint", "id: number"]))).load().A)(1));
  });

  it("reports an edited pair that would write what it then rejects", async () => {
    const own = edited(codeFor({ note: "x" }), ["note: this.note,", 'note: this.note === "" ? "-" : this.note,']);
    assert.deepEqual(await staleIn(own), []);
    for (const wider of ["null", "number"]) {
      assert.deepEqual(await staleIn(edited(own, ["note: string", `note: string | ${wider}`])), ["note"]);
    }
  });

  it("keeps an edited function for a recursive type", async () => {
    const { text } = await add(
      "interface Tree { n: number; kids: Tree[] }\nexport class A { constructor(public tree: Tree) {} }",
    );
    for (const edit of [
      ["n: value.n", "n: Math.round(value.n)"],
      ["writeTree(this.tree)", "writeTree({ ...this.tree, n: 0 })"],
    ]) {
      assert.deepEqual(await staleIn(edited(text, edit)), []);
    }
    assert.deepEqual(await staleIn(edited(text, ["n: number", "n: string"])), [undefined]);
  });

  describe("with a guard, a label or updateFromDict edited", () => {
    let base;
    before(async () => {
      const source = 'export class A {\n  theme: string = "x";\n  mode!: "a" | "b";\n  status!: string;\n}\n';
      ({ text: base } = await add(source, { updateFromDict: true, unknownKeys: "reject" }));
    });
    const GUARD = ['dict["theme"] !== undefined', 'dict["theme"] != null'];
    const LABEL = ['asString(dict["status"], "status")', 'asString(dict["status"], "The status")'];

    it("finds nothing stale", async () => {
      for (const edit of [
        GUARD,
        LABEL,
        ['if (dict["theme"] !== undefined) ', ""],
        [/result.status = (.*);/, "const status = $1;\n    result.status = status;"],
        ['asOptional(dict["status"], "status"', 'asOptional(dict["state"], "state"'],
        ['asOptional(dict["status"], "status", asString)', 'asString(dict["status"], "status")'],
        [/(asOptional.*)oneOf\("a", "b"\)/, '$1oneOf("b")'],
        ["status: this.status", 'status: "***"'],
        ['["theme", ', '["_links", "theme", '],
      ]) {
        assert.deepEqual(await staleIn(edited(base, edit)), [], String(edit));
      }
    });

    it("still sees the field change", async () => {
      for (const [edit, change, field] of [
        [GUARD, ['theme: string = "x"', "theme: number = 1"], "theme"],
        [GUARD, ["theme: string", "theme: string | number"], "theme"],
        [LABEL, ["status!: string", "status!: string | null"], "status"],
        [LABEL, ["status!: string", "status?: string"], "status"],
      ]) {
        assert.deepEqual(await staleIn(edited(base, edit, change)), [field], String(change));
      }
      const { text } = await unattended(edited(base, GUARD, ['theme: string = "x"', "theme: number = 1"]));
      assert.match(text, /!= null\) result.theme = asNumber/);
    });

    it("does not put back a deleted assignment", async () => {
      const source = edited(base, [/if \(changes.status.*/, ""], ["status!: string", "status!: string | null"]);
      assert.equal((await unattended(source)).text, source);
    });
  });

  describe("after any hand edit of an entry", () => {
    const FIELDS = {
      id: "number",
      note: "string",
      at: "Date",
      tags: "string[]",
      pet: "Pet",
      born: "Date | null",
      ids: "Set<bigint>",
    };
    /** Each gives code that compiles. `same` is a function of the user's. */
    const WRITES = [
      (code) => `same(${code})`,
      (code) => `String(${code})`,
      (code) => `[${code}]`,
      (code) => `{ value: ${code} }`,
      (code) => `(${code}) as unknown`,
      (code) => `this.note === "" ? null : (${code})`,
      (_, name) => `this.${name}?.toString()`,
      (_, name) => `this.${name}`,
      () => '"hidden"',
      () => "this.id",
      () => undefined,
    ];
    const READS = [
      (code) => `same(${code})`,
      (code) => `[${code}][0]!`,
      (code, _, type) => `${code} as ${type}`,
      (_, name, type) => `dict["${name}"] as ${type}`,
      (code, name) => code.replace(`], "${name}"`, '], "another label"'),
      (code, name) => code.replaceAll(`"${name}"`, '"other_key"'),
      (code, name) => code.replace(`dict["${name}"]`, `dict["${name}"] ?? dict["old"]`),
    ];
    let base;
    before(async () => {
      const parameters = Object.entries(FIELDS).map(([name, type]) => `public ${name}: ${type},`);
      ({ text: base } = await add(`export const same = <T>(value: T): T => value;
export class Pet { constructor(public name: string) {} }
export class A {\n  constructor(${parameters.join(" ")} /* more */) {}\n}`));
    });

    it("keeps that edit, also while it follows a new field", () => {
      const holds = async (name, [isWrite, change], grows) => {
        const line = new RegExp(isWrite ? `^( +${name}: )(.*),\\n` : `^( +)(as\\w+\\(dict\\["${name}"\\].*),\\n`, "m");
        const [old, head, code] = line.exec(base);
        const changed = change(code, name, FIELDS[name]);
        const mine = changed === undefined ? "" : `${head}${changed},\n`;
        const source = base.replace(old, () => mine).replace("/* more */", grows ? "public more: boolean" : "");
        const { text } = await unattended(source);
        if (!grows) assert.equal(text, source);
        assert.ok(mine === "" ? !line.test(text) : text.includes(mine), text);
      };
      const edits = [...WRITES.map((change) => [true, change]), ...READS.map((change) => [false, change])];
      return fc.assert(
        fc.asyncProperty(fc.constantFrom(...Object.keys(FIELDS)), fc.constantFrom(...edits), fc.boolean(), holds),
        runs(60),
      );
    });
  });
});
