import assert from "node:assert/strict";
import { throughJson } from "../../../../support/compile";
import { add, assertSurvives } from "../../../../support/project";

const holding = (type, declarations = "") => `${declarations}\nexport class A { constructor(public x: ${type}) {} }`;
const AT = new Date(5);
const ISO = AT.toISOString();

describe("The type of a field", () => {
  // type, declarations, then for each example a value and its JSON form
  const rows = [
    ["URL", "", [new URL("https://a.example/b"), "https://a.example/b"]],
    ["Readonly<Date> | null", "", [AT, ISO], [null, null]],
    ["readonly (readonly [string, bigint])[]", "", [[["a", -1n]], [["a", "-1"]]]],
    [
      "[Date, ...Date[]]",
      "",
      [
        [AT, AT],
        [ISO, ISO],
      ],
    ],
    [
      "[string, Date?]",
      "",
      [["a"], ["a"]],
      [
        ["a", AT],
        ["a", ISO],
      ],
    ],
    ["Right", "enum Right { Read = 1 << 0, Write = 1 << 1 }", [3, 3]],
    ["object", "", [{ a: 1 }, { a: 1 }]],
    [
      "(Date | undefined)[]",
      "",
      [
        [undefined, AT],
        [null, ISO],
      ],
    ],
    ["ReadonlyMap<string, Set<Date>>", "", [new Map([["__proto__", new Set([AT])]]), { ["__proto__"]: [ISO] }]],
    ["Map<Id, number>", "type Id = string & { brand: 1 };", [new Map([["k", 1]]), { k: 1 }]],
    ["Map<Date, boolean>", "", [new Map([[AT, true]]), [[ISO, true]]]],
    ["Map<Tone, 1>", "enum Tone { Low = 'low', High = 'high' }", [new Map([["low", 1]]), { low: 1 }]],
    ["Record<number, Date>", "", [{ 1: AT }, { 1: ISO }]],
    ["Record<Id, Date>", "type Id = string & { brand: 1 };", [{ k: AT }, { k: ISO }]],
    ["Partial<Record<'a' | 'b-c', Date>>", "", [{ "b-c": AT }, { "b-c": ISO }]],
    ["Id[]", "declare const brand: unique symbol; type Id = number & { [brand]: 'id' };", [[1], [1]]],
    ["`id-${number}` | 'none'", "", ["id-1", "id-1"]],
    [
      "Level | Only | false",
      "enum Level { A, 'b c' } enum Only { One = 'one' }",
      [1, 1],
      ["one", "one"],
      [false, false],
    ],
    ["Geo.Unit", "namespace Geo { export enum Unit { M, Km } }", [1, 1]],
    [
      "number | Date | readonly string[] | { at: Date } | null",
      "",
      [1, 1],
      [AT, ISO],
      [["a"], ["a"]],
      [{ at: AT }, { at: ISO }],
      [null, null],
    ],
    [
      "Shape | string",
      "type Shape = { kind: 'a'; at: Date } | { kind: 'b' | 'c'; n: bigint };",
      [
        { kind: "c", n: 1n },
        { kind: "c", n: "1" },
      ],
      ["s", "s"],
    ],
    [
      "{ ok: true; at: Date } | { ok: false }",
      "",
      [
        { ok: true, at: AT },
        { ok: true, at: ISO },
      ],
      [{ ok: false }, { ok: false }],
    ],
    [
      "{ id: 1; at: Date } | { id: 1 }",
      "",
      [
        { id: 1, at: AT },
        { id: 1, at: ISO },
      ],
      [{ id: 1 }, { id: 1 }],
    ],
    ["{ a: 1 } & { b: Date | undefined }", "", [{ a: 1, b: undefined }, { a: 1 }]],
    [
      "Tree<Date>",
      "interface Tree<T> { at: T; kids?: Tree<T>[] }",
      [
        { at: AT, kids: [{ at: AT }] },
        { at: ISO, kids: [{ at: ISO }] },
      ],
    ],
    [
      "Json",
      "type Json = string | number | boolean | null | Json[] | { [key: string]: Json };",
      [{ a: [1, null, { b: "" }] }, { a: [1, null, { b: "" }] }],
    ],
    [
      "Expr",
      "type Expr = Sum | Num; interface Sum { op: '+'; of: Expr[] } interface Num { op: 'n'; n: bigint }",
      [
        { op: "+", of: [{ op: "n", n: 1n }] },
        { op: "+", of: [{ op: "n", n: "1" }] },
      ],
    ],
    [
      "{ id: string; [key: string]: unknown }",
      "",
      [
        { id: "a", b: 1 },
        { id: "a", b: 1 },
      ],
    ],
  ];
  for (const [type, declarations, ...examples] of rows) {
    it(`can be ${type}`, async () => {
      const { A } = await add(holding(type, declarations));
      for (const [value, json] of examples) {
        assert.deepEqual(new A(value).toDict(), { x: json });
        assertSurvives(new A(value));
      }
      assert.throws(() => A.fromDict({ x: Symbol() }), /^TypeError: x/);
    });
  }

  const refused = {
    "bigint | string": /field "x", string and bigint look the same in JSON\. Narrow the type/,
    "{ a?: 1 } | { b?: 1 }": /look the same/,
    "(null | undefined)[]": /look the same/,
    RegExp: /needs the field "x", and it holds RegExp, which has no JSON form/,
    "{ run(): void }": /no JSON form as it has methods/,
    symbol: /no JSON form/,
    Missing: /type of the field "x" cannot be found/,
    "Missing[]": /type of the field "x" cannot be found/,
  };
  for (const [type, message] of Object.entries(refused)) {
    it(`cannot be ${type}`, () => assert.rejects(add(holding(type)), message));
  }

  it("can be a number that the class makes infinite", async () => {
    const { A } = await add(
      "export class A { low: number | null; constructor(public high = Infinity, { floor = -Infinity }: { floor?: number | null } = {}) { this.low = floor; } }",
    );
    assert.deepEqual(new A().toDict(), { low: "-Infinity", high: "Infinity" });
    for (const a of [new A(), new A(NaN, { floor: null }), new A(1, { floor: 2 })]) assertSurvives(a);
  });

  it("can be a class whose own fromJSON needs more than the value", async () => {
    const { A, Doc } = await add(
      holding(
        "Doc",
        "export class Doc { n = 1; static fromJSON(a: 1, b: 2) { return a + b; } toJSON() { return 1; } }",
      ),
    );
    assertSurvives(new A(new Doc()));
  });

  it("can be a generic class of any, with a constraint in JSDoc", async () => {
    const { A, Box } = await add({
      "main.js":
        "/** @template {object} T */\nexport class Box {\n/** @param {T} v */\nconstructor(v) { this.v = v; } }\nexport class A {\n/** @param {Box<any>} x */\nconstructor(x) { this.x = x; } }",
    });
    assertSurvives(new A(new Box({ n: 1 })));
  });

  for (const constraint of ["", " extends { n: number }", " extends Named", " extends unknown"]) {
    it(`can be a Box<any> that both takes and gives its T${constraint}`, async () => {
      const { A, Box } = await add(
        holding(
          "Box<any>",
          `export interface Named { n: number }
          export class Box<T${constraint}> { onChange?: (v: T) => void; constructor(public v: T) {} }`,
        ),
      );
      assertSurvives(new A(new Box({ n: 1 })));
    });
  }

  it("is the parameter's where that says more than Box<any>", async () => {
    const { A, Box } = await add(`export class Box<T> { constructor(public v: T) {} }
      export class A { x: Box<any>; constructor(x: Box<Date>) { this.x = x; } }`);
    assertSurvives(new A(new Box(new Date(0))));
  });

  it("ends on a type that grows for ever", () =>
    assert.rejects(add(holding("G<1>", "interface G<T> { next: G<T[]> }")), /too large/));

  it("is left out with a warning where the constructor can do without it", async () => {
    const { A, warnings } = await add("export class A { constructor(public match = /a/, public n = 1) {} }");
    assert.deepEqual(A.fromDict({ n: 2 }).toDict(), { n: 2 });
    assert.match(warnings, /A\.match is left out: it holds RegExp/);
  });

  it("can be a union of classes, told apart by their keys", async () => {
    const { A, Cat, Dog } = await add(
      holding(
        "Cat | Dog | Date[]",
        "export class Cat { constructor(public lives: number) {} } export class Dog { constructor(public breed: string) {} }",
      ),
    );
    for (const value of [new Cat(9), new Dog("pug"), [AT]]) assertSurvives(new A(value));
  });

  it("can be a base class, whose subclasses come back as themselves", async () => {
    const shapes = `export abstract class Shape { constructor(public id: string) {} }
      export class Disc extends Shape { readonly kind = "disc"; }
      export class Slab extends Shape { readonly kind: string = "slab"; constructor(id: string, public w: number) { super(id); } }`;
    const { A, Disc, Slab } = await add(holding("Shape[]", shapes));
    assertSurvives(new A([new Disc("d"), new Slab("s", 1)]));
  });

  it("can be a base class whose subclass is in another file that the holder imports", async () => {
    const { A, Sub } = await add({
      "main.ts": holding(
        "Base",
        "import type { Base } from './base';\nimport { Sub } from './sub';\nexport const first = new Sub('a', 1);",
      ),
      "base.ts": "export class Base { constructor(public id: string) {} }",
      "sub.ts":
        "import { Base } from './base';\nexport class Sub extends Base { constructor(id: string, public n: number) { super(id); } }",
    });
    assertSurvives(new A(new Sub("s", 2)));
  });

  it("can be a generic class with a constraint, nested in itself", async () => {
    const { A, Box } = await add(
      holding(
        "Box<Box<Date[]>>",
        "export class Box<T extends object> { constructor(public item: T, public rest: (T | null)[] = []) {} }",
      ),
    );
    assertSurvives(new A(new Box(new Box([AT], [null, [AT]]))));
  });

  it("can be a class from a package that has fromJSON and toJSON, and no other", async () => {
    const files = (members) => ({
      "main.ts": holding("Money", "import type { Money } from './money.js';"),
      "money.d.ts": `export declare class Money { ${members} }`,
    });
    await assert.rejects(add(files("")), /field "x", and it holds Money, which has no pair of fromDict and toDict/);
    const own =
      "export class Money { constructor(public n: number) {} static fromJSON(text: string) { return new this(+text); } toJSON() { return String(this.n); } }";
    const { A, Money } = await add(holding("Money[]", own));
    assert.deepEqual(throughJson(new A([new Money(2)])), { x: ["2"] });
    assertSurvives(new A([new Money(2)]));
  });

  it("can be declared in a file that nothing imports", async () => {
    const { A } = await add({ "main.ts": holding("Stamp"), "globals.d.ts": "interface Stamp { at: Date }" });
    assertSurvives(new A({ at: AT }));
  });

  it("keeps its null in a project without strictNullChecks", async () => {
    const source = "export class A { a: Date | null = null; b: string = null; c?: Date; }";
    const { A } = await add(source, { flags: { strict: false, target: "es2022", types: [] } });
    assertSurvives(new A());
  });
});
