import assert from "node:assert/strict";
import { toEdited } from "../../../src/api/edited";
import { addTo, mergeSamples } from "../../../src/api/jobs";
import { writeFiles } from "../../support/compile";
import { classWith, dataclassWith, itRuns, pythonProject } from "../../support/python-project";

const update = (project, sample) => project.apply(mergeSamples, "A", JSON.stringify(sample), {});
const loading = (...samples) =>
  `import json\n${samples.map((sample) => `loads(A, json.loads('${JSON.stringify(sample)}'))`).join("\n")}`;
/** After a paste of `first` and an update from `second`, both must load. */
const both = (first, second, options = {}, others = {}) => [
  () => update(pythonProject({ "main.py": "", ...others }).paste(first, options), second),
  loading(first, second),
];
const HEIR = "\n\n@dataclass\nclass B(A):\n    b: str\n";
const family = (others = {}) => pythonProject({ "main.py": dataclassWith("a: int") + HEIR, ...others });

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
    "puts a new field behind those that follow an inner class or a method": [
      () =>
        update(pythonProject(dataclassWith("class Meta: ...", "a: int", "def f(self): ...", "b: int")), {
          a: 1,
          b: 2,
          c: 3,
        }),
      'assert A(1, 2).to_dict() == {"a": 1, "b": 2}; assert A(1, 2, 3).c == 3',
    ],
    "keeps the positions of a subclass's parameters, and updates its methods": [
      () => update(update(family().add().add({}, "B"), { a: 1, "new-key": 2 }), { a: 1, more: 3 }),
      'assert B(1, "x").b == "x"; loads(B, {"a": 1, "new-key": 2, "more": 3, "b": "x"})',
    ],
    "does so for a subclass in another file": [
      () => {
        const project = pythonProject({
          "main.py": dataclassWith("a: int"),
          "sub.py": `from dataclasses import dataclass\nfrom main import A\n${HEIR}`,
        }).add();
        writeFiles(toEdited(addTo({ file: `${project.root}/sub.py` }, ["B"], {}), {}).files);
        return update(project, { a: 1, "new-key": 2 });
      },
      'from sub import B; assert B(1, "x").b == "x"; loads(B, {"a": 1, "new-key": 2, "b": "x"})',
    ],
    "leaves a Decimal that the sample has as a number": [
      () => update(pythonProject(`from decimal import Decimal\n${dataclassWith("a: Decimal")}`), { a: 0.1 }),
      'assert A.from_dict({"a": 0.1}).a == Decimal("0.1")',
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

  it("refuses a default that a required parameter of a subclass would follow", () => {
    assert.throws(
      () => update(family().edit(["a: int", "$&\n    z: int"]), { a: 1 }),
      /"z" optional.*"b" follows it in the subclass B/,
    );
    const old = family({ "pyproject.toml": '[project]\nrequires-python = ">=3.9"\n' });
    assert.throws(() => update(old, { a: 1, c: 1 }), /"c" optional.*"b" follows it in the subclass B/);
    assert.match(update(old.edit(["b: str", 'b: str = ""']), { a: 1, c: 1 }).warnings, /ahead of those of B/);
  });

  it("refuses a value that an enum lacks", () => {
    const project = pythonProject(
      `from enum import Enum\nclass Kind(Enum):\n    ON = "on"\n${dataclassWith("a: Kind")}`,
    );
    update(project, { a: "on" });
    assert.throws(() => update(project, { a: "off" }), /A\.a: its type does not take "off"/);
  });

  it("refuses to put a default ahead of a required parameter", () => {
    assert.throws(() => update(pythonProject(dataclassWith("a: int", "b: int")), { b: 1 }), /"b" follows it/);
  });
});
