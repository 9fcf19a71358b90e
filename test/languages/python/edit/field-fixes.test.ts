import assert from "node:assert/strict";
import { applyFieldFix, findings } from "../../../../src/api/jobs";
import { classWith, dataclassWith, itRuns, pythonProject } from "../../../support/python-project";

const counter = (first = "0", parameters = "a: int") =>
  `${classWith(parameters, "self.a = a", `self.n${first.includes("=") ? "" : " = "}${first}`)}\n    def bump(self):\n        self.n += 1\n`;
const fixed = (source, fix) => pythonProject(source).add().apply(applyFieldFix, "A", "n", fix);

describe("A quick fix for a transient Python field", () => {
  itRuns({
    "makes it a parameter": [
      () =>
        fixed(counter(), "parameter")
          .has(/a: int, n: int = 0\)/)
          .passesPyright(),
      'loads(A, {"a": 1, "n": 2}); assert A(1).n == 0',
    ],
    "shares no mutable default": [
      () => fixed(counter(": list[int] = []"), "parameter"),
      'loads(A, {"a": 1, "n": [2]}); assert A(1).n is not A(1).n',
    ],
    "puts the parameter ahead of **kwargs": [
      () =>
        fixed(counter("0", "a: int, **rest: int").replace("self.a = a", "self.a, self.rest = a, rest"), "parameter"),
      "survives(A(1, n=2, z=3))",
    ],
    "makes it a parameter of a dataclass": [
      () => fixed(dataclassWith("n: int = field(init=False, default=0)", "a: int"), "parameter"),
      "survives(A(1, n=2))",
    ],
    "persists it": [
      () =>
        fixed(counter(), "persist")
          .has(/self\.n = 0 {2}# @persist/)
          .passesPyright(),
      "a = A(1); a.bump(); survives(a)",
    ],
    "persists it behind a comment": [
      () => fixed(counter("0  # so far"), "persist").has(/# so far/),
      "a = A(1); a.bump(); survives(a)",
    ],
  });

  it("marks it transient, which ends the note", () => {
    const project = pythonProject(counter()).add();
    assert.deepEqual(findings(project, { state: true })[0].fixes, ["parameter", "transient", "persist"]);
    assert.deepEqual(findings(project.apply(applyFieldFix, "A", "n", "transient"), { state: true, stale: true }), []);
  });
});
