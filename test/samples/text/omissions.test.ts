import assert from "node:assert/strict";
import { generateClasses, updateClassFromJson } from "../../../src/api";
import { codeFor, fieldsFor } from "../../support/generated";
import { applied, project } from "../../support/project";

describe("Data that a printer dropped", () => {
  const marks = [
    ["[Object]", /JSON\.stringify/],
    ["[Array]", /JSON\.stringify/],
    ["[Getter]", /JSON\.stringify/],
    ["{…}", /Copy object/],
    ["Array(3)", /Copy object/],
    ["{...}", /real response/],
    ["[...]", /real response/],
    ["...", /real response/],
    ["<app.User object at 0x7f00>", /json\.dumps/],
    ["[Circular *1]", /contains itself/],
    ["<Buffer 68 69>", /Put the JSON/],
    ["/a+/g", /Put the JSON/],
    ["ValueError('x')", /Put the JSON/],
    ["TypeError: x\n      at run (/app/a.js:1:2)\n      at /app/b.js:3:4", /Put the JSON/],
  ];
  for (const [mark, advice] of marks) {
    it(`is unknown for ${JSON.stringify(mark.slice(0, 30))}, with one warning`, () => {
      const text = `{ owner: ${mark},\n id: 1 }`;
      assert.deepEqual(fieldsFor(text), ["owner: unknown", "id: number"]);
      const { warnings } = generateClasses(text);
      assert.equal(warnings.length, 1);
      assert.match(warnings[0], /leaves out data at owner,/);
      assert.match(warnings[0], advice);
    });
  }

  it("is like the objects beside it, but not like a leaf", () => {
    assert.equal(codeFor('{"rows": [{"id": 1}, {...}]}'), codeFor('{"rows": [{"id": 1}]}'));
    assert.deepEqual(fieldsFor("{ a: [Object] } { a: 'x' }"), ["a: unknown"]);
  });

  it("takes an override", () => {
    assert.deepEqual(fieldsFor("{ a: <string> }", { overrides: { "$.a": "string" } }), ["a: string"]);
  });

  it("keeps its type when a class is updated", async () => {
    const made = project(codeFor({ owner: { id: 1 }, tags: ["x"] }));
    const result = await updateClassFromJson(made.file, "Root", "{ owner: [Object], tags: [ [Object] ], qty: 1 }");
    const { text, warnings } = applied(made, result);
    assert.match(text, /owner: Owner;\s+tags: string\[\];\s+qty\?: number/);
    assert.match(warnings, /leaves out data at owner and tags/);
  });
});
