// What typescript-eslint's strictest presets and Biome's recommended rules say of every form and every helper.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { ESLint } from "eslint";
import tseslint from "typescript-eslint";
import { addDictMethods, checkDictMethods, pasteClasses } from "../../../../src/api";
import { Dialect } from "../../../../src/languages/ecmascript/print/dialect";
import { HELPER_NAMES } from "../../../../src/languages/ecmascript/print/helper-names";
import { printHelpers } from "../../../../src/languages/ecmascript/print/helpers";
import { render, spaced } from "../../../../src/languages/layout";
import { DEFAULT_STYLE } from "../../../../src/model/style";
import { assertCompiles, folderWith, HANDWRITTEN, writeFiles } from "../../../support/compile";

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

async function fill(at, flags) {
  const helpersModule = at("shared.ts");
  writeFiles((await addDictMethods(at("added.ts"), "A", { updateFromDict: true, helpersModule })).files);
  for (const [name, [input, options]] of Object.entries(PASTES)) {
    const file = at(`${name}.ts`);
    writeFiles({ [file]: "" });
    writeFiles(
      (await pasteClasses(file, JSON.stringify(input), { rootName: "Order", helpersModule, ...options })).files,
    );
  }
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
  const helpers = printHelpers(
    HELPER_NAMES,
    new Dialect({ typed: true, style: DEFAULT_STYLE, needsBrackets, libraryYear: 2022 }),
    true,
  );
  writeFiles({ [helpersModule]: render(spaced(helpers), "  ") });
}

const complaint = (rule, file, line) =>
  `${rule} in ${path.basename(file)}: ${fs.readFileSync(file, "utf8").split("\n")[line - 1]?.trim()}`;

async function eslintComplaints(cwd) {
  const { strictTypeChecked, stylisticTypeChecked } = tseslint.configs;
  const typed = { languageOptions: { parserOptions: { project: true, tsconfigRootDir: cwd } } };
  const eslint = new ESLint({
    cwd,
    overrideConfigFile: true,
    overrideConfig: [{ ignores: ["*.d.ts"] }, ...strictTypeChecked, ...stylisticTypeChecked, typed],
  });
  return (await eslint.lintFiles(".")).flatMap(({ filePath, messages }) =>
    messages.map(({ ruleId, message, line }) => complaint(ruleId ?? message, filePath, line)),
  );
}

/** Biome does not read tsconfig.json, so a project that requires brackets has turned off its rule against them. */
function biomeComplaints(cwd, flags) {
  const skipped = flags.noPropertyAccessFromIndexSignature ? ["--skip=complexity/useLiteralKeys"] : [];
  const files = fs.readdirSync(cwd).filter((name) => /^\w+\.ts$/.test(name));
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
      const at = folderWith({
        "tsconfig.json": JSON.stringify({ compilerOptions: flags }),
        "package.json": '{"devDependencies":{"eslint":"9"}}',
        "platform.d.ts": PLATFORM,
        "added.ts": CLASSES,
      });
      await fill(at, flags);
      assert.deepEqual([...(await eslintComplaints(at())), ...biomeComplaints(at(), flags)], []);
    }).timeout(120_000);
  }
});
