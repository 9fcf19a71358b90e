// What typescript-eslint's strictest presets and Biome's recommended rules say of every form and every helper.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import js from "@eslint/js";
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import { addDictMethods, checkDictMethods, pasteClasses, updateClassFromJson } from "../../../../src/api";
import { toEdited } from "../../../../src/api/edited";
import { writeConverter } from "../../../../src/api/formatted-jobs";
import { Dialect } from "../../../../src/languages/ecmascript/print/dialect";
import { HELPER_NAMES } from "../../../../src/languages/ecmascript/print/helper-names";
import { printHelpers } from "../../../../src/languages/ecmascript/print/helpers";
import { render, spaced } from "../../../../src/languages/layout";
import { DEFAULT_STYLE } from "../../../../src/model/style";
import { assertCompiles, folderWith, HANDWRITTEN, writeFiles } from "../../../support/compile";
import { ENCODED } from "../../../support/library-cases";

const PLAIN = { strict: true, target: "es2022", module: "preserve", lib: ["es2022"], types: [], skipLibCheck: true };
/** What a linter finds needless depends on these flags. */
const PROJECTS = { plain: PLAIN, strictest: HANDWRITTEN };

const PLATFORM = `declare class URL { href: string; constructor(text: string); }
declare class Buffer extends Uint8Array { static from(bytes: Uint8Array): Buffer; }
`;

const CLASSES = `export enum Tone { Low = "low", High = "high" }
export enum Rank { First, Second }
export interface Spot { x: number; label?: string; at?: Date }
export type Tree = string | Tree[];
export type Id = string & { readonly brand: "id" };
export class Money { constructor(readonly cents: number) {} }
/** @jsonConverter */
export const MoneyJson = {
  fromDict: (value: number): Money => new Money(value),
  toDict: (value: Money): number => value.cents,
};
export class Own {
  size = 0;
  static fromJSON(json: { size: number }): Own { return Object.assign(new Own(), json); }
  toJSON(): { size: number } { return { size: this.size }; }
}
export class Van { readonly kind = "van"; constructor(public load: number) {} }
export class Bike { readonly kind = "bike"; }
/** @jsonType */
export abstract class Shape { name = ""; }
export class Disc extends Shape { radius = 1; }
export class Slab extends Shape { width = 1; }
export class Page<T> { constructor(public items: T[], public first?: T) {} }
export class Dates extends Page<Date> { count = 0; }
/** @jsonIdentity */
export class Person {
  /** @jsonPath address.city */
  city = "";
  friends: Person[] = [];
  pets: Pet[] = [];
}
export class Pet {
  /** @backReference */
  owner: Person;
  constructor(owner: Person, public name: string) { this.owner = owner; }
}
export class Options {
  size: number;
  note: string | undefined;
  constructor({ size = 1, note }: { size?: number; note?: string }) { this.size = size; this.note = note; }
}
export class Held {
  constructor(
    public id: Id,
    public ids: Id[],
    public link: URL,
    public price: Money,
    public own: Own,
    public page: Page<Van>,
    public dates: Dates,
    public person: Person,
    public options: Options,
    public spare?: Id,
  ) {}
}
export class A {
  tone = Tone.Low;
  rank = Rank.First;
  stock: Record<Tone, number> = { low: 0, high: 0 };
  some: Partial<Record<Tone, Date>> = {};
  since: Date | null = null;
  until: Date | undefined = undefined;
  ends?: Date | null;
  text: string | null = null;
  maybe: string | undefined = undefined;
  tags = new Set<string>();
  days = new Set<Date>();
  vans = new Map<string, Van>();
  ranks = new Map<number, Set<string>>();
  byName: Record<string, Date> = {};
  spots: Spot[] = [];
  home: Spot | null = null;
  grid: readonly (number | null)[][] = [];
  gaps: (Date | undefined)[] = [];
  lists: string[] | null = null;
  code: string | number = 0;
  mode: "a" | 2 | true = 2;
  span: [number, string?] = [0];
  pair: [Date, Van] | null = null;
  ride: Van | Bike | string = "";
  stop: { a: string | Date } | { b?: number; c: boolean } = { c: true };
  step: { op: "wait"; until: Date } | { op: "go" } | null = null;
  many: Date | Date[] = [];
  tree: Tree = "";
  big = 0n;
  bytes = new Uint8Array();
  samples = new Int16Array();
  limit = Infinity;
  extra: unknown = null;
  bag: Record<string, unknown> = {};
  "odd-key" = 0;
  shapes: Shape[] = [];
  readonly made: Date = new Date();
  #count = 0;
  held: Held | null = null;
  next(): number { this.made.setTime(0); return ++this.#count; }
}
`;

const SAMPLE = [
  {
    id: 1,
    placed_at: "2030-01-31T09:30:00Z",
    ref: "a",
    by_day: { "2030-01-01": [1.5] },
    note: null,
    empty: {},
    none: [],
    buyer: { "first-name": "a", toString: 1, größe: 2 },
    parts: [
      { kind: "disc", radius: 2 },
      { kind: "slab", w: 1, h: 3 },
    ],
  },
  { id: 2, placed_at: null, ref: 7, by_day: {}, note: "x", gift: true, buyer: null, parts: [] },
];
const SCHEMA = {
  type: "object",
  required: ["state", "term"],
  additionalProperties: { type: "string" },
  properties: {
    state: { enum: ["on", "off"] },
    count: { type: "integer" },
    day: { type: "string", format: "date" },
    closed: { type: "object", additionalProperties: false },
    pair: { type: "array", prefixItems: [{ type: "string" }, { type: "number" }], items: false, minItems: 2 },
    term: { $ref: "#/$defs/Term" },
  },
  $defs: {
    Term: { oneOf: [{ type: "number" }, { $ref: "#/$defs/Sum" }] },
    Sum: { type: "object", properties: { terms: { type: "array", items: { $ref: "#/$defs/Term" } } } },
  },
};
const PASTES = {
  strict: [SAMPLE, {}],
  tolerant: [SAMPLE, { checks: "tolerant" }],
  parameters: [SAMPLE, { constructorStyle: "parameters", readonly: true, unknownKeys: "reject" }],
  interfaces: [SAMPLE, { style: "interfaces" }],
  schema: [SCHEMA, { input: "schema" }],
};
const ZOD_PASTES = {
  zodEncoded: [ENCODED.input, { style: "zod", overrides: ENCODED.overrides }],
  zod: [SAMPLE, { style: "zod" }],
  zodSchema: [SCHEMA, { input: "schema", style: "zod" }],
};
/** It widens, adds and drops fields, and brings a new class and a new variant. */
const LATER = {
  id: "a",
  ref: [1],
  by_day: { "2030-01-02": null },
  none: [{ at: "2030-01-31T09:30:00Z" }],
  buyer: { toString: null, vat: "b" },
  parts: [{ kind: "ring", gap: 1 }],
  coupon: { code: "c" },
};
const UNCONVERTED = {
  ts: "export class Rule {\n  constructor(public form: RegExp) {}\n}\n",
  js: "export class Rule {\n  /** @param {RegExp} form */\n  constructor(form) {\n    this.form = form;\n  }\n}\n",
};

async function paste(at, name, ending, [input, options]) {
  const [file, helpersModule] = [at(`${name}.${ending}`), at(`shared.${ending}`)];
  writeFiles({ [file]: "" });
  writeFiles((await pasteClasses(file, JSON.stringify(input), { rootName: "Order", helpersModule, ...options })).files);
  return file;
}

async function pasteAll(at, ending, pastes) {
  for (const [name, given] of Object.entries(pastes)) await paste(at, name, ending, given);
}

/** Pastes after an update, and a converter that is not filled in yet. */
async function editLater(at, ending) {
  for (const name of ["strict", "parameters"]) {
    const file = await paste(at, `${name}Updated`, ending, PASTES[name]);
    writeFiles((await updateClassFromJson(file, "Order", JSON.stringify(LATER))).files);
  }
  const file = at(`converter.${ending}`);
  writeFiles({ [file]: UNCONVERTED[ending] });
  writeFiles(toEdited(await writeConverter({ file }, ["Rule"], {}), {}).files);
}

function writeEveryHelper(file, target) {
  const helpers = printHelpers(HELPER_NAMES, new Dialect({ style: DEFAULT_STYLE, libraryYear: 2022, ...target }), true);
  writeFiles({ [file]: render(spaced(helpers), "  ") });
}

function projectWith(files) {
  const at = folderWith({ "package.json": '{"devDependencies":{"eslint":"9","zod":"4"}}', ...files });
  fs.mkdirSync(at("node_modules"));
  fs.symlinkSync(path.resolve("node_modules/zod"), at("node_modules/zod"), "junction");
  return at;
}

async function fill(at, flags) {
  const helpersModule = at("shared.ts");
  writeFiles((await addDictMethods(at("added.ts"), "A", { updateFromDict: true, helpersModule })).files);
  await pasteAll(at, "ts", PASTES);
  assertCompiles(
    fs
      .readdirSync(at())
      .filter((name) => name.endsWith(".ts"))
      .map(at),
    flags,
  );
  assert.deepEqual(
    (await checkDictMethods(at("added.ts"))).filter(({ kind }) => kind !== "transient"),
    [],
  );
  const needsBrackets = flags.noPropertyAccessFromIndexSignature === true;
  writeEveryHelper(helpersModule, { typed: true, needsBrackets });
}

const complaint = (rule, file, line) =>
  `${rule} in ${path.basename(file)}: ${fs.readFileSync(file, "utf8").split("\n")[line - 1]?.trim()}`;

function typedRules(cwd) {
  const { strictTypeChecked, stylisticTypeChecked } = tseslint.configs;
  const typed = { languageOptions: { parserOptions: { project: true, tsconfigRootDir: cwd } } };
  return [{ ignores: ["*.d.ts"] }, ...strictTypeChecked, ...stylisticTypeChecked, typed];
}

async function eslintComplaints(cwd, overrideConfig = typedRules(cwd)) {
  const eslint = new ESLint({ cwd, overrideConfigFile: true, overrideConfig });
  return (await eslint.lintFiles(".")).flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, message, line }) => complaint(ruleId ?? message, filePath, line)),
  );
}

/** Biome does not read tsconfig.json, so a project that requires brackets has turned off its rule against them. */
function biomeComplaints(cwd, flags) {
  const skipped = flags.noPropertyAccessFromIndexSignature ? ["--skip=complexity/useLiteralKeys"] : [];
  const files = fs.readdirSync(cwd).filter((name) => /^\w+\.[jt]s$/.test(name));
  const words = ["lint", "--reporter=github", "--max-diagnostics=none", ...skipped, ...files];
  const biome = require.resolve("@biomejs/biome/bin/biome");
  const { stdout, stderr, status } = spawnSync(process.execPath, [biome, ...words], { cwd, encoding: "utf8" });
  const found = Array.from(stdout.matchAll(/^::\w+ title=([^,]+),file=([^,]+),line=(\d+)/gm), ([, rule, file, line]) =>
    complaint(rule, path.resolve(cwd, file), Number(line)),
  );
  assert.ok(status === 0 || found.length > 0, stderr);
  return found;
}

describe("Generated TypeScript", () => {
  for (const [name, flags] of Object.entries(PROJECTS)) {
    it(`gets no complaint from typescript-eslint or Biome under the ${name} compiler flags`, async () => {
      const at = projectWith({
        "tsconfig.json": JSON.stringify({ compilerOptions: flags }),
        "platform.d.ts": PLATFORM,
        "added.ts": CLASSES,
      });
      await fill(at, flags);
      assert.deepEqual([...(await eslintComplaints(at())), ...biomeComplaints(at(), flags)], []);
    }).timeout(120_000);
  }

  it("gets none for Zod schemas, updated classes or an empty converter", async () => {
    const at = projectWith({ "tsconfig.json": JSON.stringify({ compilerOptions: PLAIN }) });
    await pasteAll(at, "ts", ZOD_PASTES);
    await editLater(at, "ts");
    assert.deepEqual([...(await eslintComplaints(at())), ...biomeComplaints(at(), PLAIN)], []);
  }).timeout(120_000);
});

describe("Generated JavaScript", () => {
  it("gets no complaint from ESLint or Biome", async () => {
    const at = projectWith({
      "package.json": '{"type":"module","devDependencies":{"eslint":"9","zod":"4"}}',
      "added.js": `export class Lamp {
  /** @persist @type {Record<string, Date[]> | undefined} */
  switchedOnByRoomAndDay = {};
  levels = new Int16Array();
  tags = new Set(["a"]);
}
`,
    });
    writeFiles((await addDictMethods(at("added.js"), "Lamp", { updateFromDict: true })).files);
    await pasteAll(at, "js", { ...PASTES, ...ZOD_PASTES });
    await editLater(at, "js");
    writeEveryHelper(at("shared.js"), { typed: false });
    // Those of Standard that are not about layout, and that generated code could break.
    const rules = { curly: [2, "multi-line"], "new-cap": [2, { capIsNew: false }], eqeqeq: 2, "prefer-const": 2 };
    const globals = { URL: "readonly", Buffer: "readonly" };
    const config = [js.configs.recommended, { rules, languageOptions: { globals } }];
    assert.deepEqual([...(await eslintComplaints(at(), config)), ...biomeComplaints(at(), {})], []);
  }).timeout(120_000);
});
