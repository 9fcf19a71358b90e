import assert from "node:assert/strict";
import { PYTHON_BUILTINS } from "../../../../src/languages/python/print/names";
import { codeFor } from "../../../support/generated";
import { assertPyrightPasses, evaluatePython } from "../../../support/python";

const AGAIN = "Root.from_dict(data).to_dict()";

describe("Python with plain builtin fields and overrides", () => {
  const row = [1, "2030-01-01T00:00:00+00:00", { n: 1 }];
  const builtins = Object.fromEntries([...PYTHON_BUILTINS].map((name) => [name, 1]));
  const sample = { ...builtins, row, items: [1.5, "a", { b: true }], byId: { 1: [1] }, price: 10, flag: null };
  const overrides = { row: "tuple", price: ["float", "optional"], flag: "boolean" };
  const modules = ["strict", "tolerant", "none"].map((checks) =>
    codeFor(sample, { language: "python", builtinFields: "plain", checks, overrides }),
  );

  it("keeps the underscore only for what a class body names", () => {
    const suffixed = modules[0].match(/(?<=^ {4})\w+(?=_: int$)/gm).join(" ");
    assert.equal(suffixed, "bool classmethod dict float int list object str tuple");
    assert.match(modules[0], /row: tuple\[int, datetime, Row\]/);
  });

  it("loads and writes later data with each choice of checks", () => {
    const later = { ...sample, price: 10.5, flag: true };
    for (const code of modules) assert.deepEqual(evaluatePython(code, AGAIN, JSON.stringify(later)), later);
  });

  it("passes Pyright, as does a tuple at the root", () => {
    assertPyrightPasses([...modules, codeFor(row, { language: "python", overrides: { $: "tuple" } })]);
  });
});
