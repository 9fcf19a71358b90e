import assert from "node:assert/strict";
import { pythonProject } from "../../../support/python-project";

const django = (...lines) =>
  pythonProject(
    `from django.db import models\n\nclass A(models.Model):\n${lines.map((line) => `    ${line}\n`).join("")}`,
  );

describe("The columns of a Python model", () => {
  it("have the types inside Mapped, and a relationship is none", () => {
    const project = pythonProject(`from datetime import date
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column, relationship

class A(DeclarativeBase):
    day: Mapped[date] = mapped_column()
    parent: Mapped["A"] = relationship()
`).add();
    project.has(/result\.day = _field\(data, "day", _as_date\)/, /"day": self\.day\.isoformat\(\)/).lacks(/"parent"/);
    assert.equal(project.stale(), "");
  });

  it("are named where they are left out for want of an annotation", () => {
    const project = django("title: str = models.CharField()", "pages = models.IntegerField()").add();
    assert.match(project.has(/"title": self\.title/).warnings, /Annotate pages to keep it/);
  });

  it("get no methods that write nothing", () => {
    assert.throws(() => django("title = models.CharField()").add(), /dict would be empty.*such as title/);
  });
});
