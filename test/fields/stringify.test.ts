import assert from "node:assert/strict";
import { addDictMethods } from "../../src/api";
import { addIn, APPLICATION, textAfter } from "../support/application";
import { add, applied, project } from "../support/project";

describe("toJSON for an existing class", () => {
  const harms = {
    'lose the key "done"': "class A { done = false; constructor(public n: number) {} }",
    'rename the key "_n"': "class A { constructor(private _n: number) {} get n() { return this._n; } }",
    "show #pin":
      "class A { #pin: string; constructor(pin: string) { this.#pin = pin; } is(p: string) { return p === this.#pin; } }",
    "throw where at holds plain": "class A { constructor(public at: Date[]) {} }",
    "throw where b holds plain":
      "class A { constructor(public b: B) {} }\nexport class B { constructor(public n: number) {} }",
    "lose the keys that other code assigns":
      "class A { constructor(public n: number) {} }\nexport const mark = (a: A) => Object.assign(a, { seen: true });",
    "lose keys that the class does not declare":
      "class A { n!: number; constructor(init: Partial<A>) { Object.assign(this, init); } }",
  };
  for (const [harm, source] of Object.entries(harms)) {
    it(`is left out where JSON.stringify could ${harm}`, async () => {
      const { A, warnings } = await addIn(APPLICATION, `export ${source}`);
      assert.equal(A.prototype.toJSON, undefined);
      // Only where the key is another, or is missing, would the text not load.
      const missed = /"(_n)"|(#pin)/.exec(harm)?.slice(1).join("");
      assert.equal(/JSON\.stringify does not write A\.(\S+) .*"always"/.exec(warnings)?.[1], missed);
    });
  }

  it("is left out where a subclass in another file has more keys", async () => {
    const { B } = await add({
      "a.ts": "export class A { constructor(public n: number) {} }",
      "b.ts": 'import { A } from "./a";\nexport class B extends A { more = 1; }',
    });
    assert.equal(JSON.stringify(new B(2)), '{"n":2,"more":1}');
  });

  it("is added where it changes nothing, where JSON.stringify threw, and for a tag or a keyCase", async () => {
    for (const [source, options] of [
      ["constructor(public n: number, public tags: Set<string>) {}"],
      ["constructor(public n: bigint, public at: Date) {}"],
      ["/** @transient */ hits = 0; constructor(public n: number) {}"],
      ["constructor(public bornAt: Date) {}", { keyCase: "snake_case" }],
    ]) {
      const { text, warnings } = await textAfter(`export class A { ${source} }`, APPLICATION, options);
      assert.deepEqual([/toJSON\(\)/.test(text), warnings], [true, ""], source);
    }
  });

  it("follows always, later too, and never", async () => {
    const { text, A } = await add("export class A { constructor(public ids: Set<number>) {} }", { toJSON: "never" });
    assert.equal(A.prototype.toJSON, undefined);
    const made = project(text);
    const later = applied(made, await addDictMethods(made.file, "A", { toJSON: "always" }));
    assert.equal(JSON.stringify(new later.A(new Set([1]))), '{"ids":[1]}');
  });

  it("comes with a warning for each #private field that toDict writes", async () =>
    assert.match(
      (await textAfter(`export ${harms["show #pin"]}`)).warnings,
      /A: #pin is private, and toDict writes it/,
    ));
});
