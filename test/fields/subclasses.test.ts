import assert from "node:assert/strict";
import fs from "node:fs";
import { addDictMethods, checkDictMethods, updateDictMethods } from "../../src/api";
import { add, applied, assertSurvives, edited, project } from "../support/project";
import { itRuns, pythonProject } from "../support/python-project";

const FAMILY = `export class Item {
  constructor(public name: string) {}
}
export class Mesh extends Item {
  constructor(name: string, public material: string) { super(name); }
}
export class A { constructor(public items: Item[]) {} }
`;
const withMember = (text, member) => edited(text, ["class Item {\n", `class Item {\n  ${member}\n`]);
const ASSIGNED = "/** @persist */\n  visible = true;";

describe("The key that tells a class from its subclasses", () => {
  it("is one that every dict has", async () => {
    const { A } = await add(withMember(FAMILY, ASSIGNED));
    assert.deepEqual(A.fromDict({ items: [{ name: "n" }] }).toDict(), { items: [{ visible: true, name: "n" }] });
  });

  it("stays when the class gains a field, so that stored dicts load", async () => {
    const made = project(FAMILY);
    const { text } = applied(made, await addDictMethods(made.file, "A"));
    fs.writeFileSync(made.file, withMember(text, ASSIGNED));
    const { A } = applied(made, await updateDictMethods(made.file));
    assert.equal(A.fromDict({ items: [{ name: "n" }] }).items[0].visible, true);
    assert.deepEqual(await checkDictMethods(made.file), []);
  });

  it("stays where the methods use another that serves", async () => {
    const { text, file } = await add(withMember(FAMILY, ASSIGNED));
    fs.writeFileSync(file, edited(text, [/"name",(\s+\(value\) => Item\.fromDict)/, '"visible",$1']));
    assert.deepEqual(await checkDictMethods(file), []);
  });
});

describe("A subclass in a file of its own", () => {
  it("is kept where the field names it beside its base", async () => {
    const made = project({
      "a.ts":
        'import { Part } from "./part";\nexport class A extends Part { constructor(id: number, public on: boolean) { super(id); } }\n',
      "part.ts": "export class Part { constructor(public id: number) {} }\n",
      "box.ts":
        'import { A } from "./a";\nimport { Part } from "./part";\nexport class Box { constructor(public part: Part | A) {} }\n',
    });
    const { Box, A } = applied(made, await addDictMethods(made.at("box.ts"), "Box"));
    assertSurvives(new Box(new A(1, true)));
  });
});

describe("A union of a Python class and its subclass", () => {
  const classes =
    "@dataclass\nclass P:\n    id: int\n@dataclass\nclass Q(P):\n    on: bool\n@dataclass\nclass A:\n    p: P | Q\n";
  itRuns({
    "keeps both": [
      () => pythonProject(`from dataclasses import dataclass\n${classes}`).add(),
      "survives(A(Q(1, True))); survives(A(P(1)))",
    ],
  });
});

describe("A Python class that holds its own subclasses", () => {
  const source = `from __future__ import annotations
from dataclasses import dataclass
@dataclass
class A:
    id: int
    next: A | None = None
@dataclass(kw_only=True)
class B(A):
    on: bool
`;
  itRuns({ "can be checked, and keeps them": [() => pythonProject(source).add(), "survives(A(1, B(2, on=True)))"] });
});
