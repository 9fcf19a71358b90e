import assert from "node:assert/strict";
import { addDictMethods, generateClasses } from "../../src/api";
import { OVERRIDE_KINDS, withOverride } from "../../src/model/overrides";
import manifest from "../../package.json";
import { project } from "../support/project";

describe("An unknown option", () => {
  it("gets a warning, with the name that was probably meant", async () => {
    assert.deepEqual(generateClasses('{"a": 1}', { root_name: "A" }).warnings, [
      "The option root_name is unknown, and was ignored. Did you mean rootName?",
    ]);
    const { warnings } = await addDictMethods(project("export class A { n = 1; }").file, "A", { colour: true });
    assert.match(warnings[0], /colour is unknown.* The options are rootName, /);
  });
});

describe("One more override", () => {
  it("joins those of its path, and replaces those that it contradicts", () => {
    assert.deepEqual(withOverride({ a: "enum" }, "a", "optional"), { a: ["enum", "optional"] });
    assert.deepEqual(withOverride({ a: ["enum", "optional"] }, "$.a", "date"), { a: "optional", "$.a": "date" });
    assert.deepEqual(withOverride({ a: "Old" }, "a", "New"), { a: "New" });
    assert.deepEqual(withOverride({ "a[0]": "date" }, "a[1]", "enum"), { "a[0]": "date", "a[1]": "enum" });
  });

  it("is of a kind that the editor's settings know", () => {
    const { anyOf } = manifest.contributes.configuration.properties["jsonClass.overrides"].additionalProperties;
    assert.deepEqual([anyOf[0].examples, anyOf[0].pattern.match(/[a-z]{2,}/g)], [OVERRIDE_KINDS, OVERRIDE_KINDS]);
  });
});
