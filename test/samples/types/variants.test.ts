import assert from "node:assert/strict";
import { classNames, codeFor, fieldsFor, roundTrip } from "../../support/generated";
import { evaluatePython } from "../../support/python";

const tagsIn = (items, options = {}) =>
  [...codeFor({ items }, options).matchAll(/^ {2}readonly \w+ = "(.*)";$/gm)].map(([, value]) => value).sort();

const pair = (key) => [
  { type: "a", [key]: { user: "u", device: "d" } },
  { type: "b", [key]: { to: "t", subject: "s" } },
];

const EVENTS = [
  { type: "login", id: 1, org: { name: "o" }, payload: { user: "ada", device: "phone" } },
  { type: "logout", id: 2, payload: { user: "ada", device: "phone" } },
  { type: "mail", id: 3, payload: { to: "bo", subject: "Hi" } },
];

describe("A tag beside a payload", () => {
  const cases = {
    "gives a class for each value": {
      "of events": pair("payload"),
      "of resources": pair("attributes"),
      "in a wrapper": pair("object").map(({ type, object }) => ({ type, data: { object } })),
      "in a list": pair("data").map(({ type, data }) => ({ type, data: [data] })),
      "under any key, after a second example": [...pair("extra"), ...pair("extra")],
      "of the payload's own tag, where it has one": pair("object").map(({ type, object }) => ({
        type: `${type}.made`,
        data: { object: { object: type, ...object } },
      })),
    },
    "stays one class": {
      "with one example under any other key": pair("labels"),
      "with optional keys": [
        { type: "a", data: { id: 1, name: "n", note: "n" } },
        { type: "b", data: { id: 1, name: "n", size: 1 } },
      ],
      "with keys that vary for one value": [...pair("data"), ...pair("data").map((x) => ({ ...x, data: { z: "z" } }))],
      "with keys that are data": [
        { type: "a", data: { 17: "x" } },
        { type: "b", data: { 18: "y" } },
      ],
    },
  };
  for (const [outcome, rows] of Object.entries(cases)) {
    for (const [title, items] of Object.entries(rows)) {
      it(`${outcome} ${title}`, () => {
        assert.deepEqual(tagsIn(items), outcome.startsWith("gives") ? ["a", "b"] : []);
      });
    }
  }

  it("yields to an override", () => {
    assert.deepEqual(tagsIn(pair("payload"), { overrides: { "items.payload": "map" } }), []);
    assert.deepEqual(tagsIn(pair("payload"), { overrides: { items: "class" } }), []);
  });

  it("shares equal payloads, and learns the envelope from all variants", () => {
    const { value, fromDict } = roundTrip({ events: EVENTS });
    assert.equal(new Set(value.events.map((event) => event.constructor)).size, 3);
    assert.equal(new Set(value.events.map(({ payload }) => payload.constructor)).size, 2);
    const later = {
      events: [
        { type: "login", id: 4, payload: EVENTS[0].payload },
        { ...EVENTS[2], org: { name: "p" } },
      ],
    };
    assert.deepEqual(fromDict(later).toDict(), later);
  });

  it("gives back a new value in strict code, and still checks the known ones", () => {
    const later = { events: [{ type: "upload", id: 5, payload: { files: [1] } }] };
    const { fromDict } = roundTrip({ events: EVENTS });
    assert.deepEqual(fromDict(later).toDict(), later);
    assert.throws(() => fromDict({ events: [{ ...EVENTS[2], id: "3" }] }), /events\[0\]\.id/);
    const code = codeFor({ events: EVENTS }, { language: "python" });
    assert.deepEqual(evaluatePython(code, "Root.from_dict(data).to_dict()", JSON.stringify(later)), later);
  });

  it("gives back a new key and a new value in tolerant code", () => {
    const later = {
      events: [
        { type: "mail", payload: { to: "bo", size: 3 } },
        { type: "upload", id: 5, payload: { files: [1] } },
      ],
    };
    assert.deepEqual(roundTrip({ events: EVENTS }, { checks: "tolerant" }).fromDict(later).toDict(), later);
    const code = codeFor({ events: EVENTS }, { checks: "tolerant", language: "python" });
    assert.deepEqual(evaluatePython(code, "Root.from_dict(data).to_dict()", JSON.stringify(later)), later);
  });
});

describe("A tag under a key with marks", () => {
  const tagged = (key, [first, second]) => [
    { [key]: first, mail: "m" },
    { [key]: second, size: 1 },
  ];

  it("is found", () => {
    for (const key of ["@odata.type", ".tag", "_type", "$type", "__typename", "@type", "sys.type", "rdf:type"]) {
      assert.deepEqual(tagsIn(tagged(key, ["a", "b"])), ["a", "b"], key);
    }
  });

  it("tells a subclass from one that has only the keys of the base", () => {
    const entries = (key) => [
      { [key]: "file", id: "1", name: "a", size: 1, rev: "r", hash: "h" },
      { [key]: "folder", id: "2", name: "b" },
    ];
    assert.deepEqual(tagsIn(entries(".tag")), ["file", "folder"]);
    assert.deepEqual(tagsIn(entries("type")), []);
  });

  it("names a variant without its namespace", () => {
    const rows = [
      ["@odata.type", "#microsoft.graph.user", "#microsoft.graph.group"],
      ["$type", "Shop.Models.User, Shop.Core", "Shop.Models.Outer+Group, Shop.Core"],
      ["type", "https://example.org/User", "https://example.org/Group"],
    ];
    for (const [key, ...values] of rows) {
      assert.deepEqual(classNames({ value: tagged(key, values) }).sort(), ["Group", "Root", "User"]);
    }
  });
});

describe("A map with few keys", () => {
  const at = "2031-01-01T08:00:00Z";

  it("holds dates only from three keys on, or on request", () => {
    const notes = { "example.org/restartedAt": at };
    assert.deepEqual(fieldsFor([{ notes }, { notes }, { notes }]), ["notes: Record<string, string>"]);
    assert.deepEqual(fieldsFor({ seen: { 1: [at, at, at] } }), ["seen: Record<string, string[]>"]);
    assert.deepEqual(fieldsFor({ seen: { 1: at, 2: at, 3: at } }), ["seen: Record<string, Date>"]);
    assert.deepEqual(fieldsFor({ notes }, { overrides: { "notes.*": "date" } }), ["notes: Record<string, Date>"]);
    assert.match(codeFor({ users: { 1: { at } } }), /at: Date;/);
  });

  it("takes fractions in Python", () => {
    assert.match(codeFor({ rates: { USD: 1, JPY: 150 } }, { language: "python" }), /rates: dict\[str, float\]/);
  });
});
