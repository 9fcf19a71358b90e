import assert from "node:assert/strict";
import { generateClasses } from "../../../src/api";
import { classNames, fieldsFor, roundTrip } from "../../support/generated";

const keyed = (keys, value) => Object.fromEntries(keys.map((key) => [key, value]));
const WORDS = Array.from({ length: 26 }, (_, index) => `word${String.fromCharCode(65 + index)}`);

describe("Inferring types", () => {
  it("tells missing from null, over all items", () => {
    const rows = [{ a: 1, b: 1, c: 1 }, { a: null, c: null }, { a: "x" }];
    assert.deepEqual(fieldsFor(rows), [
      "a: string | number | null",
      "b?: number | undefined",
      "c?: number | null | undefined",
    ]);
  });

  it("leaves what it never saw unknown, and names those fields", () => {
    const sample = { a: null, b: [], c: {} };
    assert.deepEqual(fieldsFor(sample), ["a: unknown", "b: unknown[]", "c: Record<string, unknown>"]);
    assert.match(roundTrip(sample).warnings[0], /a, b\[\*\] and c\.\*/);
  });

  it("makes a Date only of what a Date keeps", () => {
    const dates = ["2032-02-29T00:00:00Z", "2030-01-01T10:00:00.12-05:30"];
    const texts = [
      "2031-02-29T00:00:00Z",
      "2030-01-01T24:00:00Z",
      "2030-01-01T10:00:00",
      "2030-01-01T10:00:00.0001Z",
      "2030-01-01T10:00:00.120000-05:30",
      "2030-01-01",
    ];
    for (const at of dates) assert.deepEqual(fieldsFor({ at }), ["at: Date"]);
    for (const at of texts) assert.deepEqual(fieldsFor([{ at }, { at: dates[0] }]), ["at: string"]);
    assert.deepEqual(fieldsFor({ at: dates[0] }, { dates: "string" }), ["at: string"]);
  });

  it("gives Python a datetime for up to six digits of a second", () => {
    const sample = '{"micro": "2030-01-01T10:00:00.123456Z", "nano": "2030-01-01T10:00:00.123456000Z"}';
    assert.match(generateClasses(sample, { language: "python" }).code, /micro: datetime\n +nano: str\n/);
  });

  it("warns of an integer that JSON.parse rounds, but not of a large float", () => {
    const { warnings, code } = generateClasses('{"id": 9007199254740993, "mass": 6e24, "safe": 9007199254740991}');
    assert.match(warnings.join(), /strings: id\.$/);
    assert.match(code, /Past 2\^53.*\n {2}id: number;\n {2}mass/);
  });

  const dataKeys = [
    "17",
    "2030-01-31",
    "3f2b8c1e-0a4d-4c9b-9e57-1d2f3a4b5c6d",
    "9fceb02d0ae598e9",
    "/users/{id}",
    "src/a.ts",
    "a@b.org",
    "1.2.3",
    "U07AB3CDE",
    "acct_9fK2mQ7xZp",
    "SHOP-41",
    "example.org/tier",
    "org.example.tier",
  ];
  for (const key of dataKeys) {
    it(`takes the key ${key} for data`, () =>
      assert.deepEqual(fieldsFor({ m: { [key]: 1 } }), ["m: Record<string, number>"]));
  }

  it("takes default for one more entry among such keys", () => {
    assert.deepEqual(fieldsFor({ m: { 200: 1, default: 2 }, n: { default: 1 } }), [
      "m: Record<string, number>",
      "n: N",
    ]);
  });

  it("keeps words as fields, unless many hold objects of one shape", () => {
    assert.deepEqual(fieldsFor({ m: keyed(["deadbeef", "address1", "utf8", "km/h", "sha256"], 1) }), ["m: M"]);
    assert.deepEqual(fieldsFor({ m: keyed(WORDS, "text") }), ["m: M"]);
    assert.deepEqual(fieldsFor({ lamps: keyed(WORDS, { on: true }) }), ["lamps: Record<string, Lamp>"]);
  });

  it("makes a union where a tag goes with different keys", () => {
    const { value, User, Bot, fromDict } = roundTrip([
      { __typename: "User", email: "e" },
      { __typename: "Bot", owner: 1 },
    ]);
    assert.ok(value[0] instanceof User && value[1] instanceof Bot);
    assert.throws(() => fromDict([{ __typename: "constructor" }]), /\[0\]\.__typename: expected one of Bot, User/);
  });

  it("makes one class where one kind only has more keys", () => {
    assert.deepEqual(
      classNames([
        { type: "a", x: 1 },
        { type: "b", x: 1, y: 2, z: 3 },
      ]),
      ["Root"],
    );
  });

  it("needs a second example for a union of variants that share half of their keys", () => {
    const pair = [
      { type: "disc", id: 1, radius: 2 },
      { type: "cube", id: 2, side: 3 },
    ];
    assert.deepEqual(classNames(pair), ["Root"]);
    assert.deepEqual(classNames([...pair, ...pair]), ["DiscRoot", "CubeRoot"]);
  });

  it("makes one class of events that share most of their keys, however many there are", () => {
    const common = { id: 1, sender: "s", at: 2 };
    const pair = [
      { action: "opened", ...common, title: "t" },
      { action: "closed", ...common, reason: "r" },
    ];
    assert.deepEqual(classNames([...pair, ...pair, ...pair]), ["Root"]);
  });

  const recursive = {
    "a linked list": { n: 1, next: { n: 2, next: null } },
    "a tree whose leaves lack the key": { n: 1, kids: [{ n: 2, kids: [{ n: 3 }] }] },
    "a binary tree": { n: 1, left: { n: 2, left: null, right: null }, right: { n: 3, left: null, right: null } },
    "a tree through a map": { n: 1, kids: { 1: { n: 2, kids: {} } } },
  };
  for (const [name, sample] of Object.entries(recursive)) {
    it(`makes one class of ${name}`, () => {
      assert.deepEqual(classNames(sample), ["Root"]);
      roundTrip(sample);
    });
  }

  it("makes one union of a syntax tree", () => {
    const leaf = { type: "leaf", n: 1 };
    const tree = { type: "sum", terms: [leaf, { type: "sum", terms: [leaf] }] };
    assert.deepEqual(classNames([tree], { rootName: "Term" }), ["SumTerm", "LeafTerm"]);
    roundTrip([tree]);
  });

  it("does not take an owner with the same keys for recursion", () => {
    assert.deepEqual(classNames({ id: 1, name: "r", owner: { id: 2, name: "o" } }), ["Root", "Owner"]);
  });

  it("refuses more than 10,000 classes", () => {
    const sample = Object.fromEntries(
      Array.from({ length: 10_000 }, (_, index) => [`key${index}x`, { [`k${index}`]: 1 }]),
    );
    assert.throws(() => generateClasses(JSON.stringify(sample)), /limit of 10,000 classes/);
  });
});
