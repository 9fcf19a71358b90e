import assert from "node:assert/strict";
import fs from "node:fs";
import { addDictMethods } from "../../../../../src/api";
import { outline } from "../../../../../src/api/jobs";
import { HANDWRITTEN } from "../../../../support/compile";
import { codeFor } from "../../../../support/generated";
import { add, assertSurvives, project } from "../../../../support/project";

const COACH =
  "export enum Rank { A }\nexport interface Note { n: 1 }\nexport class Coach { constructor(public name: string) {} }\n";

describe("Imports", () => {
  it("turn from type to value, for the names that need it only", async () => {
    const { A, Coach, text } = await add({
      "main.ts":
        "import type { Coach as Boss, Note } from './coach';\nexport class A { constructor(public boss: Boss, public note: Note) {} }\n",
      "coach.ts": COACH,
    });
    assert.match(text, /^import \{ Coach as Boss, type Note \} from/);
    assertSurvives(new A(new Coach("c"), { n: 1 }));
  });

  it("work through a namespace and a default export", async () => {
    const {
      A,
      Coach,
      default: Bus,
    } = await add({
      "main.ts":
        "import type * as staff from './coach';\nimport type Bus from './bus';\nexport class A { constructor(public coach: staff.Coach, public bus: Bus) {} }\n",
      "coach.ts": COACH,
      "bus.ts": "export default class Bus { seats = 1; }\n",
    });
    assertSurvives(new A(new Coach("c"), new Bus()));
  });

  it("are added in the file's style for what an interface mentions", async () => {
    const { A, Coach, text } = await add({
      "main.ts": "import type { Staff } from './staff.js'\nexport class A { constructor(public staff: Staff) {} }\n",
      "staff.ts":
        "import type { Coach, Rank } from './lib/coach.js'\nexport interface Staff { coach: Coach; rank: Rank }\n",
      "lib/coach.ts": COACH,
    });
    assert.match(
      text,
      /^import type \{ Staff \} from '.\/staff.js'\nimport \{ Coach, Rank \} from '.\/lib\/coach.js'\n/,
    );
    assertSurvives(new A({ coach: new Coach("c"), rank: 0 }));
  });

  it("are added in JavaScript that names the class only in JSDoc", async () => {
    const { A, Coach } = await add({
      "main.js":
        "export class A {\n  /** @param {import('./coach.js').Coach} coach */\n  constructor(coach) { this.coach = coach; }\n}\n",
      "coach.js": "export class Coach { name = ''; }\n",
    });
    assertSurvives(new A(new Coach()));
  });

  it("follow CommonJS", async () => {
    const { A, Coach } = await add(
      {
        "main.cjs":
          "class A {\n  /** @param {import('./coach.cjs').Coach} coach */\n  constructor(coach) { this.coach = coach; }\n}\nmodule.exports = { A };\n",
        "coach.cjs": "class Coach { name = ''; }\nmodule.exports = { Coach };\n",
      },
      { helpersModule: "helpers", flags: { ...HANDWRITTEN, module: "nodenext", verbatimModuleSyntax: false } },
    );
    assertSurvives(new A(new Coach()));
  });

  it("are refused where they would make a base class load after its subclass", () =>
    assert.rejects(
      add({
        "main.ts": "import type { Sub } from './sub.js';\nexport class A { constructor(public subs: Sub[]) {} }\n",
        "sub.ts": "import { A } from './main.js';\nexport class Sub extends A { readonly kind = 'sub'; }\n",
      }),
      /circle of imports in which sub\.ts needs A from main\.ts/,
    ));
});

describe("Adding the methods", () => {
  it("shares one helpers file between the files", async () => {
    const files = {
      "main.ts":
        "import { Coach } from './coach';\nexport class A { constructor(public coach: Coach, public n: number) {} }\n",
      "coach.ts": COACH,
    };
    const { A, Coach, text, read } = await add(files, { helpersModule: "json-helpers.ts" });
    assert.doesNotMatch(text + read("coach.ts"), /^function/m);
    assertSurvives(new A(new Coach("c"), 1));
  });

  it("only inserts, and writes nothing itself", async () => {
    const source = "export class A {\n    constructor(  public n : number ) {}\n    // last\n} /* end */\n";
    const { file } = project(source);
    const { files } = await addDictMethods(file, "A");
    assert.equal(files[file].replace(/\n\n {4}static fromDict.*?\n\}/s, "\n}").slice(0, source.length), source);
    assert.equal(fs.readFileSync(file, "utf8"), source);
  });

  it("is refused where other code would stop compiling", () =>
    assert.rejects(
      add("export class A { n = 1; }\nexport const a: A = { n: 2 };", { methods: "instance" }),
      /with the methods in A, a would not compile.*export const a: A.* Adapt that code\.$/,
    ));

  it("names the member that would clash with a new method", () =>
    assert.rejects(
      add('export class A { n = 1; }\nexport class B extends A { toJSON() { return "b"; } }', {
        toJSON: "always",
        methods: "instance",
      }),
      /with the methods in A, B\.toJSON would not compile/,
    ));

  it("names the field that brings in the class which cannot have the methods", () =>
    assert.rejects(
      add(
        "export class P { x = 0; }\nexport class A { at = new P(); }\nexport function zero(): P { return { x: 0 }; }",
        { methods: "instance" },
      ),
      /in A and P, zero would not compile.* Adapt that code, or mark A\.at @transient\.$/,
    ));

  it("names the field whose own code would not compile", () =>
    assert.rejects(
      add(`class Box<T extends { next?: T }> { onChange?: (v: T) => void; constructor(public v: T) {} }
        export class A { constructor(public n: number, public box: Box<any>) {} }`),
      /the code for the field "box" of A would not compile.* Change its type\.$/,
    ));

  it("never replaces a hand-written method unasked", async () => {
    const source =
      "export class A { constructor(public n: number) {} static fromDict(d: any) { return new A(d.num); } toDict() { return { num: this.n }; } }";
    await assert.rejects(add(source), { remedy: "replace", message: /hand-written fromDict in A/ });
    assert.deepEqual((await add(source, { replace: true })).A.fromDict({ num: 1 }).toDict(), { num: 1 });
  });

  const SAMPLE = [
    {
      id: 1,
      at: "2030-01-01T00:00:00Z",
      "a-b": null,
      any: [1, "a", { x: 1 }, [true]],
      parts: [{ kind: "z", r: 1 }, { kind: "a", w: 1 }, null],
      byId: { 1: { n: 1, kids: [{ n: 2, kids: [] }] } },
      toString: {},
    },
    { id: null, parts: [] },
  ];
  for (const language of ["typescript", "javascript"]) {
    for (const options of [
      {},
      { readonly: true, fieldCase: "preserve" },
      { unknownKeys: "keep" },
      { unknownKeys: "reject" },
    ]) {
      it(`changes nothing in freshly pasted ${language} with ${JSON.stringify(options)}`, async () => {
        const code = codeFor(SAMPLE, { language, ...options });
        const { file } = project({ [language === "typescript" ? "main.ts" : "main.js"]: code });
        for (const name of code.match(/(?<=^export class )\w+/gm)) {
          assert.deepEqual(await addDictMethods(file, name), { files: {}, warnings: [] }, name);
        }
      });
    }
  }
});

describe("The lightbulb", () => {
  const offers = (text) => outline({ file: "/a.ts", unsaved: { "/a.ts": text } }).classes[0].offers;

  it("offers all fields only where that differs", () => {
    assert.deepEqual(offers("class A { n = 0; constructor(public id: 1) {} }"), ["add", "addAllFields"]);
    assert.deepEqual(offers("class A { n = 0; }"), ["add"]);
    assert.deepEqual(offers("class A { n; readonly k = 'a'; f = () => 1; constructor(o) { this.n = o.n ?? 1; } }"), [
      "add",
    ]);
  });

  it("offers nothing on a declared class", () => assert.deepEqual(offers("declare class A { n: 1 }"), []));
});
