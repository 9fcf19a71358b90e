import assert from "node:assert/strict";
import fs from "node:fs";
import { reportFields } from "../../src/api";
import { report } from "../../src/api/jobs";
import { folderWith } from "../support/compile";
import { project } from "../support/project";

const reportOf = (source) => reportFields(project(source).file, "A");
const summary = ({ fields, lostParameters }) =>
  [
    ...fields.map((f) => `${f.name}:${f.kind}${f.parameter ? `=${f.parameter}` : ""}`),
    ...lostParameters.map((name) => `lost:${name}`),
  ].join(" ");
const reasons = async (source) =>
  Object.fromEntries((await reportOf(source)).fields.map(({ name, reason }) => [name, reason]));

describe("Following the constructor", () => {
  const cases = {
    "the last write wins": [
      "a; b; constructor(x) { this.a = x; this.a = 0; this.b = 0; this.b = x; }",
      "a:transient b:stored=x",
    ],
    "a guard that throws is no condition": [
      "a; constructor(x: number) { if (x < 0) throw 1; this.a = x; }",
      "a:stored=x",
    ],
    "a test for presence is a default": [
      "a = 1; b = 1; c; d = 1; constructor(a?: number, b?: number, c?: number, o?: { d: number }) { if (a !== undefined) this.a = a; if (typeof b === 'number') this.b = b; this.c = c == null ? 2 : c; if (!o) return; this.d = o.d; }",
      "a:stored=a b:stored=b c:stored=c d:stored=o.d",
    ],
    "any other test makes it derived": [
      "a = 0; b; constructor(x: number, y: number) { if (x > 0) this.a = 1; this.b = y < 0 ? 0 : y + 1; }",
      "a:derived b:derived lost:x lost:y",
    ],
    "a test that only limits it does not": [
      "a = 0; b; constructor(x: number, y: number) { if (x > 0) this.a = x; this.b = y < 0 ? 0 : y; }",
      "a:stored=x b:stored=y",
    ],
    "other ways to tidy": [
      "a; b; c; d; e; constructor(a: string | Date, b: number, c: number, d?: string, e?: string) { this.a = typeof a === 'string' ? new Date(a) : a; this.b = Math.round(b * 100) / 100; this.c = c % 360; this.d = d && d.trim(); if (e) this.e = e.trim(); }",
      "a:stored=a b:stored=b c:stored=c d:stored=d e:stored=e",
    ],
    "an early return is a condition": [
      "a = 0; constructor(public x: number) { if (x > 1) return; this.a = 1; }",
      "a:derived x:stored=x",
    ],
    "a reassigned parameter": [
      "a; b; constructor(x?: string, y = '') { x ??= ''; y = y + '!'; this.a = x; this.b = y; }",
      "a:stored=x b:derived lost:y",
    ],
    copies: [
      "a; b; c; d; e; constructor(a: number[], b: Map<1, 1>, c: Date, d: { x: 1 }, e: number[]) { this.a = a.slice(); this.b = new Map(b); this.c = new Date(c.getTime()); this.d = { x: 1, ...d }; this.e = Object.freeze([...e]); }",
      "a:stored=a b:stored=b c:stored=c d:stored=d e:stored=e",
    ],
    "conversions that only look like copies": [
      "a; b; c; constructor(a: string, b: string, c: number[]) { this.a = new Date(a); this.b = [...b]; this.c = c.slice(1); }",
      "a:derived b:derived c:derived lost:a lost:b lost:c",
    ],
    "a collection that is filled from a parameter": [
      "a = new Map(); b: number[] = []; c; d = { n: [0] }; constructor(public xs: number[]) { for (const x of xs) this.a.set(x, 1); xs.forEach(() => this.b.push(1)); const c = []; this.c = c; c.push(xs); this.d.n.push(xs.length); }",
      "a:derived b:derived c:derived d:derived xs:stored=xs",
    ],
    "a list that the constructor adds to": [
      "constructor(public xs: number[]) { this.xs.push(0); }",
      "xs:derived lost:xs",
    ],
    "a property of a string or an instance": [
      "a; b; constructor(s: string, u: URL) { this.a = s.length; this.b = u.host; }",
      "a:derived b:derived lost:s lost:u",
    ],
    "an option that no field keeps": [
      "a; c; constructor(o: { a: 1; b: 2 }, { c, d }: { c: 1; d: 2 }) { this.a = o.a; this.c = c; }",
      "a:stored=o.a c:stored=c lost:o.b lost:d",
    ],
    "options merged with defaults": [
      "a; constructor(o: { a?: number }) { const all = { a: 1, ...o }; ({ a: this.a } = all); }",
      "a:stored=o.a",
    ],
    "a part of options that are kept whole": [
      "a; constructor(public o: { a: 1 }) { this.a = o.a; }",
      "a:derived o:stored=o",
    ],
    "Partial of the class itself": [
      "a = 0; f = () => 1; get g() { return 1; } m() {} constructor(i: Partial<A>) { Object.assign(this, i); }",
      "a:stored=i.a f:stored=i.f",
    ],
    "a function that checks and returns its argument": [
      "a; constructor(x: string) { this.a = A.check(x); } static check(s: string) { if (!s) throw 1; return s; }",
      "a:stored=x",
    ],
    "a callback that runs later": [
      "a = 0; constructor(public x: number) { setTimeout(() => { this.a = x; }); }",
      "a:transient x:stored=x",
    ],
    "functions are not data": [
      "f = () => 1; g; h?: () => void; constructor(public i: () => void) { this.g = this.m.bind(this); } m() {}",
      "i:stored=i",
    ],
    "methods that call each other": [
      "a = 0; constructor(x: number) { this.p(x); } p(n) { this.a = n; this.q(n); } q(n) { this.p(n); }",
      "a:stored=x",
    ],
    "overloads and a rest parameter": [
      "r; constructor(a: 1); constructor(a: 1, ...r: 2[]); constructor(public a: 1, ...r: 2[]) { this.r = r; }",
      "r:stored=r a:stored=a",
    ],
    tags: ["/** @persist */ a = 0; constructor(/** @transient */ public b = 1) {}", "a:transient b:transient"],
  };
  for (const [name, [body, expected]] of Object.entries(cases)) {
    it(name, async () => assert.equal(summary(await reportOf(`export class A { ${body} }`)), expected));
  }

  it("follows options through super, and a base that calls an overridden method", async () => {
    const source = `class Base { id; constructor(o: { id: string }) { this.id = o.id; this.setUp(o.id); } setUp(_: string) {} }
      export class A extends Base { n; declare upper: string; constructor({ n, ...rest }: { n: 1; id: string }) { super(rest); this.n = n; } override setUp(s: string) { this.upper = s.toUpperCase(); } }`;
    assert.equal(summary(await reportOf(source)), "id:stored=id n:stored=n upper:derived");
  });

  it("follows a mixin, and a class expression with no constructor of its own", async () => {
    const source = `class Base { constructor(public id: string) {} }
      const Stamped = <T extends new (...args: any[]) => object>(B: T) => class extends B { at = 0; constructor(...args: any[]) { super(...args); } };
      export const A = class extends Stamped(Base) {};`;
    assert.deepEqual(await reasons(source), {
      id: 'Holds the parameter "id". Inherited from Base.',
      at: "No constructor parameter sets it. Inherited from a mixin.",
    });
  });

  it("knows that an Error keeps its message", async () => {
    assert.equal(
      summary(
        await reportOf("export class A extends Error { constructor(text: string, public code: 1) { super(text); } }"),
      ),
      "message:stored=text code:stored=code",
    );
  });

  it("ends on a call tree that doubles at each level", async () => {
    const methods = Array.from({ length: 40 }, (_, n) => `m${n}(x) { ${`this.m${n + 1}(x);`.repeat(6)} }`).join("\n");
    assert.match(
      (await reasons(`export class A { a = 0; constructor(x) { this.m0(x); } ${methods} }`)).a,
      /could not be followed/,
    );
  });
});

describe("A field's reason", () => {
  it("names the members that change it later", async () => {
    const source = `export class A { n = 0; seen: number[] = []; once = 0; constructor() { this.init(); }
      private init() { this.once = 1; } bump() { this.n++; this.seen.push(1); } set to(n: number) { this.n = n; } read() { return this.once; } }`;
    assert.deepEqual(await reasons(source), {
      n: "No constructor parameter sets it. Changed later by bump() and the setter to.",
      seen: "No constructor parameter sets it. Changed later by bump().",
      once: "No constructor parameter sets it.",
    });
  });

  it("says what could not be followed", async () => {
    const { id, own } = await reasons({
      "main.ts":
        "import { Base } from './base.js'; export class A extends Base { own = 0; constructor(id: string) { super(id); } }",
      "base.d.ts": "export declare class Base { id: string; constructor(id: string); }",
    });
    assert.match(id, /the constructor of Base could not be followed\. Inherited from Base/);
    assert.equal(own, "No constructor parameter sets it.");
    assert.match(
      (await reasons("export class A { a = 0; constructor(k: 'a') { this[k] = 1; } }")).a,
      /this\[k\] = 1 could not be followed/,
    );
  });
});

describe("The language service", () => {
  const MAIN = "import { Base } from '@/base'; export class A extends Base {}";
  const BASE = "export class Base { constructor(public id: string) {} }";

  it("finds the config of a Vite app through references and extends", async () => {
    const at = folderWith({
      "tsconfig.json":
        '{ "files": [], "references": [{ "path": "./tsconfig.node.json" }, { "path": "./tsconfig.app.json" }] }',
      "tsconfig.node.json": '{ "include": ["vite.config.ts"] }',
      "tsconfig.app.json": '{ "extends": "./base.json", "include": ["src"], /* comment */ }',
      "base.json": '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }',
      "src/main.ts": `${MAIN} const broken: = ;`,
      "src/base.ts": BASE,
    });
    assert.equal(summary(await reportFields(at("src/main.ts"), "A")), "id:stored=id");
  });

  it("sees unsaved text, and files that appear or change later, without a config", () => {
    const at = folderWith({});
    const source = { file: at("main.ts"), unsaved: { [at("main.ts")]: MAIN.replace("@", ".") } };
    assert.equal(summary(report(source)[0]), "");
    for (const name of ["id", "no"]) {
      fs.writeFileSync(at("base.ts"), BASE.replace("id", name));
      assert.equal(summary(report(source)[0]), `${name}:stored=${name}`);
    }
  });

  it("lists the classes for an unknown name", () =>
    assert.rejects(reportOf("class B {} const C = class {};"), /main\.ts has no class A\. Its classes are B and C\./));
});
