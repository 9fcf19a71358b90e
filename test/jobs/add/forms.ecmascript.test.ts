import assert from "node:assert/strict";
import fs from "node:fs";
import { addDictMethods, checkDictMethods, updateClassFromJson, updateDictMethods } from "../../../src/api";
import { add, applied, assertSurvives, edited, project } from "../../support/project";

const STATIC = { methods: "static" };
const CLASS = "export class A { constructor(public id: number, public name: string) {} }\n";

describe("The static form", () => {
  const users = {
    "a literal": { "use.ts": 'import type { A } from "./a";\nexport const a: A = { id: 1, name: "" };' },
    "a type made from the class, two files away": {
      "draft.ts": 'import type { A as B } from "./a";\nexport type Draft = Omit<B, "id">;',
      "use.ts": 'import type { Draft } from "./draft";\nexport const draft: Draft = { name: "" };',
    },
    "the argument of a method": {
      "store.ts": 'import type { A } from "./a";\nexport default class { save(a: A) { return a; } }',
      "use.ts": 'import Keeper from "./store";\nnew Keeper().save({ id: 1, name: "" });',
    },
    "a spread": { "use.ts": 'import type { A } from "./a";\nexport const next = (a: A): A => ({ ...a, id: 2 });' },
  };
  for (const [use, files] of Object.entries(users)) {
    it(`is written where an instance method would break ${use}`, async () => {
      const { A, warnings } = await add({ "a.ts": CLASS, ...files });
      assert.deepEqual(Object.getOwnPropertyNames(A.prototype), ["constructor"]);
      assert.deepEqual(A.toDict({ id: 1, name: "x" }), { id: 1, name: "x" });
      const line = files["use.ts"].split("\n")[1];
      assert.ok(
        warnings.includes(`A gets a static toDict, as with an instance method the code \`${line}\` in use.ts would`),
        warnings,
      );
    });
  }

  it("is written where the constructor's type comes from the class", async () => {
    const { A, warnings } = await add("export class A { n: number; constructor(p: Required<A>) { this.n = p.n; } }");
    assertSurvives(new A({ n: 1 }));
    assert.match(warnings, /its own constructor/);
  });

  it("is written for another package of the workspace, which imports the class as it was last built", async () => {
    const manifest = { name: "@acme/models", types: "dist/a.d.ts" };
    const { at, file } = project({
      "models/src/a.ts": CLASS,
      "models/dist/a.d.ts": "export declare class A { id: number; name: string; }",
      "models/package.json": JSON.stringify(manifest),
      "app/use.ts": 'import type { A } from "@acme/models";\nexport const a: A = { id: 1, name: "" };',
      "app/holder.ts": 'import { A } from "@acme/models";\nexport class H { constructor(public a: A) {} }',
      "app/package.json": "{}",
      "package.json": '{ "workspaces": ["*"] }',
      "node_modules/@acme/.keep": "",
    });
    fs.symlinkSync(at("models"), at("node_modules/@acme/models"), "junction");
    assert.match((await addDictMethods(file, "A")).warnings.join(), /static toDict.*`export const a: A.*` in use\.ts/);
    await assert.rejects(addDictMethods(at("app/holder.ts"), "H"), /add them in .*src\/a\.ts, and build it again/);
  });

  it("is only for the classes that need it, and their holders call it", async () => {
    const { A, P, text } = await add(`export class P { constructor(public at: Date) {} }
      export class A { constructor(public all: P[], public one: P | null) {} }
      export const zero: P = { at: new Date(0) };`);
    assert.match(text, /P\.toDict\(this\.one\)/);
    assertSurvives(new A([new P(new Date(1))], null));
    assert.deepEqual(new A([], { at: new Date(0) }).toDict().one, { at: "1970-01-01T00:00:00.000Z" });
  });

  it("tells plain objects in a union apart by their tag", async () => {
    const { A } = await add(
      `export class Van { readonly kind = "van"; constructor(public load: number) {} }
      export class Bike { readonly kind = "bike"; constructor(public gears: number) {} }
      export class A { constructor(public fleet: (Van | Bike | string)[]) {} }`,
      STATIC,
    );
    const fleet = [{ kind: "van", load: 1 }, { kind: "bike", gears: 2 }, "feet"];
    assert.deepEqual(A.toDict({ fleet }), { fleet });
  });

  it("serves subclasses, private fields, generics and updateFromDict", async () => {
    const { A, Dog, Cat, Box } = await add(
      `export abstract class Pet { #id: number; constructor(id: number) { this.#id = id; } get id() { return this.#id; } }
      export class Dog extends Pet { readonly kind = "dog"; }
      export class Cat extends Pet { readonly kind = "cat"; }
      export class Box<T> { constructor(public values: T[]) {} }
      export class Empty {}
      export class A { constructor(public pets: Pet[], public days: Box<Date>, public none?: Empty) {} }`,
      { ...STATIC, updateFromDict: true },
    );
    const a = new A([new Dog(1), new Cat(2)], new Box([new Date(1)]));
    assertSurvives(a);
    A.updateFromDict(a, { pets: [{ kind: "cat", id: 7 }] });
    assert.equal(a.pets[0].id, 7);
  });

  it("is kept in step, is passed on to a subclass, and is updated from JSON", async () => {
    const { text } = await add(
      `export class B { constructor(public n: number) {} }\n${CLASS.replace("name: string", "b: B")}`,
      STATIC,
    );
    const made = project(
      edited(text, ["b: B", "b: B[]"], ["export class A", "export class C extends B { more = 1; }\n$&"]),
    );
    assert.deepEqual(
      (await checkDictMethods(made.file)).map(({ field, message }) => field ?? message.split(",")[0]),
      ["b", "A holds B: C comes back as a plain B"],
    );
    applied(made, await updateDictMethods(made.file));
    applied(made, await addDictMethods(made.file, "C", { allFields: true }));
    const sample = { id: 1, b: [{ n: 1, note: "x" }] };
    const { A, C } = applied(made, await updateClassFromJson(made.file, "A", JSON.stringify(sample)));
    assert.deepEqual(A.toDict(A.fromDict(sample)), sample);
    assert.equal(C.prototype.toDict, undefined);
  });
});
