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
