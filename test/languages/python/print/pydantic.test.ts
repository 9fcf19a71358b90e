import assert from "node:assert/strict";
import { generateClasses } from "../../../../src/api";

const pydantic = (text, input) => generateClasses(text, { language: "python", style: "pydantic", input }).code;
const schemaOf = (property) => JSON.stringify({ type: "object", properties: { a: property } });

describe("Half of a surrogate pair, with Pydantic,", () => {
  it("is refused in a key", () =>
    assert.throws(() => pydantic('{"a\\ud83d": 1}'), /Pydantic cannot load "a\\ud83d".*classes/));

  it("is refused in a listed value", () =>
    assert.throws(() => pydantic(schemaOf({ enum: ["\udc00", "b"] }), "schema"), /Pydantic cannot load "\\udc00"/));

  it("is left out of a docstring", () =>
    assert.match(pydantic(schemaOf({ type: "string", description: "a\ud83db" }), "schema"), /"""a b"""/));

  it("is not seen in a whole pair", () => assert.match(pydantic('{"a\\ud83d\\ude00": 1}'), /alias="a😀"/));
});
