import assert from "node:assert/strict";
import { assertOutput } from "../../../../support/generated";
import { add, assertSurvives, copyOf } from "../../../../support/project";

const inClass = (body) => `export class A { ${body} }`;

describe("fromDict calls the constructor", () => {
  // the class's body, then lists of arguments
  const cases = {
    "with a rest parameter": [
      "xs: Date[]; constructor(public id: string, ...xs: Date[]) { this.xs = xs; }",
      ["a"],
      ["a", new Date(1)],
    ],
    "with an options object": [
      "a: number; b?: Date | undefined; constructor({ a = 1, deep }: { a?: number; deep: { b?: Date } }) { this.a = a; this.b = deep.b; }",
      [{ deep: {} }],
      [{ a: 0, deep: { b: new Date(1) } }],
    ],
    "with Object.assign": [
      "a = 1; b?: string; now = Date.now; constructor(init: Partial<A> = {}) { Object.assign(this, init); }",
      [],
      [{ a: 2, b: "b" }],
    ],
    "with a Partial that leaves optional fields unset": [
      "id!: number; at?: Date; constructor(init?: Partial<A>) { Object.assign(this, init); }",
      [{ id: 1 }],
    ],
    "with null for an absent parameter": [
      "a: string | null; constructor(a?: string) { this.a = a ?? null; }",
      [],
      ["a"],
    ],
    "with a list for a Set": [
      "a: Set<Date>; b: number[]; constructor(a: Date[], b: Set<number>) { this.a = new Set(a); this.b = [...b]; }",
      [[new Date(1)], new Set([1])],
    ],
    "with the overload that fits": [
      "constructor(); constructor(a: number, b: string); constructor(public a = 0, public b = '') {}",
      [],
      [1, "b"],
    ],
    "and restores what an optional lost parameter gave": [
      "size: number; constructor(scale = 1, public id = '') { this.size = scale * 10; }",
      [3, "a"],
    ],
    "and restores a second field that holds the parameter": [
      "now: number; readonly first: number; constructor(n: number) { this.now = this.first = n; this.tick(); } tick() {}",
      [1],
    ],
  };
  for (const [name, [body, ...examples]] of Object.entries(cases)) {
    it(name, async () => {
      const { A } = await add(inClass(body));
      for (const values of examples) assertSurvives(new A(...values));
    });
  }

  it("of a class with a type parameter that no field has", async () => {
    const { A } = await add(
      "export class A<Unit, T> { constructor(public item: T) {} as(unit: Unit) { return unit; } }",
    );
    assert.equal(A.fromDict({ item: "1" }, String, Number).item, 1);
  });

  it("when it is private, and in a class expression", async () => {
    const { A } = await add("export const A = class { private constructor(readonly n: number) {} };");
    assertSurvives(A.fromDict({ n: 1 }));
  });

  it("in JavaScript without types, and says that nothing is checked", async () => {
    const { A, warnings } = await add(
      { "main.js": inClass("constructor(a, { b }) { this.a = a; this.b = b; this.c = 0; }") },
      { flags: { allowJs: true, noEmit: true, types: [] } },
    );
    assert.deepEqual(copyOf(new A(1, { b: [2] })).toDict(), { a: 1, b: [2] });
    assert.match(warnings, /a and b are not checked by fromDict/);
  });

  const UNCHECKED = { flags: { allowJs: true, noEmit: true, types: [] } };
  for (const body of [
    "constructor({ id, tags = [] } = {}) { this.id = id; this.tags = tags; }",
    "constructor(o = {}) { this.id = o.id; this.tags = o.tags; }",
    "id = null; tags = []; constructor(o) { this.id = o.id ?? null; this.tags = o.tags; }",
  ]) {
    it(`in JavaScript whose first values promise nothing: ${body}`, async () => {
      const { A } = await add({ "main.js": inClass(body) }, UNCHECKED);
      assert.deepEqual(copyOf(new A({ id: 1, tags: ["a"] })).toDict(), { id: 1, tags: ["a"] });
    });
  }

  it("in JavaScript with null as a default", async () => {
    const { A } = await add({ "main.js": inClass("constructor(owner = null) { this.owner = owner; }") }, UNCHECKED);
    for (const a of [new A(), new A("x")]) assertSurvives(a);
  });

  it("unless it copies keys that nothing declares", () =>
    assert.rejects(
      add(
        { "main.js": inClass("constructor(data) { Object.assign(this, data); }") },
        { ...UNCHECKED, allFields: true },
      ),
      /Declare the fields/,
    ));

  it("in JavaScript with JSDoc generics", async () => {
    const { A, Box } = await add({
      "main.js": `/** @template T */
export class Box {
/** @param {T} item */
constructor(item) { this.item = item; } }
export class A {
/** @param {Box<Date>} box @param {Set<"a" | "b">} [tags] */
constructor(box, tags) { this.box = box; this.tags = tags; } }`,
    });
    assertSurvives(new A(new Box(new Date(1)), new Set(["a"])));
  });
});

describe("All fields", () => {
  it("assigns readonly, private and optional ones, and keeps defaults for absent keys", async () => {
    const body =
      "readonly seen: Date[] = []; #n = 0; private p: string | undefined = 'p'; o?: number; constructor(public id: string) {} set() { this.#n++; this.p = undefined; } get all() { return [this.#n, this.p]; }";
    const { A } = await add(inClass(body), { allFields: true });
    const a = new A("a");
    a.seen.push(new Date(1));
    a.set();
    assertSurvives(a);
    assert.deepEqual([copyOf(a).all, A.fromDict({ id: "a" }).seen], [[1, undefined], []]);
  });

  it("leaves out a reference back to the holder", async () => {
    const { A, warnings } = await add(
      inClass("up?: A; kids: A[] = []; adopt(kid: A) { kid.up=this; this.kids.push(kid); }"),
    );
    const a = new A();
    a.adopt(new A());
    assert.deepEqual(a.toDict(), { kids: [{ kids: [] }] });
    assert.match(warnings, /A\.up is left out: it points back/);
  });

  it("restores constants too when the constructor cannot run", async () => {
    const { A } = await add(
      inClass(
        "readonly kind = 'a'; readonly v = 2; private n: number; o?: Date | undefined; constructor(s: string) { this.n = s.length; } get m() { return this.n; }",
      ),
      { allFields: true },
    );
    assertSurvives(new A("abc"));
  });

  it("cannot do without the constructor where there are #private fields", () =>
    assert.rejects(
      add(inClass("#n: number; constructor(s: string) { this.#n = s.length; }"), { allFields: true }),
      /parameter "s".*cannot help.*#n/,
    ));

  it("is the remedy for an option in an object that may be left out", async () => {
    const source = inClass("d; constructor(o: { c?: { d: string } }) { this.d = o.c?.d; }");
    await assert.rejects(add(source), { remedy: "allFields", message: /field "d"/ });
    assertSurvives(new (await add(source, { allFields: true })).A({}));
  });

  it("is the remedy for a lost parameter", () =>
    assert.rejects(add(inClass("n: number; constructor(o: { n: number; m: 1 }) { this.n = o.n; }")), {
      remedy: "allFields",
      message: /"o\.m"/,
    }));
});

describe("Inheritance", () => {
  it("keeps the keys of a base that has the methods, and overrides them", async () => {
    const first = await add(
      "export class Base { constructor(private partNo: string) {} get no() { return this.partNo; } }",
      { className: "Base", keyCase: "snake_case" },
    );
    const { A, text } = await add(
      `${first.text}\nexport class A extends Base { constructor(no: string, public toothCount: number) { super(no); } }`,
    );
    assert.deepEqual(new A("g", 9).toDict(), { part_no: "g", tooth_count: 9 });
    assertSurvives(new A("g", 9));
    assert.match(text, /static override fromDict.*\.\.\.super\.toDict\(\)/s);
    assert.equal(text.match(/toJSON/g).length, 1);
  });

  it("gives an abstract base a toDict for its #private field", async () => {
    const { A, Base } = await add(
      "export abstract class Base { #id: string; constructor(id: string) { this.#id = id; } get id() { return this.#id; } }\nexport class A extends Base {}",
    );
    assert.equal(copyOf(new A("a")).id, "a");
    assert.equal(Base.fromDict, undefined);
  });

  it("takes the type arguments that the subclass gives its base", async () => {
    const { A } = await add(
      "class Base<T> { constructor(protected items: T[]) {} }\nexport class A extends Base<Date> {}",
    );
    assertSurvives(new A([new Date(1)]));
  });

  it("marks a subclass's own method as an override, and warns of subclasses without any", async () => {
    const { warnings } = await add(
      "export class A { n = 1; }\nexport class B extends A { toJSON() { return { b: 1 }; } }",
    );
    assert.match(warnings, /Add the methods to B too/);
  });

  it("lets a generic class extend one that has the methods", async () => {
    const base = await add("export class Base { id = 1; }", { className: "Base" });
    const { A } = await add(`${base.text}export class A<T> extends Base { constructor(public item: T) { super(); } }`);
    assert.deepEqual(A.fromDict({ item: "5" }, Number).item, 5);
  });

  const PAGES = {
    "main.ts": `export class Page<T> { constructor(public items: T[]) {} }
      export class A extends Page<Date> { constructor(items: Date[], public cursor: string) { super(items); } }`,
    "main.js": `/** @template T */
      export class Page {
        /** @param {T[]} items */
        constructor(items) { this.items = items; }
      }
      /** @extends {Page<Date>} */
      export class A extends Page {
        /** @param {Date[]} items @param {string} cursor */
        constructor(items, cursor) { super(items); this.cursor = cursor; }
      }`,
  };
  for (const [file, source] of Object.entries(PAGES)) {
    for (const [first, second] of [
      ["Page", "A"],
      ["A", "Page"],
    ]) {
      it(`lets a class give a generic base its type argument, in ${file}, with ${first} first`, async () => {
        const half = await add({ [file]: source }, { className: first });
        const { A, Page, text } = await add({ [file]: half.text }, { className: second });
        assertSurvives(new A([new Date(0)], "c"));
        assert.deepEqual(Page.fromDict({ items: ["1"] }, Number), new Page([1]));

        const grown = text.replace(/(public )?cursor(: string\)|;)/, (_, isTyped) =>
          isTyped ? "public cursor: string, public n = 0)" : "cursor;\n/** @persist */\nthis.n = 0;",
        );
        const updated = await add({ [file]: grown });
        assert.equal(updated.A.fromDict({ items: [], cursor: "c", n: 2 }).toDict().n, 2);
        assert.equal(updated.text.split("two signatures").length, 2);
      });
    }
  }

  it("works for an Error", async () => {
    const { A } = await add(
      "export class A extends Error { constructor(text: string, public code: number) { super(text); } }",
    );
    assert.deepEqual(copyOf(new A("m", 1)).toDict(), { message: "m", code: 1 });
  });

  it("is refused from a collection", () =>
    assert.rejects(add("export class A extends Map<string, 1> {}"), /extends Map/));
});

describe("Keys", () => {
  it("stay apart for x and _x, and may be any text", async () => {
    const { A } = await add(
      inClass('_x = 1; x = 2;\n/** @jsonKey "a b" */\ny = 3;\n/** @jsonKey __proto__ */\nz = 4;'),
    );
    assert.equal(JSON.stringify(new A()), '{"_x":1,"x":2,"a b":3,"__proto__":4}');
    assertSurvives(new A());
  });

  it("may not repeat", () =>
    assert.rejects(
      add(inClass("/** @jsonKey k */ a = 1; /** @jsonKey k */ b = 1;")),
      /"a" and "b" both have the key "k"/,
    ));

  it("that are unknown can be kept or rejected", async () => {
    const source = inClass("constructor(public a: number) {}");
    assert.deepEqual((await add(source, { unknownKeys: "keep" })).A.fromDict({ a: 1, b: 2 }).toDict(), { a: 1, b: 2 });
    const { A } = await add(source, { unknownKeys: "reject" });
    assert.throws(() => A.fromDict({ a: 1, b: 2 }), /b: expected no such key/);
  });
});

describe("updateFromDict", () => {
  const source = `export class A {
  /** @persist */
  note?: string;

  constructor(
    readonly id: string,
    public at: Date | null,
    public tries = 3,
  ) {}
}
`;

  it("sets the writable fields that are given, or none", async () => {
    const { A, text } = await add(source, { updateFromDict: true });
    const a = new A("a", new Date(1));
    a.updateFromDict({ id: "b", at: null, note: "n" });
    assert.throws(() => a.updateFromDict({ note: "m", tries: "many" }), /tries/);
    assert.deepEqual(a.toDict(), { id: "a", at: null, tries: 3, note: "n" });
    assertOutput("added.ts.txt", text);
  });
});
