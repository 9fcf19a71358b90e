import assert from "node:assert/strict";
import { generateClasses } from "../../../src/api";

const warns = (sample) => /looks like a schema/.test(generateClasses(JSON.stringify(sample)).warnings.join());

describe("A schema that is read as a sample", () => {
  it("gets a warning", () => {
    assert.ok(warns({ $schema: "https://json-schema.org/draft/2020-12/schema", type: "string" }));
    assert.ok(warns({ type: "object", properties: { a: { type: "string" }, b: { $ref: "#/$defs/b" } } }));
    assert.ok(warns({ openapi: "3.1.0", info: { title: "Shop" } }));
  });

  it("is told from data with such keys", () => {
    assert.ok(!warns({ $schema: "https://example.com/config.json", strict: true }));
    assert.ok(!warns({ type: "Feature", properties: { a: { type: "road" } } }));
    assert.ok(!warns({ type: "object", properties: { colour: "red" } }));
  });
});
