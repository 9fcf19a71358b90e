import assert from "node:assert/strict";
import { generateClasses } from "../../../src/api";
import { classNames, fieldsFor, roundTrip } from "../../support/generated";
import { evaluatePython } from "../../support/python";

const under = (keys, value) => Object.fromEntries(keys.split(" ").map((key) => [key, value]));
const USER = { id: 1, name: "Ada" };
const SIZES = { cpu: "1", memory: "2" };

/** A sample, and its classes after the root. */
const NAMES = {
  "their parent": [{ thumbnails: under("default medium high", { url: "a" }) }, "Thumbnails Thumbnail"],
  "their parent, though that is no plural": [
    { nutrition: under("fat salt sugar", { g: 1 }) },
    "Nutrition NutritionEntry",
  ],
  "their parent and a key that agrees": [{ label: { n: 1 }, labels: under("red green", { n: 1 }) }, "Label Labels"],
  "the key that is true of the others": [under("sender assignee user owner created_by", USER), "User"],
  "what their roles have in common": [under("author reviewer", USER), "User"],
  "another noun where a key has that one": [{ user: { a: 1 }, ...under("author reviewer", USER) }, "User Person"],
  "the key that is spelt out": [under("repo repository", { a: 1 }), "Repository"],
  "what counterparts are": [under("from to", { iban: "a" }), "Endpoint"],
  "their fields": [under("price tax total", { amount: 1, currency: "EUR" }), "Money"],
  "the key that is used most, where many fields agree": [
    { a: { n: 1, project: under("a b c d e f g h", 1) }, ...under("project fork", under("a b c d e f g h", 1)) },
    "A Project",
  ],
  "each key where none is true of the other": [
    { resources: under("limits requests", SIZES) },
    "Resources Limits Requests",
  ],
  "each key where only some agree": [
    { ...under("home_address work_address warehouse", { a: 1 }), b: 1, c: 1, d: 1 },
    "Address Warehouse",
  ],
  "each key where they share only a preposition": [under("updated_at edited_at", { a: 1 }), "UpdatedAt EditedAt"],
  "each key where they share only an owner": [under("user_limits user_flags", { a: 1 }), "UserLimits UserFlags"],
  "their parent where the key says nothing": [{ tracks: { items: [{ a: 1 }] } }, "Tracks Track"],
  "no word twice": [
    { items: [{ sku: "s", items: [{ label: "n" }] }], people: [{ id: "p", person: { email: "e" } }] },
    "Item SubItem Person PersonDetails",
  ],
  "the plain key at the root": [{ info: { a: 1 }, buyer: { info: { b: 1 } } }, "Info Buyer BuyerInfo"],
};

describe("Classes are named for", () => {
  for (const [title, [sample, names]] of Object.entries(NAMES)) {
    it(title, () => assert.equal(classNames(sample).slice(1).join(" "), names));
  }
});

describe("A shape under keys with no common name", () => {
  const sample = {
    limits: { cpu: null, zone: { n: 1 } },
    requests: { cpu: "1", zone: { n: 2 } },
    inputs: [
      { type: "disc", radius: 1 },
      { type: "bar", length: 2 },
    ],
    gifts: [
      { type: "disc", radius: 1 },
      { type: "bar", length: 2 },
    ],
  };

  it("gives classes that keep what each told of the other, with no warning", () => {
    const { value, warnings, fromDict } = roundTrip(sample);
    assert.deepEqual(fieldsFor(sample), ["limits: Limits", "requests: Requests", "inputs: Input[]", "gifts: Gift[]"]);
    assert.deepEqual(classNames(sample).slice(1).join(" "), "Limits Zone Requests DiscInput BarInput DiscGift BarGift");
    assert.notEqual(value.limits.constructor, value.requests.constructor);
    assert.deepEqual(warnings, []);
    const swapped = { ...sample, limits: sample.requests, requests: sample.limits };
    assert.deepEqual(fromDict(swapped).toDict(), swapped);
  });

  it("comes back in Python", () => {
    const text = JSON.stringify(sample);
    const { code } = generateClasses(text, { language: "python" });
    assert.equal(evaluatePython(code, "Root.from_dict(data).to_dict() == data", text), true);
  });
});

describe("Variants", () => {
  const namesIn = (...events) => classNames(events.map((event) => JSON.stringify(event)).join("\n")).join(" ");

  it("that hold one shape share its class", () => {
    const blocks = ["quote", "heading"].map((type) => ({ type, [type]: { text: "a" } }));
    assert.deepEqual(classNames({ blocks }), ["Root", "QuoteBlock", "BlockContent", "HeadingBlock"]);
  });

  it("lend only the end of a long tag to what they hold", () => {
    assert.equal(
      namesIn(
        { type: "reply.output_item.added", at: 1, by: 1, item: { a: 1 } },
        { type: "reply.output_item.done", took: 1, cost: 1, item: { b: 1 } },
      ),
      "ReplyOutputItemAdded AddedItem ReplyOutputItemDone DoneItem",
    );
  });
});
