// What the Zod and the Pydantic tests both ask: each input, with values that must come back whole or be rejected.
import { readFileSync, writeFileSync } from "node:fs";
import { pasteClasses } from "../../src/api";
import { folderWith } from "./compile";

const ORDER = {
  orderId: 1,
  price: 1.5,
  placed_at: "2030-01-31T09:30:00.123Z",
  parts: [
    { type: "text", text: "a" },
    { type: "image", url: "b", width: 2 },
  ],
  notes: [
    { by: "a", seen: null },
    { by: "b", seen: true, toString: "x" },
  ],
};
const order = (changes) => ({ ...ORDER, ...changes });
const ODD = { _id: 1, "": 2, "a-b": 3, json: 4, model_config: 5, model_name: 6, class: 7, Field: 8, field: { z: 9 } };
const TREE = { name: "a", children: [{ name: "b", children: [{ name: "c", children: [] }] }] };
const closed = (properties) => ({
  type: "object",
  properties,
  required: Object.keys(properties),
  additionalProperties: false,
});
const SUM = {
  $ref: "#/$defs/Term",
  $defs: {
    Term: { oneOf: [{ $ref: "#/$defs/Leaf" }, { $ref: "#/$defs/Sum" }] },
    Leaf: closed({ op: { const: "leaf" }, value: { type: "integer" }, at: { type: "string", format: "date-time" } }),
    Sum: {
      ...closed({ op: { const: "sum" }, terms: { type: "array", items: { $ref: "#/$defs/Term" } } }),
      description: 'Ends */ and """ @here',
    },
  },
};
const leaf = { op: "leaf", value: 1, at: "2030-01-31T09:30:00.123Z" };
const [TEXT, WHOLE] = [{ type: "string" }, { type: "integer" }];
const ref = (name) => ({ $ref: `#/$defs/${name}` });
const open = (required, optional = {}) => ({
  type: "object",
  properties: { ...required, ...optional },
  required: Object.keys(required),
});
const UNIONS = open(
  {},
  {
    keys: { anyOf: [open({}, { note: TEXT }), open({ carrier: TEXT }), open({ store: WHOLE }, { note: WHOLE })] },
    types: { oneOf: [open({ key: TEXT }), open({ key: WHOLE })] },
    several: {
      oneOf: [open({ kind: { enum: ["green", "black"] }, minutes: WHOLE }), open({ kind: { const: "mocha" } })],
    },
    optional: {
      oneOf: [open({ text: TEXT }, { kind: { const: "memo" } }), open({ kind: { const: "link" }, url: TEXT })],
    },
    untagged: { oneOf: [open({ a: TEXT }, { kind: { const: "a" } }), open({ b: TEXT }, { kind: { const: "b" } })] },
    numbered: { oneOf: [open({ type: { const: 1 }, label: TEXT }), open({ type: { const: 3 } })] },
    shared: {
      oneOf: [
        open({ op: { const: "x" }, a: TEXT }),
        open({ op: { const: "x" }, b: TEXT }),
        open({ op: { const: "y" } }),
      ],
    },
    map: { anyOf: [open({ name: TEXT }), { type: "object", additionalProperties: WHOLE }] },
  },
);
/** A walk that starts at Group meets both unions before all that they need. */
const CIRCLE = {
  ...ref("Group"),
  $defs: {
    Group: open({ rule: ref("Rule"), mode: ref("Mode") }),
    Rule: { anyOf: [ref("Negation"), ref("Group"), open({ name: TEXT })] },
    Negation: open({ not: { anyOf: [open({ all: TEXT }), { type: "object", additionalProperties: ref("Rule") }] } }),
    Mode: { enum: ["or", "and"] },
  },
};
/** `{ key: [a, b] }` gives `{ key: a }` and `{ key: b }`. */
const eachOf = (table) => Object.entries(table).flatMap(([key, values]) => values.map((value) => ({ [key]: value })));

/** With the overrides that convert, beside an instant. */
export const ENCODED = {
  input: {
    at: "2030-01-31T09:30:00.123Z",
    made: [0, -1.001, false],
    seen: 1893456000123,
    views: "9100000000000000123",
  },
  overrides: { made: "seconds", seen: ["milliseconds", "nullable"], views: "bigint" },
  misfits: [{ made: [1e12] }, { made: [1e-7] }, { seen: "1" }, { seen: true }, { views: "007" }],
};

export const CASES = {
  "checks a sample strictly, and coerces nothing": {
    input: ORDER,
    valid: [ORDER],
    invalid: [
      ...[{ orderId: "1" }, { orderId: true }, { price: null }, { parts: [{ type: "video" }] }].map(order),
      ...[0, "1700000000", "2030-01-31T09:30:00", "2030-01-31T09:30:00.1234567Z"].map((at) => order({ placed_at: at })),
      {},
    ],
  },
  "takes missing keys, new keys and new variants when tolerant, but no broken known variant": {
    input: ORDER,
    options: { checks: "tolerant" },
    valid: [ORDER, {}, { price: null, more: [1], parts: [{ type: "video", seconds: 3 }] }],
    invalid: [{ orderId: "1" }, { parts: [{ type: "text", text: 1 }] }],
  },
  "follows unknownKeys, readonly and overrides": {
    input: [{ state: "on", pair: [1, "a"], day: "2030-01-31", tags: ["a"], by: { a: 1 } }],
    options: {
      unknownKeys: "reject",
      readonly: true,
      overrides: { state: "enum", pair: "tuple", day: "date", by: "map" },
    },
    valid: [[{ state: "on", pair: [2, "b"], day: "2031-02-01", tags: [], by: { b: 2 } }]],
    invalid: [{ state: "off" }, { pair: ["2", "b"] }, { day: 0 }, { by: { b: "2" } }, { more: 1 }].map((changes) => [
      { state: "on", pair: [2, "b"], day: "2031-02-01", tags: [], by: {}, ...changes },
    ]),
  },
  "keeps keys that are no names": { input: ODD, valid: [ODD], invalid: [{ ...ODD, "": "2" }] },
  "loads a tree": { input: TREE, valid: [TREE], invalid: [{ name: "a", children: [{ name: 1, children: [] }] }] },
  "loads a schema's union that holds itself": {
    input: SUM,
    options: { input: "schema", readonly: true },
    valid: [leaf, { op: "sum", terms: [leaf, { op: "sum", terms: [] }] }],
    invalid: [
      { op: "sum", terms: [{ ...leaf, value: "1" }] },
      { ...leaf, more: 1 },
    ],
  },
  "keeps apart the alternatives of a schema, with a tag or without": {
    input: UNIONS,
    options: { input: "schema" },
    valid: eachOf({
      keys: [{}, { carrier: "c", note: 1 }, { store: 3, carrier: 9, note: 1 }],
      types: [{ key: "k" }, { key: 1, more: [null] }],
      several: [
        { kind: "black", minutes: 2 },
        { kind: "mocha", minutes: "none" },
      ],
      optional: [{ text: "a" }, { kind: "memo", text: "a" }, { kind: "link", url: "u" }],
      untagged: [{ a: "a" }, { b: "b" }, { kind: "b", b: "b" }],
      numbered: [{ type: 1, label: "ok" }, { type: 3 }],
      shared: [{ op: "x", a: "a" }, { op: "x", b: "b" }, { op: "y" }],
      map: [{ name: "a", b: [] }, { name: 1 }, {}],
    }),
    invalid: eachOf({
      keys: [{ note: 1 }],
      types: [{ key: true }],
      several: [{ kind: "green" }, { kind: "juice" }],
      optional: [{ url: "u" }],
      untagged: [{ kind: "a", b: "b" }],
      numbered: [{ type: 1 }, { type: "3" }],
      shared: [{ op: "x" }],
      map: [{ b: "b" }],
    }),
  },
  "declares a circle of unions, a map and an enum in an order that loads": {
    input: CIRCLE,
    options: { input: "schema" },
    valid: [{ mode: "or", rule: { not: { a: { name: "n" }, b: { mode: "and", rule: { not: { all: "a" } } } } } }],
    invalid: [
      { mode: "xor", rule: { name: "n" } },
      { mode: "or", rule: { not: { a: {} } } },
    ],
  },
};

/** The text of the file `name` after a paste of each sample in turn. */
export async function afterPastes(files, name, options, ...samples) {
  const file = folderWith(files)(name);
  for (const [index, sample] of samples.entries()) {
    const { files: edited } = await pasteClasses(file, JSON.stringify(sample), {
      ...options,
      rootName: `Root${index}`,
    });
    writeFileSync(file, Object.values(edited)[0]);
  }
  return readFileSync(file, "utf8");
}
