import assert from "node:assert/strict";
import { generateClasses } from "../../../src/api";
import { classNameFor, suggestName } from "../../../src/samples/names/class-names";
import { classNames, codeFor, fieldsFor, roundTrip } from "../../support/generated";

describe("Names", () => {
  it("are singular for items, and as given for one object", () => {
    const sample = { categories: [{ a: 1 }], settings: { b: 1 }, data: [{ c: 1 }], user_list: [{ d: 1 }] };
    assert.deepEqual(classNames(sample), ["Root", "Category", "Settings", "DataItem", "User"]);
  });

  it("of a shared class are what its keys have in common", () => {
    assert.deepEqual(classNames({ billing_address: { a: 1 }, shipping_address: { a: 2 } }), ["Root", "Address"]);
    assert.deepEqual(classNames({ from: { a: 1 }, author: { a: 2 } }), ["Root", "Author"]);
  });

  it("of a shared class are the start of its keys, or what most of them end in", () => {
    const nameFor = (...keys) => classNames(Object.fromEntries(keys.map((key) => [key, { a: 1 }])))[1];
    assert.equal(nameFor("address_home", "address_work"), "Address");
    assert.equal(nameFor("created_by", "user"), "User");
    assert.equal(nameFor("address1", "address2"), "Address");
    assert.equal(nameFor("origin", "billing_address", "shipping_address"), "Address");
  });

  it("are right where the plural's ending misleads", () => {
    const keys = [
      "cookies",
      "caches",
      "lenses",
      "calories",
      "skus",
      "apis",
      "aliases",
      "copies",
      "batches",
      "statuses",
    ];
    assert.equal(
      keys.map((key) => classNameFor(key, true)).join(" "),
      "Cookie Cache Lens Calorie Sku Api Alias Copy Batch Status",
    );
  });

  it("of fields go to id before _id", () => {
    const sample = { _id: "a", id: 1 };
    assert.match(codeFor(sample, { language: "python" }), / _id: str\n +id_: int/);
    assert.deepEqual(fieldsFor({ _id: "a", ID: 1 }), ["_id: string", "id: number"]);
  });

  it("tell of no more holders than make them unique", () => {
    const sample = { a: { box: { lid: { p: 1 } } }, b: { box: { lid: { q: 1 } } } };
    assert.deepEqual(classNames(sample), ["Root", "A", "ABox", "ALid", "B", "BBox", "BLid"]);
  });

  it("hide no global, nor a name that JSDoc reads as a primitive", () => {
    const sample = { comment: { a: 1 }, promise: { b: 1 }, undefined: { c: 1 }, pick: { d: 1 } };
    assert.deepEqual(classNames(sample), ["Root", "RootComment", "RootPromise", "RootUndefined", "RootPick"]);
    roundTrip(sample, { language: "javascript" });
  });

  it("include the root's, which is checked", () => {
    assert.throws(() => generateClasses("{a:1}", { rootName: "my class" }), /not a class name/);
    assert.equal(generateClasses("{a:1}", { rootName: "Date" }).root, "Date2");
    assert.equal(generateClasses("[{a:1}]", { rootName: "Event" }).root, "EventList");
    roundTrip({ a: 1 }, { rootName: "asDict" });
    roundTrip({ a: 1 }, { rootName: "dict" });
  });

  it("of fields are camelCase in any script, and never equal", () => {
    const sample = { USER_ID: 1, userId: 2, imageURLs: 3, "+1": 4, "2fa": 5, नाम: 6, "!": 7, toString: 8 };
    const names = fieldsFor(sample).map((field) => field.split(":")[0]);
    assert.deepEqual(names, ["userId2", "userId", "imageUrls", "plus1", "_2fa", "नाम", "field", "toStringValue"]);
  });

  it("of fields are the keys with fieldCase preserve", () => {
    const sample = { placed_at: 1, "a-b": [{ "": 2, "*/": 3, "#x": 4 }] };
    for (const language of ["typescript", "javascript"]) {
      assert.equal(roundTrip(sample, { fieldCase: "preserve", language }).value["a-b"][0]["*/"], 3);
    }
  });

  it("are suggested from a file's name", () => {
    const names = ["/a/order-lines.json", "User.model.ts", "index.ts", "2030.json", "Untitled-1"].map(suggestName);
    assert.deepEqual(names, ["OrderLine", "User", undefined, undefined, undefined]);
  });
});
