import assert from "node:assert/strict";
import { generateClasses } from "../../../src/api";
import { classNames, roundTrip } from "../../support/generated";

const warningsFor = (sample, options = {}) => generateClasses(JSON.stringify(sample), options).warnings;

describe("Shapes", () => {
  it("that differ only in what was null or empty are one class", () => {
    const blank = { n: 1, note: null, tags: [], geo: null, extra: {}, counts: {} };
    const full = { n: null, note: "a", tags: ["t"], geo: { x: 1 }, extra: { y: 1 }, counts: { 7: 1 } };
    const sample = { old_shop: blank, new_shop: full };
    const { code, warnings, fromDict } = roundTrip(sample);
    assert.deepEqual(classNames(sample), ["Root", "Shop", "Geo", "Extra"]);
    assert.match(code, /n: number \| null;\n.*note: string \| null;\n.*tags: string\[\];\n.*geo: Geo \| null;/);
    assert.deepEqual(warnings, []);
    assert.deepEqual(fromDict({ old_shop: full, new_shop: blank }).toDict(), { old_shop: full, new_shop: blank });
  });

  it("remember a null until a third shape tells the type", () => {
    roundTrip({ a: { v: [] }, b: { v: [null] }, c: { v: null }, d: { v: [1] } });
    assert.match(warningsFor({ a_box: { v: null }, b_box: { v: null } })[0], /a_box\.v and b_box\.v is unknown/);
  });

  it("that disagree in one field change nothing of each other", () => {
    const { code } = roundTrip({ a: { x: null, y: 1 }, b: { x: 1, y: "text" } });
    assert.match(code, /class A \{\n +x: unknown;/);
  });

  it("under keys that share nothing are one class where overrides give them one name", () => {
    const sample = { income: [{ n: 1 }], expenses: [{ n: 2 }] };
    assert.deepEqual([classNames(sample), warningsFor(sample)], [["Root", "Income", "Expense"], []]);
    const overrides = { "$.income[*]": "Booking", "$.expenses[*]": "Booking" };
    assert.deepEqual(classNames(sample, { overrides }), ["Root", "Booking"]);
  });

  it("are shared only under one key without shareClasses", () => {
    const sample = { buyer: { geo: { x: 1 } }, seller: { geo: { x: 2 } } };
    assert.deepEqual(classNames(sample, { shareClasses: false }), ["Root", "Buyer", "Geo", "Seller"]);
  });
});
