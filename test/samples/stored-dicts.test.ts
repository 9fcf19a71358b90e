// Each row holds a sample that is guessed differently since 0.1.0, and the dicts that that release wrote for it.
import assert from "node:assert/strict";
import { load } from "../support/compile";
import { codeFor } from "../support/generated";
import { evaluatePython } from "../support/python";
import rows from "./dicts-0.1.0.json";

describe("Dicts that 0.1.0 wrote", () => {
  const column = (name) => Object.fromEntries(rows.map((row, index) => [`part${index}`, row[name]]));

  it("load in TypeScript that is pasted anew", () => {
    const { Root } = load(codeFor(column("sample")));
    assert.ok(Root.fromDict(column("typescript")) instanceof Root);
  });

  it("load in Python that is pasted anew", () => {
    const code = codeFor(column("sample"), { language: "python" });
    const stored = column("python");
    assert.equal(evaluatePython(code, "error(lambda: Root.from_dict(data))", JSON.stringify(stored)), null);
  });
});
