import assert from "node:assert/strict";
import { inEachLanguage } from "../support/contract";

const USER = { name: "A", fields: ["name: string", 'pin: string = ""'] };
const PET = { name: "Pet", fields: ["name: string"] };
const dog = (name, field) => ({ name, base: "Pet", inherited: PET.fields, fields: [field] });
const ownToDict = (app) =>
  app.pick(
    "  toDict(): Record<string, unknown> {\n    return { name: this.name };\n  }\n",
    '\n    def to_dict(self) -> dict[str, object]:\n        return {"name": self.name}\n',
  );

inEachLanguage("Adding the methods", {
  "a hand-written toDict gains no field unasked, even with our signature"(app) {
    app.module([], { ...USER, more: ownToDict(app) });
    app.add().loads({ name: "a", pin: "1" }, "A", { name: "a" });
  },
  "new methods do not hide hand-written ones of a base unasked"(app) {
    app.module([], { ...PET, more: ownToDict(app) }, dog("A", "tricks: number"));
    app.refuses(() => app.add(), /Pet/);
  },
  "a subclass that the holder's file imports comes back"(app) {
    app.module([], PET).module(["Pet"], dog("Dog", "tricks: number"));
    app.module(["Pet", "Dog"], { name: "A", fields: ["pets: Pet[]"] });
    app.add().loads({ pets: [{ name: "Rex", tricks: 3 }, { name: "Tom" }] });
  },
  "a class that cannot be rebuilt refuses each class that needs it, with the cause"(app) {
    app.module(
      [],
      { name: "C", fields: ["pattern: RegExp"] },
      { name: "B", fields: ["c: C"] },
      { name: "A", fields: ["b: B"] },
    );
    app.refuses(() => app.add(), /the field "b", and A\.b\.c\.pattern holds (RegExp|complex), which has no JSON form/);
  },
  "a held class whose field is left out gets no methods"(app) {
    const more = app.pick("  b?: B;\n", "\n    def link(self, b: B) -> None:\n        self.b: B = b\n");
    app.module(
      [],
      { name: "C", fields: ["n: number"] },
      { name: "B", fields: ["c: C", "pattern: RegExp"] },
      { ...USER, more },
    );
    app.add("A", { allFields: true });
    assert.match(app.warnings, /A\.b is left out/);
    assert.equal(app.text().split(`${app.toDict}(`).length - app.pick(Number(app.text().includes("toJSON")), 0), 2);
  },
  "a message has the language's words, and the user's names as they are"(app) {
    app.write(
      "A",
      app.pick(
        "export class A {\n  n: number;\n  constructor(to_dict: number) {\n    this.n = to_dict * 2;\n  }\n}\n",
        "class A:\n    def __init__(self, toDict: int):\n        self.n = toDict * 2\n",
      ),
    );
    app.refuses(() => app.add(), app.pick(/"to_dict"/, /"toDict"/));
  },
  "a constructor with thousands of branches is refused at a stated limit"(app) {
    for (const count of [1500, 3000]) {
      const branches = Array.from({ length: count }, (_, n) =>
        app.pick(` else if (n === ${n}) this.m = ${n};\n`, `        elif n == ${n}:\n            self.m = ${n}\n`),
      ).join("");
      app.write(
        "A",
        app.pick(
          `export class A {\n  m = 0;\n  constructor(public n: number) {\n    if (n < 0) this.m = 0;\n${branches}  }\n}\n`,
          `class A:\n    def __init__(self, n: int):\n        self.n = n\n        if n < 0:\n            self.m = 0\n${branches}`,
        ),
      );
      app.refuses(() => app.add(), /limit of 1,000 levels on line \d+/);
    }
  },
  "a hundred files that the root holds all get their methods"(app) {
    const names = Array.from({ length: 100 }, (_, n) => `M${n}`);
    for (const name of names) app.module([], { name, fields: ["n: number"] });
    app.module(names, { name: "A", fields: names.map((name) => `f${name}: ${name}`) });
    app.add().loads(Object.fromEntries(names.map((name) => [`f${name}`, { n: 1 }])));
  },
});
