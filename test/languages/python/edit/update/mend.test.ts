import assert from "node:assert/strict";
import { mendGuess, outline } from "../../../../../src/api/jobs";
import { itRuns, pythonProject } from "../../../../support/python-project";

const mended = (sample, mend, name = "A") => pythonProject("").paste(sample).apply(mendGuess, name, mend, {});

describe("Mending a guess in a Python paste", () => {
  itRuns({
    "gives an unknown field a type, with its import": [
      () => mended({ endsAt: null }, { kind: "type", field: "ends_at", code: "datetime" }).passesPyright(),
      'loads(A, {"endsAt": None}); loads(A, {"endsAt": "2030-01-01T00:00:00+00:00"}); rejects(A, {"endsAt": 1}, "endsAt")',
    ],
    "imports any type of the standard library that has a JSON form": [
      () => mended({ a: [] }, { kind: "type", field: "a", code: "UUID | None" }),
      'loads(A, {"a": [None]}); rejects(A, {"a": [1]}, "a")',
    ],
    "names the class itself": [
      () => mended({ next: null }, { kind: "type", field: "next_", code: "A" }),
      'loads(A, {"next": {"next": None}})',
    ],
    "makes a field optional": [
      () => mended({ a: 1, b: 2 }, { kind: "optional", field: "a" }),
      'loads(A, {"b": 1}); loads(A, {"a": 1, "b": 1})',
    ],
    "moves it behind the required ones for Python 3.9": [
      () => {
        const project = pythonProject({ "main.py": "", "pyproject.toml": '[project]\nrequires-python = ">=3.9"\n' });
        project
          .paste({ a: 1, b: 2 })
          .edit(["a: int", "$&  # note"])
          .apply(mendGuess, "A", { kind: "optional", field: "a" }, {});
        assert.match(project.warnings, /by position/);
        return project.has(/b: int\n +a: .*# note/);
      },
      'loads(A, {"b": 1})',
    ],
    "makes a field nullable": [
      () => mended({ a: 1 }, { kind: "nullable", field: "a" }),
      'loads(A, {"a": None}); rejects(A, {}, "a")',
    ],
    "makes it both": [
      () =>
        mended({ a: 1 }, { kind: "optional", field: "a" }).apply(mendGuess, "A", { kind: "nullable", field: "a" }, {}),
      'loads(A, {"a": None}); loads(A, {})',
    ],
    "does so in the other order": [
      () =>
        mended({ a: 1 }, { kind: "nullable", field: "a" }).apply(mendGuess, "A", { kind: "optional", field: "a" }, {}),
      'loads(A, {"a": None}); loads(A, {})',
    ],
    "makes a class a map": [
      () => mended({ stock: { nuts: 1, bolts: 2 } }, { kind: "map" }, "Stock").lacks(/Stock/),
      'loads(A, {"stock": {"nails": 3}}); rejects(A, {"stock": {"a": "x"}}, "stock")',
    ],
  });

  it("is offered where it would change something", () => {
    const [held, root] = outline(pythonProject("").paste({ a: null, b: { c: 1 } })).classes;
    assert.deepEqual(
      root.fields.map(({ mends }) => mends),
      [
        ["type", "optional"],
        ["optional", "nullable"],
      ],
    );
    assert.deepEqual(
      [held, root].map(({ offers }) => offers.includes("makeMap")),
      [true, false],
    );
  });

  it("refuses what is no type", () => {
    assert.throws(() => mended({ a: null }, { kind: "type", field: "a", code: "list[" }), /is not a type/);
    assert.throws(() => mended({ a: null }, { kind: "type", field: "a", code: "Nowhere" }), /Nowhere/);
  });
});
