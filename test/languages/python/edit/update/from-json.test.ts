import assert from "node:assert/strict";
import { mergeSamples } from "../../../../../src/api/jobs";
import { classWith, dataclassWith, itRuns, pythonProject } from "../../../../support/python-project";

const update = (project, sample) => project.apply(mergeSamples, "A", JSON.stringify(sample), {});
const loading = (...samples) =>
  `import json\n${samples.map((sample) => `loads(A, json.loads('${JSON.stringify(sample)}'))`).join("\n")}`;
/** After a paste of `first` and an update from `second`, both must load. */
const both = (first, second, options = {}, others = {}) => [
  () => update(pythonProject({ "main.py": "", ...others }).paste(first, options), second),
  loading(first, second),
];

describe("Updating a Python class from JSON", () => {
  const [first, second] = [
    { id: 1, name: "a", gone: true, owner: null, line: { n: 1 } },
    { id: 1.5, name: null, owner: { x: 1 }, line: { n: "x", "unit-price": 2 }, newTags: [{ t: "a" }] },
  ];
  itRuns({
    "adds, widens and loosens fields, in held classes too": [
      () => update(pythonProject("").paste(first), second).passesPyright(),
      loading(first, second),
    ],
    "does so in unchecked code": both(first, second, { checks: "none" }),
    "does so in frozen classes": both(first, second, { readonly: true }),
    "does so where unknown keys are kept": both(first, second, { unknownKeys: "keep" }),
    "does so for Python 3.9": both(first, second, {}, { "pyproject.toml": '[project]\nrequires-python = ">=3.9"\n' }),
    "tells null from a missing key": both({ id: 1, rows: [{ a: 1 }, {}] }, { id: 1, rows: [{ a: null }] }),
    "gives a default inside field()": [
      () => update(pythonProject(dataclassWith("a: int", "b: int = field(repr=False)")), { a: 1 }),
      loading({ a: 1 }, { a: 1, b: 2 }),
    ],
    "fills in an empty list": both({ id: 1, rows: [] }, { id: 1, rows: [{ a: 1 }] }),
    "extends a dataclass without methods": [
      () => update(pythonProject(dataclassWith("a: int  # note")), { a: null, b: "x" }).has(/a: int \| None {2}# note/),
      loading({ a: 1 }, { a: null, b: "x" }),
    ],
    "leaves the constructor of a plain class": [
      () => update(pythonProject(classWith("a: int", "self.a = a")), { a: "x", b: 2 }).passesPyright(),
      `A(1)\n${loading({ a: 1 }, { a: "x", b: 2 })}`,
    ],
  });

  it("changes nothing for a sample that fits", () => {
    const project = pythonProject("").paste(first);
    assert.equal(project.read(), update(project, first).read());
  });

  it("changes no field whose default fills in a missing key", () => {
    const project = pythonProject(dataclassWith("a: int", "b: str | None = None", "c: int = 3")).add();
    assert.equal(project.read(), update(project, { a: 1 }).read());
  });

  it("refuses to put a default ahead of a required parameter", () => {
    assert.throws(() => update(pythonProject(dataclassWith("a: int", "b: int")), { b: 1 }), /"b" follows it/);
  });
});
