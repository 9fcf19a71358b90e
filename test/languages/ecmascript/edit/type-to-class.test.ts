import assert from "node:assert/strict";
import { checkDictMethods, convertTypeToClass } from "../../../../src/api";
import { outline } from "../../../../src/api/jobs";
import { applied, project } from "../../../support/project";

async function converted(source, name = "A") {
  const made = project(source);
  const result = applied(made, await convertTypeToClass(made.file, name));
  assert.deepEqual(await checkDictMethods(made.file), []);
  return result;
}

const SHAPES = `export interface Circle { kind: "circle"; radius: number }
export type A = Circle | { kind: "square"; at: Date } | { kind: "dot" };
`;

describe("Converting a type", () => {
  it("puts a class in its place, with what it inherits from another file", async () => {
    const { A, text, warnings } = await converted({
      "main.ts": `import type { Base } from "./base.js";
/** A user. */
export interface A extends Readonly<Omit<Base<Date>, "secret">> {
  /** @deprecated Use id. */
  "user-name"?: string;
  friends: A[];
}
export const parse = (text: string) => JSON.parse(text) as A;
`,
      "base.ts":
        'export type Role = "a" | "b";\nexport interface Base<T> { at: T; role?: Role | null; secret: string }',
    });
    const dict = { at: "2030-01-01T00:00:00.000Z", role: null, friends: [] };
    const user = A.fromDict({ ...dict, "user-name": "n", friends: [dict] });
    assert.ok(user.friends[0] instanceof A && user.at instanceof Date);
    assert.deepEqual(user.toDict(), { ...dict, "user-name": "n", friends: [dict] });
    assert.match(
      text,
      /A user. \*\/\nexport class A implements.*readonly role\?: Role \| null;\n {2}\/\*\* @deprecated/s,
    );
    assert.match(warnings, /^A cast to A in main.ts/);
  });

  it("goes beside a type that another file builds plain objects of", async () => {
    const { AClass, text, warnings } = await converted({
      "main.ts": "export type A<T extends object> = Partial<{ next: string }> & { items: T[] };\n",
      "use.ts": 'import type { A } from "./main.js";\nexport const page: A<Date> = { items: [] };\n',
    });
    assert.match(text, /^export type A.*class AClass<T extends object> implements A<T>/s);
    assert.match(warnings, /A stays, and AClass is beside it.*const page.* in use.ts/);
    assert.deepEqual(AClass.fromDict({ items: [0] }, (item) => new Date(item)).items, [new Date(0)]);
  });

  it("gives each variant of a tagged union a class", async () => {
    const { A, Circle, DotA } = await converted(SHAPES);
    assert.deepEqual(A.fromDict({ kind: "circle", radius: 1 }), new Circle({ radius: 1 }));
    assert.deepEqual(A.fromDict({ kind: "dot" }), new DotA());
    assert.throws(() => A.fromDict({ kind: "line" }), /kind/);
  });

  it("puts those beside a union that is in use", async () => {
    const { AClass, SquareA } = await converted(`${SHAPES}export const dot: A = { kind: "dot" };\n`);
    assert.ok(AClass.fromDict({ kind: "square", at: "2030-01-01T00:00:00Z" }) instanceof SquareA);
  });

  it("gives a variant only the type parameters that it uses", async () => {
    const { NotOkA, text } = await converted("export type A<T> = { ok: true; value: T } | { ok: false; why: string };");
    assert.match(text, /type A<T> = OkA<T> \| NotOkA;/);
    assert.deepEqual(NotOkA.fromDict({ ok: false, why: "" }).toDict(), { ok: false, why: "" });
  });

  for (const [source, message] of [
    ["interface A { run(): void; (): void }", /the method run and its call signature/],
    ["interface A { [key: string]: number }", /index signature/],
    ["interface B extends Gone {}\ninterface A extends B { a: 1 }", /Gone cannot be found/],
    ["type A = { a: 1 } | { b: 1 }", /no property tells its members apart/],
    ["type A = string[]", /string\[\] is no object type/],
    ["interface B { a: 1 }", /no interface or type alias A.* It has B\./],
  ]) {
    it(`refuses ${source.split("\n").at(-1)}`, () =>
      assert.rejects(convertTypeToClass(project(source).file, "A"), { name: "JsonClassError", message }));
  }

  it("is offered only for what may be plain data", () => {
    const text = `${SHAPES}type B = "a" | "b"; type C = Record<string, 1>; interface D { run(): void }`;
    const { types } = outline({ file: "/a.ts", unsaved: { "/a.ts": text } });
    assert.deepEqual(
      types.map(({ name }) => name),
      ["Circle", "A"],
    );
  });
});
