import assert from "node:assert/strict";
import { inEachLanguage } from "../support/contract";

const NO_TO_JSON = { toJSON: "never" };
const hero = (app, more = ["", ""]) =>
  app.write(
    "A",
    app.pick(
      `export class A {\n  hp: number;\n  cells: number[][];\n  constructor(public level: number) {\n    this.hp = level * 10;\n    this.cells = [[level]];\n  }\n${more[0]}}\n`,
      `class A:\n    def __init__(self, level: int):\n        self.level = level\n        self.hp = level * 10\n        self.cells = [[level]]\n${more[1]}`,
    ),
  );
const method = (typescript, python) => [
  `  act() {\n    ${typescript}\n  }\n`,
  `\n    def act(self):\n        ${python}\n`,
];
const fight = (app, type, statement) =>
  app.write(
    "Fight",
    app.pick(
      `import { A } from "./a";\nexport class Wall { hp = 1; }\nexport function wound(target: ${type}, by?: A) { ${statement}; }\n`,
      `from a import A\n\nclass Wall:\n    hp = 1\n\ndef wound(target: ${type}):\n    ${statement}\n`,
    ),
  );
const shapes = (app, typescript, python) =>
  app.write(
    "A",
    app.pick(
      `interface Point { x: number }\nexport class Vec { constructor(public x: number) {} }\nexport class A {\n  constructor(public start: Point, public path: Point[], public own: Vec) {}\n}\n${typescript}\n`,
      `class Vec:\n    def __init__(self, x: int):\n        self.x = x\n\nclass A:\n    def __init__(self, start: object, path: list, own: Vec):\n        self.start = start\n        self.path = path\n        self.own = own\n\n${python}\n`,
    ),
  );

inEachLanguage("What the project does with a field", {
  "a derived field that another file changes is named"(app) {
    fight(hero(app), "A", "target.hp -= 3").add("A", NO_TO_JSON);
    assert.match(app.warnings, /^A\.hp is rebuilt .* by wound\(\) in fight\.\w+\. To keep it, tag it @persist\.$/);
  },
  "a namesake in another class, and a local that only gets a new value, are no risk"(app) {
    hero(app, method("let hp = this.hp; hp -= 1; return hp;", "hp = self.hp; hp -= 1; return hp"));
    assert.equal(fight(app, "Wall", "target.hp -= 3").add("A", NO_TO_JSON).warnings, "");
  },
  "a derived field that changes through a local is named"(app) {
    for (const change of [
      method("const row = this.cells[0]!; row[0] = 1;", "row = self.cells[0]; row[0] = 1"),
      method("const { cells } = this; for (const row of cells) row.push(1);", "for row in self.cells: row.append(1)"),
    ]) {
      assert.match(hero(app, change).add("A", NO_TO_JSON).warnings, /^A\.cells is rebuilt .* by act\(\)[^\n]*$/);
    }
  },
  "a derived field whose source changes is named"(app) {
    hero(app, method("this.level += 1;", "self.level += 1")).add("A", NO_TO_JSON);
    assert.match(app.warnings, /A\.hp is rebuilt by the constructor from level, .* after act\(\)/);
  },
  "an instance where the type takes plain data is named"(app) {
    shapes(app, "export const a = new A(new Vec(1), [{ x: 1 }], new Vec(2));", "a = A(Vec(1), [{'x': 1}], Vec(2))").add(
      "A",
      NO_TO_JSON,
    );
    assert.deepEqual(app.warnings.match(/\w+(?= is given an instance of Vec)/g), ["start"]);
    shapes(
      app,
      "export const go = (a: A, to: Vec) => a.path.push(to);",
      "def go(a: A, to: Vec):\n    a.path.append(to)",
    ).add("A", NO_TO_JSON);
    assert.deepEqual(app.warnings.match(/\w+(?= is given an instance of Vec)/g), ["path"]);
  },
});
