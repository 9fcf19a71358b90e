import assert from "node:assert/strict";
import { addIn, APPLICATION, textAfter } from "../support/application";
import { inEachLanguage } from "../support/contract";
import { assertSurvives, copyOf } from "../support/project";

const UNTYPED = { ...APPLICATION, checkJs: false };

inEachLanguage("A field that is computed from a parameter with no JSON form", {
  "is no sign that the methods were made with all fields": (app) => {
    const source = app.pick(
      `export class A {
  hits = 0;
  size: number;
  constructor(public n: number, public pattern: RegExp = /a/) {
    this.size = pattern.source.length;
  }
}
`,
      `class A:
    def __init__(self, n: int, pattern: complex = 1j) -> None:
        self.n = n
        self.pattern = pattern
        self.hits: int = 0
        self.size: int = len(str(pattern))
`,
    );
    const text = app.write("A", source).add().loads({ n: 1, size: 3 }).text();
    assert.equal(app.add().text(), text);
  },
});

inEachLanguage("A class whose only data no constructor parameter sets", {
  "is refused with the way to keep that data": (app) => {
    const source = app.pick(
      "export class A {\n  hits = 0;\n  constructor(public pattern: RegExp = /a/) {}\n}\n",
      "class A:\n    def __init__(self, pattern: complex = 1j) -> None:\n        self.pattern = pattern\n        self.hits: int = 0\n",
    );
    app.write("A", source).refuses(() => app.add(), /no constructor parameter sets hits\. .*all fields/);
    app.add("A", { allFields: true }).loads({ hits: 2 });
  },
});

describe("Without strict", () => {
  it("a list is passed for the Set that the constructor makes of it", async () => {
    const { A } = await addIn(
      { ...APPLICATION, strict: false },
      "export class A { s: Set<string>; constructor(s: string[]) { this.s = new Set(s); } }",
    );
    assertSurvives(new A(["a", "b"]));
    assert.doesNotThrow(() => copyOf(Object.assign(new A([]), { s: null })));
  });
});

describe("In untyped JavaScript", () => {
  for (const callback of ["this.weigh.bind(this)", "(key) => this.weigh(key)", "{ by: () => this.weigh('a') }"]) {
    it(`an object that is made with ${callback} stays wired to its holder`, async () => {
      const source = `class Scale { constructor(by) { this.by = by; this.unit = "g"; } }
        export class A {
          constructor() { this.weights = { a: 1 }; this.scale = new Scale(${callback}); }
          weigh(key) { return this.weights[key]; }
        }`;
      const { A, warnings } = await addIn(UNTYPED, { "main.js": source });
      const { by } = copyOf(Object.assign(new A(), { weights: { a: 2 } })).scale;
      assert.equal((by.by ?? by)("a"), 2);
      assert.match(warnings, /A\.scale is left out: the constructor wires it up/);
    });
  }

  it("a class that holds only a function gets no methods, so its holder keeps the one that it makes", async () => {
    const source = `class Order { constructor(by) { this.by = by; } first(a, b) { return this.by(a, b); } }
      export class A { constructor() { this.items = [1]; this.order = new Order(Math.max); } }`;
    const { A, warnings } = await addIn(UNTYPED, { "main.js": source });
    assert.equal(copyOf(new A()).order.first(1, 2), 2);
    assert.match(warnings, /A\.order is left out/);
  });

  it("an @extends tag that names another class is given as the cause", async () => {
    const source = "class Base {}\n/** @extends Other */\nexport class A extends Base { n = 1; }";
    await assert.rejects(
      textAfter({ "main.js": source }, UNTYPED),
      /@extends tag names Other, where the base class is Base/,
    );
  });
});
