import assert from "node:assert/strict";
import { NOT_STRICT } from "../support/application";
import { add, assertSurvives, edited } from "../support/project";

const AT = new Date(5);
const count = (text, pattern) => text.match(pattern)?.length ?? 0;
const ENUMS = `export enum Hue { Red = "red", Blue = "Blue" }
export enum Level { Low, High = -1, Odd = "Low" }
export enum Rank { One = 1, Two }
const enum Fixed { On, Off }
type Stock = Record<Hue, number>;
`;
const SPOT = "export interface Spot { x: number; at?: Date; names: Map<number, string> }\n";

describe("An enum", () => {
  it("is passed as a whole, also for the keys of a record, with the same checks", async () => {
    const { A, text } = await add(`${ENUMS}export class A {
      constructor(
        public hue: Hue | null, public rank: Rank, public level: Level, public fixed: Fixed, public stock: Stock[],
        public seen: Partial<Record<Rank, Date>>, public notes: { [K in Hue]: string | undefined },
        public some: Hue.Red | Rank,
      ) {}
    }`);
    assert.equal(count(text, /\bBlue\b/g), 2);
    assert.match(text, /oneOf\(Fixed\.On, Fixed\.Off\)/);
    const a = new A("Blue", 2, "Low", 1, [{ red: 1, Blue: 2 }], { 2: AT }, { red: "a", Blue: undefined }, "red");
    assertSurvives(a);
    const load = (changes) => () => A.fromDict({ ...a.toDict(), ...changes });
    assert.throws(load({ rank: "One" }), { message: 'rank: expected 1 or 2, found "One"' });
    for (const level of ["High", "0", "toString", 1, undefined]) assert.throws(load({ level }), /level: expected/);
    assert.throws(load({ hue: "Red" }), /hue: expected/);
    assert.throws(load({ stock: [{ red: 1 }] }), /stock\[0\]\.Blue: expected a number/);
    assert.deepEqual(load({ seen: { One: 1 } })().seen, {});
    a.seen = { 1: undefined };
    assert.deepEqual(a.toDict().seen, {});
  });

  it("tells names from numbers, however they are spelled", async () => {
    const { A } = await add(`enum Size { "2x" = "double", $ = "cheap", Half = 0.5 }
      enum Limit { Infinity = "all", One = 1 }
      export class A { constructor(public sizes: Size[], public stock: Record<Size, number>, public limit: Limit) {} }`);
    const a = new A(["double", "cheap", 0.5], { double: 1, cheap: 2, 0.5: 3 }, "all");
    assertSurvives(a);
    assert.throws(() => A.fromDict({ ...a.toDict(), sizes: ["Half"] }), /sizes\[0\]: expected/);
    assert.throws(() => A.fromDict({ ...a.toDict(), limit: Infinity }), /limit: expected/);
  });
});

describe("An interface that is held in several places", () => {
  it("is read and written once, and follows its type", async () => {
    const { A, text } = await add(
      `${SPOT}interface Leg { end: Spot; stop: Stop } interface Stop { name: string }
      export class A { constructor(public from: Spot | null, public first: Leg, public legs: Leg[]) {} }`,
      { updateFromDict: true },
    );
    assert.deepEqual(text.match(/(?<=function )write\w+/g), ["writeSpot", "writeLeg"]);
    assert.equal(count(text, /\bx: value\.x/g), 1);
    const leg = { end: { x: 1, at: AT, names: new Map([[1, "a"]]) }, stop: { name: "a" } };
    assertSurvives(new A(null, leg, [leg]));
    const dict = new A(null, leg, []).toDict();
    assert.throws(() => A.fromDict({ ...dict, legs: [{ end: {} }] }), /legs\[0\]\.end\.x: expected a number/);
    const grown = await add(edited(text, ["x: number;", "x: number; y?: bigint;"]));
    assertSurvives(new grown.A({ ...leg.end, y: 1n }, leg, []));
  });

  it("follows its type in a subclass that only reads it", async () => {
    const { text } = await add(`${SPOT}export class B { constructor(public from: Spot, public to: Spot) {} }
      export class A extends B { size = 0; }`);
    const { A } = await add(edited(text, ["x: number;", "x: number; y?: bigint;"]));
    const spot = { x: 1, y: 1n, names: new Map() };
    assertSurvives(new A(spot, spot));
  });

  it("keeps its form without strictNullChecks", async () => {
    const { A, text } = await add(
      {
        "main.ts": `${ENUMS}interface Bag { items: string[] }
      export class A { constructor(public a: Bag, public b: Bag, public lists: Record<Hue, Date[]>) {} }`,
      },
      { flags: NOT_STRICT },
    );
    assert.match(text, /readBag[^]*enumRecordOf/);
    assertSurvives(new A({ items: [null] }, null, { red: [AT, null], Blue: null }));
  });

  it("stays apart where its type arguments differ", async () => {
    const { A } = await add(`interface Box<T> { item: T }
      export class A { constructor(public a: Box<Date>, public b: Box<string>, public c: Box<string>) {} }`);
    assertSurvives(new A({ item: AT }, { item: "a" }, { item: "b" }));
  });
});

describe("Entries in the long form", () => {
  it("keep it, and follow their types", async () => {
    // A const enum and a type without a name give what earlier releases wrote for all.
    const { text: long } = await add(`const enum Hue { Red = "red", Blue = "blue" }
      interface Tree { hue: Hue; kids: Tree[] }
      export class A {
        constructor(public hue: Hue, public stock: Record<Hue, number>, public a: { x: number }, public b: { x: number }, public tree: Tree) {}
      }`);
    const old = edited(
      long,
      ["const enum", "interface Spot { x: number }\nenum"],
      [/(?<=public \w: )\{ x: number \}/g, "Spot"],
    );
    assert.equal((await add(old)).text, old);
    const { A, text } = await add(
      edited(old, ['"blue" }', '"blue", Tan = "tan" }'], ["x: number", "x: number; y?: 1"]),
    );
    assert.doesNotMatch(text, /enumOf|enumRecordOf|readSpot/);
    assertSurvives(new A("tan", { red: 1, blue: 2, tan: 3 }, { x: 1, y: 1 }, { x: 2 }, { hue: "tan", kids: [] }));
  });
});
