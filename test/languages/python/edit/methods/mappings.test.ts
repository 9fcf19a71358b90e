import assert from "node:assert/strict";
import { addTo, mergeSamples } from "../../../../../src/api/jobs";
import { itRuns, pythonProject } from "../../../../support/python-project";

const PLAIN = `class B:
    def __init__(self, x: int, a: "A"):
        self.x = x
        self.a = a


class A:
    def __init__(self, all: list[B]):
        self.all = all
`;
const TAGS = [
  ["class B:", "class B:  # @jsonIdentity"],
  ["self.x = x", "self.x = x  # @jsonPath spot.x"],
  ["self.a = a", "self.a = a  # @backReference"],
];
const NET = `from dataclasses import dataclass, field


# @jsonIdentity
@dataclass(eq=False)
class Stop:
    line: "Line"


# @jsonIdentity
@dataclass(eq=False)
class Line:
    stops: list[Stop] = field(init=False)  # @persist
`;
const HOLDER =
  "from dataclasses import dataclass\n\nfrom net import Stop\n\n\n@dataclass\nclass A:\n    first: Stop\n    stops: list[Stop]\n";

function retagged(project, replacements) {
  assert.notEqual(project.edit(...replacements).stale(), "");
  return project.add();
}

describe("Mappings in Python", () => {
  const added = () => pythonProject(PLAIN).add({ unknownKeys: "reject", updateFromDict: true });
  itRuns({
    "follow tags that are added, and pass Pyright": [
      () => retagged(added(), TAGS).passesPyright(),
      `data = {"all": [{"$id": 1, "spot": {"x": 1}}, {"$ref": 1}]}
loads(A, data)
a = A.from_dict(data)
assert a.all[0] is a.all[1] and a.all[0].a is a
a.update_from_dict(data)
assert a.all[0].a is a
rejects(A, {"all": [{"spot": {"x": "1"}}]}, "all[0].spot.x: expected an integer")
rejects(A, {"all": [{"spot": {"x": 1, "z": 1}}]}, "all[0].spot.z: expected no such key")`,
    ],
    "follow tags that are removed": [
      () =>
        retagged(
          retagged(added(), TAGS),
          TAGS.map((pair) => pair.toReversed()),
        )
          .add({}, "B")
          .lacks(/graph|\$id|spot|holder|restored/),
      'loads(A, {"all": [{"x": 1, "a": {"all": []}}]})',
    ],
    "take the tag that a warning offers": [
      () => {
        const project = pythonProject(PLAIN);
        const [tagging] = addTo({ file: project.file }, ["A"], {}).suggestedTags;
        return project.add().apply(addTo, ["A"], {}, tagging);
      },
      'loads(A, {"all": [{"x": 1}]})',
    ],
    "are followed when a sample widens the classes": [
      () => {
        const sample = { all: [{ $id: 1, spot: { x: 1.5, z: 1 } }, { $ref: 1 }] };
        const project = pythonProject(PLAIN)
          .edit(...TAGS)
          .add()
          .apply(mergeSamples, "A", JSON.stringify(sample), {});
        assert.match(project.warnings, /B has no field for spot\.z/);
        return project.has(/x: float,/);
      },
      'loads(A, {"all": [{"$id": 1, "spot": {"x": 1.5}}]})',
    ],
    "keep circles across modules, in any order, and give the path of a bad id": [
      () => pythonProject({ "main.py": HOLDER, "net.py": NET }).add(),
      `whole = {"$id": 1, "line": {"$id": 2, "stops": [{"$ref": 1}]}}
loads(A, {"first": whole, "stops": [{"$ref": 1}]})
a = A.from_dict({"first": {"$ref": 1}, "stops": [whole]})
assert a.first is a.stops[0] is a.first.line.stops[0] and whole["line"]["stops"] == [{"$ref": 1}]
rejects(A, {"first": whole, "stops": [{"$ref": 7}]}, "stops[0].$ref: expected the $id of an object")
rejects(A, {"first": whole, "stops": [whole]}, "stops[0].$id: expected an id that no other")
rejects(A, {"first": whole, "stops": [{"$ref": 2}]}, "stops[0]: expected the id of an object of the class")`,
    ],
  });

  it("refuse a back reference that the constructor uses", () => {
    const project = pythonProject(PLAIN).edit([
      "self.a = a",
      "self.a = a  # @backReference\n        a.all.append(self)",
    ]);
    assert.throws(() => project.add(), /the constructor uses "a"/);
  });

  it("warn of a two-way relation, and refuse a circle through constructor arguments", () => {
    assert.match(added().warnings, /B\.a leads back to A.*Tag a @backReference/);
    assert.throws(() => pythonProject(PLAIN).edit(TAGS[0]).add(), /through constructor arguments alone/);
  });
});
