import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { classWith, itRuns, pythonProject } from "../../../../support/python-project";

const PET = "class Pet:\n    def __init__(self, name: str):\n        self.name = name\n";
const DOG =
  "from pet import Pet\n\n\nclass Dog(Pet):\n    def __init__(self, name: str, tricks: int):\n        super().__init__(name)\n        self.tricks = tricks\n";

const owner = () =>
  pythonProject({
    "main.py": `from pet import Pet\n\n\n${classWith("pet: Pet", "self.pet = pet")}`,
    "pet.py": PET,
    "dog.py": DOG,
  })
    .add({ updateFromDict: true })
    .has(/ {8}from dog import Dog\n/);
const beside = (project, name) => path.join(project.root, name);

describe("Python classes as applications write them", () => {
  itRuns({
    "drops the import of a subclass that was deleted": [
      () => {
        const project = owner();
        fs.rmSync(beside(project, "dog.py"));
        return project.add().lacks(/Dog|:\n\n +data/);
      },
      `survives(A(Pet("Rex")))`,
    ],
    "follows a subclass to another module": [
      () => {
        const project = owner();
        fs.renameSync(beside(project, "dog.py"), beside(project, "hound.py"));
        return project.add().lacks(/from dog/);
      },
      `from hound import Dog\nsurvives(A(Dog("Rex", 2)))`,
    ],
    "leaves out an attribute that the holder points at itself": [
      () => {
        const part = `class Part:\n    holder: "A"\n\n    def __init__(self):\n        self.wear = 0\n\n\n`;
        const project = pythonProject(
          part + classWith("part: Part", "self.part = part", "self.part.holder = self"),
        ).add();
        assert.match(project.warnings, /Part\.holder is left out: it points back/);
        return project;
      },
      `back = copy(A(Part()))\nassert back.part.holder is back`,
    ],
    "writes what a base converts the parameter to": [
      () =>
        pythonProject(
          `${PET}\n\nclass Base:\n    def __init__(self, pet: str | Pet):\n        if isinstance(pet, str):\n            self.pet = Pet(pet)\n        else:\n            self.pet = pet\n\n\n` +
            classWith("pet: str", "super().__init__(pet)").replace("A:", "A(Base):"),
        ).add(),
      `survives(A("Rex"))`,
    ],
  });

  it("names the subclasses in other modules that only inherit the methods", () => {
    assert.match(pythonProject({ "pet.py": PET, "dog.py": DOG }).add({}, "Pet").warnings, /Add the methods to Dog too/);
  });

  it("says which of them cannot be made by the from_dict that they inherit", () => {
    const subclass = (name, parameters) =>
      `\n\nclass ${name}(A):\n    def __init__(self, ${parameters}):\n        super().__init__(1)\n`;
    const source = [
      classWith("n: int", "self.n = n"),
      subclass("Demands", "n: int, more: int"),
      subclass("Lacks", "other: int = 0"),
      subclass("Optional", "n: int, more: int = 0"),
      subclass("Open", "**rest"),
      "\n\nclass Same(A):\n    pass\n",
    ];
    assert.match(pythonProject(source.join("")).add().warnings, /from_dict throws for Demands and Lacks, whose/);
  });

  it("warns of a list that a method may empty and the constructor would then reject", () => {
    const source = classWith("cards: list[str]", "assert len(cards) > 0", "self.cards = cards");
    assert.equal(pythonProject(source).add().warnings, "");
    const { warnings } = pythonProject(`${source}\n    def draw(self):\n        return self.cards.pop()\n`).add();
    assert.match(warnings, /A\.cards has its length checked .* after draw\(\)/);
  });

  it("is silent on an abstract base from typing, and on a parameter that its field keeps converted", () => {
    const sized = classWith("size: int", "self.size = size").replace("A:", "A(Sized):");
    assert.equal(pythonProject(`from typing import Sized\n\n\n${sized}`).add().warnings, "");
    const stamped = classWith("at: int = 0", "self.at: str = hex(at)");
    assert.doesNotMatch(pythonProject(stamped).add().warnings, /not passed/);
  });
});
