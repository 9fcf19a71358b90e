import assert from "node:assert/strict";
import { classWith, pythonProject } from "../support/python-project";

const warningsOn = (source: string) => pythonProject(source).add().warnings;
const counts = (step: string) =>
  `from dataclasses import dataclass\n\n\n@dataclass\nclass A:\n    hits: int = 0\n    total: int = 0\n\n    def __post_init__(self) -> None:\n        ${step}\n`;

describe("An optional parameter that no field keeps", () => {
  it("gets no warning if its field is computed anew", () => {
    assert.equal(warningsOn(counts("self.total = self.hits * 2")), "");
  });

  it("is named in one warning for all classes", () => {
    const held = classWith("size: int, seed: int = 0", "self.size = size", "self.mixed: int = seed * 7");
    const holder = classWith("b: B, salt: int = 0", "self.b = b", "self.mixed: int = salt * 7");
    const warnings = warningsOn(`${held.replace("A:", "B:")}\n\n${holder}`);
    assert.match(warnings, /A: "salt"; B: "seed" are not passed to the constructor by from_dict/);
  });
});
