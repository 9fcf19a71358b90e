import assert from "node:assert/strict";
import { findings } from "../../../../src/api/jobs";
import { dataclassWith, pythonProject } from "../../../support/python-project";

/** The fields that are reported while typing, after a field is added and `edit` is made. */
function reported(edit) {
  const { file } = pythonProject(dataclassWith("a: int"))
    .add()
    .edit(["    a: int\n", "    a: int\n    b: int\n"], edit);
  return findings({ file }, { stale: true, whileTyping: true })?.map(({ field }) => field);
}

describe("A syntax error in Python", () => {
  const outside = {
    "above the class": ["@dataclass", "x = = 1\n\n\n@dataclass"],
    "in a function below it": [/$/, "\n\n@cache\ndef f():\n    return 1 +* / 2\n"],
    "in a half-typed last line": [/$/, "\n\nprint(1, "],
  };
  for (const [place, edit] of Object.entries(outside)) {
    it(`leaves the findings, ${place}`, () => assert.deepEqual(reported(edit), ["b"]));
  }

  const inside = {
    "a field": ["b: int", "b: list["],
    "the header": ["class A:", "class A("],
    "the decorator": ["@dataclass", "@dataclass("],
    "another class": [/$/, "\n\nclass B:\n    def f(self"],
  };
  for (const [place, edit] of Object.entries(inside)) {
    it(`holds the findings back in ${place}`, () => assert.equal(reported(edit), undefined));
  }
});
