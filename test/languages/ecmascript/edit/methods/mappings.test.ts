import assert from "node:assert/strict";
import fs from "node:fs";
import { addDictMethods, checkDictMethods, updateDictMethods } from "../../../../../src/api";
import { textAfter } from "../../../../support/application";
import { HANDWRITTEN, STRICTEST } from "../../../../support/compile";
import { add, applied, assertSurvives, copyOf, dictOf, edited, project } from "../../../../support/project";

const ES2015 = { target: "es2015", lib: ["es2015"] };
const flags = { ...HANDWRITTEN, ...ES2015 };
const refuses = (source, message) => assert.rejects(textAfter(source), message);

describe("@jsonPath", () => {
  it("nests keys under shared parents, keeps unknown keys there, and gives whole paths in errors", async () => {
    const { A } = await add(
      `export class A {
        constructor(
          /** @jsonPath spot.x */ public x: number,
          /** @jsonPath spot.far.days */ public days: Date[],
          /** @jsonPath meta.note */ public note?: string,
        ) {}
      }`,
      { flags, unknownKeys: "keep", updateFromDict: true },
    );
    const dict = { spot: { z: 3, x: 1, far: { days: [] } } };
    const a = A.fromDict(dict);
    assert.deepEqual(dictOf(a), dict);
    a.updateFromDict({ meta: { note: "n" } });
    assert.deepEqual(dictOf(a), { ...dict, meta: { note: "n" } });
    assert.throws(() => A.fromDict({ spot: { x: 1, far: { days: [1] } } }), /: spot\.far\.days\[0\]: expected a date/);
    assert.throws(() => A.fromDict({ spot: { far: 1 } }), /: spot\.far: expected an object/);
    assert.throws(() => A.fromDict({ "spot.x": 1 }), /: spot\.x: expected a number, found nothing/);
  });

  it("tells classes apart by their parents, and shares one with a base that has private fields", async () => {
    const { A, B, C } = await add(`
      export class Base { /** @jsonPath b.in.x */ #x: number; constructor(x: number) { this.#x = x; } get x() { return this.#x; } }
      export class B extends Base { constructor(x: number, /** @jsonPath b.in.y */ public y: number) { super(x); } }
      export class C { constructor(/** @jsonPath c.y */ public y: number) {} }
      export class A { constructor(public items: (B | C)[]) {} }`);
    const a = new A([new B(1, 2), new C(3)]);
    assert.deepEqual(dictOf(a), { items: [{ b: { in: { x: 1, y: 2 } } }, { c: { y: 3 } }] });
    assertSurvives(a);
  });

  it("refuses a clash by name, also in a held class, and a path into a list", async () => {
    await refuses(
      "class B { spot = 1;\n/** @jsonPath spot.x */ x = 1; }\nclass A { b = new B(); }",
      /field "spot" clashes with the path "spot.x" of the field "x"/,
    );
    await refuses(
      "class A { /** @jsonPath a.b */ x = 1;\n/** @jsonPath a.b */ y = 1; }",
      /"x" and "y" both have the key "a.b"/,
    );
    await refuses("class A { /** @jsonPath a[0] */ x = 1; }", /cannot lead into a list/);
  });
});

describe("Two-way relations", () => {
  const ROOT =
    "export class A { ui: Ui; constructor() { this.ui = new Ui(this); } }\nexport class Ui { open = false; constructor(public root: A) {} }";

  it("get a warning that names the way back, and trees do not", async () => {
    const warningsOn = async (source) => (await textAfter(source)).warnings;
    assert.match(await warningsOn(ROOT), /Ui\.root leads back to A.*Tag root @backReference/);
    assert.match(await warningsOn("class A { writer: W; }\nclass W { books: A[]; }"), /A\.writer leads back to W/);
    assert.match(await warningsOn("class A { children: A[]; parent?: A; }"), /A\.parent leads back/);
    assert.doesNotMatch(await warningsOn("class A { children: A[]; next?: A; }"), /leads back/);
  });

  it("are restored by the holder, through a constructor parameter and through collections", async () => {
    const { A, Ui } = await add(
      edited(
        ROOT,
        ["public root", "/** @backReference */ readonly root"],
        ["ui: Ui;", "ui: Ui; more = new Map<string, (Ui | null)[]>();"],
      ),
      { flags, updateFromDict: true },
    );
    const dict = { ui: { open: true }, more: { k: [null, { open: false }] } };
    const a = A.fromDict(dict);
    assert.deepEqual(dictOf(a), dict);
    assert.ok(a.ui instanceof Ui && a.ui.root === a && a.more.get("k")[1].root === a);
    a.updateFromDict({ ui: { open: false } });
    assert.equal(a.ui.root, a);
  });

  it("are refused where the holder comes too late, or is not clear", async () => {
    await refuses(
      edited(ROOT, ["public root: A) {}", "/** @backReference */ public root: A) { root.ui.open = true; }"]),
      /the constructor uses "root"/,
    );
    await refuses(
      "class A { all: A[];\n/** @backReference */ up?: A;\n/** @backReference */ left?: A; }",
      /"up" and "left" could both mean the holder in A\.all/,
    );
  });
});

describe("@jsonIdentity", () => {
  it("keeps shared objects and circles across files, in any order, and gives the path of a bad id", async () => {
    const { A, Line, Stop } = await add(
      {
        "main.ts":
          'import type { Line, Stop } from "./net";\nexport class A { constructor(public first: Stop | Line, public stops: Stop[]) {} }',
        "net.ts": `/** @jsonIdentity */\nexport class Stop { constructor(public line: Line) {} }
          /** @jsonIdentity */\nexport class Line { stops: Stop[] = []; }`,
      },
      { flags, unknownKeys: "reject" },
    );
    const stop = new Stop(new Line());
    stop.line.stops.push(stop);
    const whole = { $id: 1, line: { $id: 2, stops: [{ $ref: 1 }] } };
    assert.deepEqual(dictOf(new A(stop, [stop])), { first: whole, stops: [{ $ref: 1 }] });
    const a = A.fromDict(Object.freeze({ first: { $ref: 1 }, stops: Object.freeze([whole]) }));
    assert.ok(a.first === a.stops[0] && a.first === a.first.line.stops[0]);
    assert.throws(
      () => A.fromDict({ first: whole, stops: [{ $ref: 7 }] }),
      /: stops\[0\]\.\$ref: expected the \$id of an object, found 7/,
    );
    assert.throws(
      () => A.fromDict({ first: whole, stops: [whole] }),
      /: stops\[0\]\.\$id: expected an id that no other/,
    );
    assert.throws(
      () => A.fromDict({ first: whole, stops: [{ $ref: 2 }] }),
      /: stops\[0\]: expected the id of an object of the class/,
    );
    assert.notEqual(copyOf(stop), copyOf(stop));
  });

  it("works with the other tags in checked JavaScript, in the static form", async () => {
    const { A, B } = await add(
      {
        "main.js": `/** @jsonIdentity */
        export class B {
          /** @param {A} owner */
          constructor(owner) {
            /** @backReference */
            this.owner = owner;
            /** @jsonPath spot.x */
            this.x = 1;
          }
        }
        export class A {
          /** @type {B[]} */
          all = [];
        }`,
      },
      { flags: { ...STRICTEST, ...ES2015 }, methods: "static" },
    );
    const a = A.fromDict({ all: [{ $id: 5, spot: { x: 2 } }, { $ref: 5 }] });
    assert.ok(a.all[0] instanceof B && a.all[1].owner === a);
    assert.deepEqual(dictOf(a), { all: [{ $id: 1, spot: { x: 2 } }, { $ref: 1 }] });
  });

  it("is inherited, and passes through a generic class", async () => {
    const { A, Box, Sub } = await add(`/** @jsonIdentity */
      export class Base { #n: number; constructor(n: number) { this.#n = n; } get n() { return this.#n; } }
      export class Sub extends Base { constructor(n: number, public m: number) { super(n); } }
      /** @jsonIdentity */
      export class Box<T> { constructor(public item: T) {} }
      export class A { constructor(public box: Box<Sub>, public sub: Sub) {} }`);
    const sub = new Sub(1, 2);
    const a = copyOf(new A(new Box(sub), sub));
    assert.ok(a.box.item === a.sub && a.sub.n === 1);
  });

  it("refuses a circle through constructor arguments alone", async () => {
    await refuses(
      "/** @jsonIdentity */\nclass B { constructor(public a: A) {} }\nclass A { constructor(public b: B) {} }",
      /B\.a and A\.b lead in a circle through constructor arguments alone/,
    );
  });
});

describe("A mapping tag that is added or removed", () => {
  it("is found and fixed, and the user's lines stay", async () => {
    const made = project(
      `export class B {\n  constructor(\n    public x: number,\n    public a: A,\n  ) {}\n}\nexport class A {\n  all: B[] = [];\n}\n`,
    );
    const first = applied(
      made,
      await addDictMethods(made.file, "A", { unknownKeys: "reject", updateFromDict: true, toJSON: "never" }),
    );
    const tags = [
      ["export class B", "/** @jsonIdentity */\n"],
      ["public x", "/** @jsonPath spot.x */ "],
      ["public a", "/** @backReference */ "],
    ];
    const fixed = async (text) => {
      fs.writeFileSync(made.file, text);
      assert.notDeepEqual(await checkDictMethods(made.file), []);
      const result = applied(made, await updateDictMethods(made.file));
      assert.deepEqual(await checkDictMethods(made.file), [], result.warnings);
      return result;
    };
    const mine = ["const dict = asDict(value);", "const dict = asDict(value); // Mine."];
    const { A, text } = await fixed(edited(first.text, mine, ...tags.map(([place, tag]) => [place, tag + place])));
    const dict = { all: [{ $id: 1, spot: { x: 1 } }, { $ref: 1 }] };
    assert.deepEqual(dictOf(A.fromDict(dict)), dict);
    const untagged = await fixed(edited(text, ...tags.map(([, tag]) => [tag, ""])));
    assert.match(untagged.text, /\/\/ Mine\./);
    assert.doesNotMatch(untagged.text, /Graph|\$id|spot|BackReference|Holder|Restored/);
  });

  it("reaches a held class that has its methods, when the holder's are added again", async () => {
    const made = project("export class B { a?: A; }\nexport class A { all: B[] = []; }\n");
    const { text } = applied(made, await addDictMethods(made.file, "A"));
    fs.writeFileSync(made.file, edited(text, ["a?: A", "/** @backReference */ a?: A"]));
    const { A } = applied(made, await addDictMethods(made.file, "A"));
    assert.deepEqual(dictOf(A.fromDict({ all: [{}] })), { all: [{}] });
  });
});
