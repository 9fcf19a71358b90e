import assert from "node:assert/strict";
import { generateClasses } from "../../../src/api";

const generated = (name, content, options) => generateClasses({ name, content }, options);

describe("A YAML sample", () => {
  const cases = {
    "whole floats": ["a: 10.0\nb: 3\nc: 1e3\nd: [-0.0]\ne: 2.", '{"a":10.0,"b":3,"c":1e3,"d":[-0.0],"e":2.0}'],
    "infinity and NaN": ["a: .inf\nb: -.Inf\nc: .nan\nd: [1, .NAN]", '{"a":1.5,"b":1.5,"c":1.5,"d":[1,1.5]}'],
    "tagged numbers": ["a: !!float 10\nb: !!int '3'\nc: !!str 1.0", '{"a":10.0,"b":3,"c":"1.0"}'],
    "integers in other bases": ["a: 0x1E\nb: 0o17", '{"a":30,"b":15}'],
    "long integers": [
      "a: 9007199254740993\nb: 1234567890123456789012345\nc: 1.0e20",
      '{"a":9007199254740993,"b":1234567890123456789012345,"c":1.0e20}',
    ],
    "floats behind aliases": ["a: &a { n: 1.0 }\nb: { <<: *a, m: 1 }", '{"a":{"n":1.0},"b":{"n":1.0,"m":1}}'],
    "several documents": ["a: 1.0\n---\na: 2.0\nb: .inf", '{"a":1.0}\n{"a":2.0,"b":0.5}'],
    "binary data": ["a: !!binary |\n  aGVs\n  bG8=", '{"a":"aGVsbG8="}'],
    timestamps: [
      "%YAML 1.1\n---\na: 2030-01-31\nb: 2030-01-31 09:30:00 -5\nc: 2030-01-31T09:30:00.123456Z",
      '{"a":"2030-01-31","b":"2030-01-31T14:30:00Z","c":"2030-01-31T09:30:00.123456Z"}',
    ],
    "sets and ordered maps": ["a: !!set { x, y }\nb: !!omap [n: 1.0]", '{"a":["x","y"],"b":{"n":1.0}}'],
    "keys that are numbers": ["a: { 200: x, 404: y }\n__proto__: 1", '{"a":{"200":"x","404":"y"},"__proto__":1}'],
  };
  for (const [name, [yaml, json]] of Object.entries(cases)) {
    it(`gives the same classes as JSON for ${name}`, () => {
      for (const language of ["python", "typescript"]) {
        assert.deepEqual(generated("a.yaml", yaml, { language }), generated("a.json", json, { language }));
      }
    });
  }

  it("is refused if it holds itself", () =>
    assert.throws(() => generated("a.yaml", "a: &a { b: *a }"), /lead in a circle/));
});

describe("A YAML schema", () => {
  const cases = {
    "whole floats": ["{ enum: [1.0, 2], default: 1.0, maximum: .inf }", { enum: [1, 2], default: 1, maximum: 9 }],
    "a default that JSON lacks": ["{ type: number, default: .nan }", { type: "number" }],
    "a listed value that JSON lacks": ["{ enum: [1.5, .inf] }", { type: "number" }],
    "a day": ["{ enum: [!!timestamp 2030-01-31] }", { enum: ["2030-01-31"] }],
    "binary data": ["{ const: !!binary aGk= }", { const: "aGk=" }],
  };
  for (const [name, [yaml, schema]] of Object.entries(cases)) {
    it(`gives the same classes as JSON for ${name}`, () => {
      for (const language of ["python", "typescript"]) {
        const options = { language, input: "schema" };
        assert.equal(
          generated("a.yaml", `type: object\nproperties:\n  a: ${yaml}`, options).code,
          generated("a.json", JSON.stringify({ type: "object", properties: { a: schema } }), options).code,
        );
      }
    });
  }
});
