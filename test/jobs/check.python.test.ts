import assert from "node:assert/strict";
import fs from "node:fs";
import { generateClasses } from "../../src/api";
import { updateAll } from "../../src/api/jobs";
import { evaluatePython } from "../support/python";
import { classWith, dataclassWith, itRuns, pythonProject } from "../support/python-project";

const SAMPLE = {
  id: 1,
  at: "2030-01-01T00:00:00+00:00",
  none: null,
  rows: [{ a: 1.5, b: null, c: [1, "x"] }, { b: "x" }, {}],
  events: [
    { type: "on", x: 1 },
    { type: "off", y: "a" },
    { type: "on", x: 2 },
    { type: "dim", x: 3 },
    { type: "off", y: "b" },
  ],
  byId: { 1: { n: 1 }, 2: { n: 2 }, 3: { n: 3 } },
};
const RELEASED = fs.readFileSync("test/releases/0.1.0/order.py.txt", "utf8");
const added = (...lines) => pythonProject(dataclassWith(...lines)).add();

/** The project after the fix on save, which a warning must have called for. */
function saved(project, warning) {
  assert.match(project.stale(), warning);
  return project.apply(updateAll, "onSave", {});
}

describe("A fresh Python paste is not stale", () => {
  const modes = [
    {},
    { checks: "tolerant" },
    { checks: "none" },
    { readonly: true },
    { checks: "none", readonly: true },
    { unknownKeys: "keep" },
    { unknownKeys: "reject" },
  ];
  const rowFor = (options) => [
    () => {
      const project = pythonProject("").paste(SAMPLE, options);
      const text = project.read();
      assert.equal(project.add().read(), text);
      return project;
    },
    `import json; loads(A, json.loads('${JSON.stringify(SAMPLE)}'))`,
  ];
  itRuns(Object.fromEntries(modes.map((options) => [`with ${JSON.stringify(options)}`, rowFor(options)])));
});

describe("Updating Python methods", () => {
  itRuns({
    "finds nothing to do in the code of 0.1.0": [
      () => pythonProject(RELEASED),
      'loads(Customer, {"name": "a", "is_business": True})',
    ],
    "follows a new field in the code of 0.1.0": [
      () =>
        saved(
          pythonProject(RELEASED).edit(["    is_business: bool\n", "$&    tags: set[str]\n"]),
          /"tags"/,
        ).passesPyright(),
      'loads(Customer, {"name": "a", "is_business": True, "tags": ["x"]})',
    ],
    "follows a new type, and removes the old helper": [
      () => saved(added("a: int", "b: bool").edit(["b: bool", "b: list[str]"]), /"b"/).lacks(/_as_bool/),
      'loads(A, {"a": 1, "b": ["x"]})',
    ],
    "drops a field that is gone": [
      () => saved(added("a: int", "b: bool").edit(["    b: bool\n", ""]), /"b"/),
      'loads(A, {"a": 1})',
    ],
    "follows a new parameter": [
      () =>
        saved(
          pythonProject(classWith("a: int", "self.a = a"))
            .add({ updateFromDict: true })
            .edit(["a: int):", "a: int, b: str = ''):\n        self.b = b"]),
          /"b"/,
        ),
      'loads(A, {"a": 1, "b": "x"}); a = A(1); a.update_from_dict({"b": "y"}); assert a.b == "y"',
    ],
    "lets a key be missing once its field has a default": [
      () =>
        saved(
          added("a: int", "b: int", "c: int").edit(["b: int", "b: int = 2"], ["c: int", "c: int | None = None"]),
          /"b"/,
        ),
      'assert A.from_dict({"a": 1}) == A(1, 2, None)',
    ],
    "does so for a Literal of several values": [
      () =>
        saved(
          pythonProject(`from typing import Literal\n${dataclassWith("a: Literal[1, 2]")}`)
            .add()
            .edit(["2]\n", "2] = 1\n"]),
          /"a"/,
        ),
      "assert A.from_dict({}).a == 1",
    ],
    "demands a key once its default is gone": [
      () => saved(added("a: int = 1").edit([" = 1", ""]), /"a"/),
      'rejects(A, {}, "a")',
    ],
    "keeps a changed key": [
      () => saved(added("a: int").edit([/"a"/g, '"A!"'], ["a: int\n", "a: float\n"]), /"a"/),
      'loads(A, {"A!": 1.5})',
    ],
    "keeps comments, statements and extra entries": [
      () => {
        const project = added("a: int").edit(
          ["        data = _as", '        """Doc."""\n        # first\n$&'],
          ["        return cls(\n", '        assert "bad" not in data\n$&            # above\n'],
          ["_as_int),", "$&  # beside"],
          ['"a": self.a,', '$&\n            "v": 2,  # version'],
          ["a: int\n", "a: float\n    b: str\n"],
        );
        return saved(project, /"b"/).has(
          /"""Doc."""\n +# first/,
          /assert "bad"/,
          /# above\n +a=.*_as_float\), {2}# beside/,
          /"v": 2, {2}# version/,
        );
      },
      'loads(A, {"a": 1.5, "b": "x", "v": 2})',
    ],
    "keeps the user's conversion": [
      () =>
        saved(
          added("a: str").edit(
            ["_as_str),", "_as_str).strip(),"],
            ["self.a,", "self.a.upper(),"],
            ["a: str\n", "$&    b: int\n"],
          ),
          /"b"/,
        ),
      'assert A.from_dict({"a": " x", "b": 1}).to_dict() == {"a": "X", "b": 1}',
    ],
    "keeps unchecked code unchecked": [
      () =>
        saved(
          pythonProject("").paste({ a: 1 }, { checks: "none" }).edit(["a: int\n", "$&    b: list[int]\n"]),
          /"b"/,
        ).lacks(/_field/),
      'loads(A, {"a": "x", "b": [1]})',
    ],
    "goes on rejecting unknown keys": [
      () =>
        saved(pythonProject("").paste({ a: 1 }, { unknownKeys: "reject" }).edit(["a: int\n", "$&    b: int\n"]), /"b"/),
      'loads(A, {"a": 1, "b": 2}); rejects(A, {"a": 1, "b": 2, "c": 3}, "c")',
    ],
    "starts and stops assigning a tagged field": [
      () => {
        const project = pythonProject(classWith("a: int", "self.a = a", "self.n: int = 0")).add();
        const before = project.read();
        saved(project.edit(["int = 0", "$&  # @persist"]), /"n"/).has(/result\.n = /);
        saved(project.edit(["@persist", "@transient"]), /"n"/);
        assert.equal(project.read().replace("  # @transient", ""), before);
        return project;
      },
      'loads(A, {"a": 1})',
    ],
    "takes no notice of layout and quotes": [
      () => added("a: int").edit([/"a"/g, "'a'"], [/cls\(\n\s*(.*),\n\s*\)/, "cls($1)"]),
      'loads(A, {"a": 1})',
    ],
  });

  it("lets each generated entry of update_from_dict follow its field, and go with it", () => {
    const fields = ["a: int | None = None", "b: int = 0", "c: set[int] | None = None", "d: tuple[int, ...] = ()"];
    for (const checks of ["strict", "none"]) {
      const project = pythonProject(dataclassWith("z: str", ...fields)).add({ updateFromDict: true, checks });
      const fixed = (edit) => project.edit(edit).apply(updateAll, "unattended", {});
      fixed([/^( +[a-d]: .*)int/gm, "$1float"]).lacks(/_as_int/);
      fixed([/^ +[a-d]: .*\n/gm, ""]).lacks(/"[a-d]"/);
    }
  });

  it("refuses to pair a lone to_dict with a from_dict that cannot read it", () => {
    const toDict = 'def to_dict(self) -> dict[str, object]: return {"a": str(self.a)}';
    assert.throws(() => pythonProject(dataclassWith("a: int", toDict)).add(), /hand-written to_dict/);
  });

  it("keeps a comment inside an entry that it replaces", () => {
    const project = added("a: int").edit(["_as_int),", "_as_int  # in cents\n            ),"], ["a: int", "a: float"]);
    saved(project, /"a"/).has(/# in cents\n +a=.*_as_float/);
  });

  it("does not put back, on save, an entry that only one method lacks", () => {
    const project = added("a: int", "b: int = 0").edit([/ +"b": self.b,\n/, ""]);
    assert.equal(project.read(), saved(project, /"b"/).read());
  });

  it("leaves hand-written methods alone, and says what they skip", () => {
    const project = pythonProject(
      dataclassWith(
        "a: int",
        "b: int",
        "@classmethod",
        "def from_dict(cls, d): return cls(**d)",
        'def to_dict(self): return {"a": self.a}',
      ),
    );
    assert.equal(project.read(), saved(project, /"b"/).read());
    assert.throws(() => project.add(), /replace/);
  });

  it("warns of a subclass that only inherits the methods", () => {
    assert.match(added("a: int").edit([/$/, "\n@dataclass\nclass B(A):\n    b: int\n"]).stale(), /"b"|B\.b/);
  });
});

describe("A pasted Python time with microseconds", () => {
  it("comes back with the Z or the offset that it had, and is not stale", () => {
    const text = JSON.stringify({ a: "2030-01-31T09:30:00.123456Z", b: ["2030-01-31T09:30:00.123456+00:00"] });
    const { code } = generateClasses(text, { language: "python" });
    assert.deepEqual(evaluatePython(code, "Root.from_dict(data).to_dict()", text), JSON.parse(text));
    assert.equal(pythonProject(code).stale(), "");
    assert.match(pythonProject(code.replace("a: datetime", "a: int")).stale(), /"a"|\ba\b/);
  });
});
