import assert from "node:assert/strict";
import Ajv from "ajv/dist/2020";
import fc from "fast-check";
import { generateClasses } from "../../src/api";
import { load, throughJson } from "../support/compile";
import { evaluatePython } from "../support/python";
import { runs } from "./settings";

// Schemas and documents draw on the same few keys and values, so that many documents are valid.
const key = fc.constantFrom("a", "b", "kind");
const leaf = fc.constantFrom("x", "y", 1, 2, 1.5, true, null);
const type = fc.constantFrom("string", "number", "integer", "boolean", "null", "array", "object");
const few = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
const partly = (fields, requiredKeys = []) => fc.record(fields, { requiredKeys, noNullPrototype: true });

const { value, schema } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    leaf,
    fc.array(tie("value"), { maxLength: 2 }),
    fc.dictionary(key, tie("value"), { noNullPrototype: true }),
  ),
  schema: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(
      fc.boolean(),
      type.map((name) => ({ type: name })),
      fc.uniqueArray(leaf, { minLength: 1, maxLength: 3 }).map((values) => ({ enum: values })),
    ),
    { weight: 3, arbitrary: tie("object") },
    partly({ type: fc.constant("array"), items: tie("schema"), prefixItems: few(tie("schema")), minItems: fc.nat(2) }),
    fc
      .tuple(fc.constantFrom("allOf", "anyOf", "oneOf"), few(tie("schema")))
      .map(([name, parts]) => ({ [name]: parts })),
  ),
  object: partly(
    {
      type: fc.constant("object"),
      properties: fc.dictionary(key, fc.oneof(tie("schema"), fc.constant({ $ref: "#/properties/top" })), {
        noNullPrototype: true,
      }),
      required: fc.uniqueArray(key, { maxLength: 2 }),
      additionalProperties: tie("schema"),
      patternProperties: tie("schema").map((inner) => ({ "^k": inner })),
    },
    ["properties"],
  ),
}));

const TAGS = [["x"], ["y"], ["x", "y"], [1], [2]];
const closed = fc.constantFrom({}, {}, { additionalProperties: false });
const plain = fc.constantFrom({ type: "string" }, { type: "integer" }, { type: ["boolean", "null"] }, {});

const { union } = fc.letrec((tie) => ({
  union: fc
    .tuple(
      fc.constantFrom("anyOf", "oneOf"),
      fc.array(tie("alternative"), { minLength: 2, maxLength: 4 }),
      fc.constantFrom({}, { discriminator: { propertyName: "kind" } }, { required: ["a"] }),
    )
    .map(([name, parts, more]) => ({ [name]: parts, ...more })),
  alternative: fc.oneof(
    { maxDepth: 2, depthIdentifier: "union" },
    { weight: 5, arbitrary: variant(plain) },
    { weight: 2, arbitrary: variant(fc.oneof(plain, tie("union"), fc.constant({ $ref: "#/properties/top" }))) },
    plain.map((values) => ({ type: "object", additionalProperties: values })),
    tie("union"),
  ),
}));

/** Open or closed, with a tag that is text or a number, has one value or several, and may be optional or absent. */
function variant(field) {
  const kind = fc.constantFrom(...TAGS).map((values) => ({ enum: values }));
  return fc
    .tuple(partly({ kind, a: field, b: field }), fc.uniqueArray(key), closed)
    .map(([properties, keys, more]) => ({
      type: "object",
      properties,
      required: keys.filter((name) => name in properties),
      ...more,
    }));
}

const flat = partly({ kind: fc.constantFrom("x", "y", 1, 2), a: leaf, b: leaf });
const tagged = partly({ kind: fc.constantFrom("x", "y", 1, 2), a: fc.oneof(leaf, flat), b: fc.oneof(leaf, flat) });

describe("Classes from any schema", () => {
  it("give each document that Ajv calls valid back whole, in TypeScript and Python", () =>
    comeBackWhole(schema, value));
  it("do so for unions that are open, closed, tagged and nested", () => comeBackWhole(union, tagged));
});

function comeBackWhole(schemas, values) {
  const ajv = new Ajv({ strict: false });
  const documents = fc.sample(values, { ...runs(1), numRuns: 600 }).map((top) => ({ top }));
  let count = 0;
  const holds = (top) => {
    const whole = { type: "object", properties: { top } };
    const isValid = ajv.compile(whole);
    const valid = documents.filter((dict) => isValid(dict));
    const codeIn = (language) => generateClasses(JSON.stringify(whole), { input: "schema", language }).code;
    const { Root } = load(codeIn("typescript"));
    for (const dict of valid) assert.deepEqual(throughJson(Root.fromDict(dict)), dict);
    assert.deepEqual(
      evaluatePython(codeIn("python"), "[Root.from_dict(d).to_dict() for d in data]", JSON.stringify(valid)),
      valid,
    );
    count += valid.length;
  };
  fc.assert(fc.property(schemas, holds), runs(20));
  assert.ok(count > 1000, `only ${count} documents were valid`);
}
