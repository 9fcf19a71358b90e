import assert from "node:assert/strict";
import { report } from "../../../../src/api/jobs";
import { itRuns, pythonProject } from "../../../support/python-project";

const body = (lines) => lines.map((line) => `    ${line}\n`).join("");
const django = (...lines) => pythonProject(`from django.db import models\n\nclass A(models.Model):\n${body(lines)}`);
const alchemy = (...lines) =>
  pythonProject(`from datetime import date
import sqlalchemy as sa
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column, relationship

class A(DeclarativeBase):\n${body(lines)}`);
const keysOf = (project) => [...project.read().matchAll(/"(\w+)": [\w(]*self\./g)].map(([, key]) => key);

describe("The columns of a Python model", () => {
  it("have the types inside Mapped, and a relationship is named", () => {
    const project = alchemy("day: Mapped[date] = mapped_column()", 'parent: Mapped["A"] = relationship()').add();
    project.has(/result\.day = _field\(data, "day", _as_date\)/, /"day": self\.day\.isoformat\(\)/).lacks(/"parent"/);
    assert.match(project.warnings, /^A\.parent is left out, as it is a relation[^\n]*$/);
    assert.equal(project.stale(), "");
  });

  it("are typed by SQLAlchemy's Column, which takes null unless it says otherwise", () => {
    const project = alchemy(
      "id = sa.Column(sa.Integer, primary_key=True)",
      'name = sa.Column("full_name", sa.String(9), nullable=False)',
      "age = mapped_column(sa.Integer)",
    ).add();
    project.has(/"id", _as_int\)/, /self\.id is (?:not )?None/, /"name", _as_str\)/, /"age", _or_none\(_as_int\)/);
    assert.equal(project.warnings + project.stale(), "");
  });

  it("include Django's id and foreign keys, in the report as in the dict", () => {
    const project = django(
      "title = models.CharField()",
      "pages = models.IntegerField(null=True)",
      'parent = models.ForeignKey("self", models.CASCADE)',
      "objects = models.Manager()",
    ).add();
    project.has(/"title", _as_str\)/, /"pages", _or_none\(_as_int\)/, /"parent_id", _as_int\)/);
    const [{ fields }] = report({ file: project.file }, ["A"]);
    assert.deepEqual(
      fields.map(({ name, kind }) => `${name} ${kind}`),
      ["id stored", "title stored", "pages stored", "parent_id stored"],
    );
    assert.deepEqual(keysOf(project), ["id", "title", "pages", "parent_id"]);
    assert.equal(project.warnings + project.stale(), "");
    assert.match(project.edit(["    objects", "    isbn = models.CharField()\n    objects"]).stale(), /isbn/);
  });

  it("stay out of methods that never had them", () => {
    const project = pythonProject('class A:\n    title: str = ""\n').add();
    project.edit([
      "class A:",
      "from django.db import models\n\nclass A(models.Model):\n    pages = models.IntegerField()",
    ]);
    project.edit(["    @classmethod", "    def tear(self):\n        self.pages = 0\n\n    @classmethod"]);
    const before = project.read();
    assert.equal(project.add().read(), before);
    assert.deepEqual(keysOf(project.add({ allFields: true })).sort(), ["id", "pages", "title"]);
  });
});

describe("A class attribute with no annotation", () => {
  const PLAYER = `class A:
    LIMIT = 9
    sound = "woof"
    count = 0
    _cache = {}
    score = 0
    name = None

    def __init__(self, id: int):
        self.id = id
        A.count += 1

    def hit(self):
        self.score += 1
        self._cache[1] = 1
`;
  itRuns({
    "is a field, unless it is a constant or belongs to the class": [
      () => pythonProject(PLAYER).add({ allFields: true }),
      "a = A(1); a.hit()\nassert copy(a).to_dict() == {'score': 1, 'name': None, 'id': 1}",
    ],
    "leaves methods that write none as they are": [
      () => pythonProject("class A:\n    n: int = 0\n").add().edit(["class A:", 'class A:\n    first = ""']),
      "loads(A, {'n': 1})",
    ],
  });
});
