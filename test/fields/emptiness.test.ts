import assert from "node:assert/strict";
import { inEachLanguage } from "../support/contract";

const bag = (app, name) =>
  app.pick(
    `export class ${name} {\n  constructor(data: object) {\n    Object.assign(this, data);\n  }\n}\n`,
    `class ${name}:\n    def __init__(self, **data):\n        for key, value in data.items():\n            setattr(self, key, value)\n`,
  );

inEachLanguage("A dict with none of the data", {
  "is refused for a class with no fields"(app) {
    app.module([], { name: "A" }).refuses(() => app.add(), /dict would be empty/);
  },
  "is refused for a class that takes any key, also where it is held"(app) {
    app.write("A", bag(app, "A")).refuses(() => app.add(), /Declare|Store it/);
    app.write("Bag", bag(app, "Bag")).module(["Bag"], { name: "A", fields: ["bag: Bag"] });
    app.refuses(() => app.add(), /bag/);
  },
  "is refused for a collection"(app) {
    const collections = app.pick(
      ["export class A extends Map<string, number> {}\n", "export class A {\n  [key: string]: unknown;\n}\n"],
      [
        "from typing import Dict\n\nclass A(Dict[str, int]):\n    name: str\n",
        "import types\n\nclass A(types.SimpleNamespace):\n    pass\n",
      ],
    );
    for (const text of collections) app.write("A", text).refuses(() => app.add(), /contents/);
  },
  "is fine in a family, and for a pasted {}"(app) {
    app.module([], { name: "Base" }, { name: "A", base: "Base" }).add().loads({});
    const pasted = app.write("A", "").paste({ meta: {} }).text();
    assert.equal(app.add().text(), pasted);
  },
});
