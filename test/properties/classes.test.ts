import assert from "node:assert/strict";
import fc from "fast-check";
import { JsonClassError } from "../../src/api";
import { add, assertSurvives } from "../support/project";
import { runs } from "./settings";

const DECLARATIONS = `export enum Tone { Low, High = "high" }
export type Id = string & { brand: "id" };
export interface Tree { at: Date; kids: Tree[] }
export class Pet { constructor(public name: string) {} }
export class Van { readonly kind = "van"; constructor(public load: number) {} }
export class Box<T> { constructor(public item: T) {} }`;

/**
 * A type, an expression for a value of it, and the JSON types of its alternatives by their text. It is `sure` if the
 * docs promise that it converts: it holds no RegExp, and the JSON type alone tells each union's alternatives apart.
 */
const single = (type, value, json, ...parts) => ({
  type,
  value,
  alternatives: { [type]: json },
  sure: json.length > 0 && parts.every(({ sure }) => sure),
});

function union(value, ...parts) {
  const alternatives = Object.assign({}, ...parts.map((part) => part.alternatives));
  const json = Object.values(alternatives).flat();
  const sure = new Set(json).size === json.length && parts.every((part) => part.sure);
  return { type: parts.map(({ type }) => type).join(" | "), value, alternatives, sure };
}

const NULL = single("null", "null", ["null"]);
const LEAVES = [
  single("string", '"s"', ["string"]),
  single("number", "1.5", ["number"]),
  single("boolean", "false", ["boolean"]),
  NULL,
  single("bigint", "2n ** 70n", ["string"]),
  single("Date", "new Date(5)", ["string"]),
  single('"a" | 2', "2", ["string", "number"]),
  single("Tone", "Tone.High", ["string", "number"]),
  single("Id", '("i" as Id)', ["string"]),
  single("Pet", 'new Pet("p")', ["object"]),
  single("Van", "new Van(1)", ["object"]),
  single("{ u: unknown }", "{ u: [1] }", ["object"]),
  single("Tree", "{ at: new Date(1), kids: [{ at: new Date(2), kids: [] }] }", ["object"]),
  single("RegExp", "/a/", []),
];
const WRAPPERS = [
  (a) => single(`(${a.type})[]`, `[${a.value}]`, ["list"], a),
  (a) => single(`readonly (${a.type})[]`, `[${a.value}]`, ["list"], a),
  (a) => single(`Set<${a.type}>`, `new Set<${a.type}>([${a.value}])`, ["list"], a),
  (a) => single(`Record<string, ${a.type}>`, `{ k: ${a.value} }`, ["object"], a),
  (a) => single(`Box<${a.type}>`, `new Box<${a.type}>(${a.value})`, ["object"], a),
  (a, b) => single(`[${a.type}, ${b.type}]`, `[${a.value}, ${b.value}]`, ["list"], a, b),
  (a, b) => {
    const type = `Map<${a.type}, ${b.type}>`;
    return single(type, `new ${type}([[${a.value}, ${b.value}]])`, ["list", "object"], a, b);
  },
  (a, b) => single(`{ p: ${a.type}; q?: ${b.type} }`, `{ p: ${a.value} }`, ["object"], a, b),
  (a, b) => union(a.value, a, b),
  (a, b) => union(b.value, a, b, NULL),
];
const { typed } = fc.letrec((tie) => ({
  typed: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...LEAVES),
    fc.tuple(fc.constantFrom(...WRAPPERS), tie("typed"), tie("typed")).map(([wrap, a, b]) => wrap(a, b)),
  ),
}));

const LOSES_PARAMETER = (name, type) => [`${name}: (${type})[];`, `${name}: ${type}`, `this.${name} = [${name}];`];

/** The ways that a constructor deals with a value: a member, a parameter, and a statement. */
const USES = [
  (name, type) => ["", `public ${name}: ${type}`, ""],
  (name, type) => ["", `readonly ${name}: ${type} | undefined`, ""],
  (name, type) => [`protected _${name}: ${type};`, `${name}: ${type}`, `this._${name} = ${name};`],
  (name, type, value) => [
    `${name}: ${type};`,
    `${name}: ${type} = ${value}`,
    `{ const kept = ${name}; this.${name} = kept; }`,
  ],
  (name, type) => [`${name}: ${type};`, `{ ${name} }: { ${name}: ${type} }`, `this.${name} = ${name};`],
  LOSES_PARAMETER,
  (name, type, value) => [`${name}: ${type} = ${value};`, "", ""],
];

function sourceFor(members) {
  const parts = members.map(([use, { type, value }], index) => {
    const [member, parameter, statement] = use(`f${index}`, type, value);
    return {
      member,
      parameter,
      statement,
      argument: parameter && (parameter.startsWith("{") ? `{ f${index}: ${value} }` : value),
    };
  });
  const all = (part, joint) =>
    parts
      .map((each) => each[part])
      .filter(Boolean)
      .join(joint);
  return `${DECLARATIONS}
export class A {\n${all("member", "\n")}\nconstructor(${all("parameter", ", ")}) {\n${all("statement", "\n")}\n}\n}
export const example = new A(${all("argument", ", ")});`;
}

describe("A class with any constructor and types", () => {
  it("survives a round trip, or is refused for a member that gives cause", async () => {
    const count = { cases: 0, survived: 0 };
    const holds = async (members, allFields) => {
      count.cases++;
      const source = sourceFor(members);
      const isSure = ([use, { sure }]) => sure && (allFields || use !== LOSES_PARAMETER);
      try {
        const { example, warnings } = await add(source, { allFields });
        // A RegExp has no JSON form, and may be left out if the user is told.
        const leftOut = [...warnings.matchAll(/A\._?f(\d) is left out: it holds RegExp/g)];
        for (const [, index] of leftOut) assert.match(members[index][1].type, /RegExp/);
        if (leftOut.length > 0) return;
        assertSurvives(example);
        count.survived++;
      } catch (error) {
        const context = `${source}\n${error.message}`;
        assert.ok(error instanceof JsonClassError, context);
        const [, index] = /"_?f(\d)"/.exec(error.message) ?? assert.fail(`No member is named in:\n${context}`);
        assert.ok(!isSure(members[index]), `f${index} gives no cause for a refusal in:\n${context}`);
      }
    };
    const members = fc.array(fc.tuple(fc.constantFrom(...USES), typed), { minLength: 1, maxLength: 3 });
    await fc.assert(fc.asyncProperty(members, fc.boolean(), holds), runs(40));
    assert.ok(count.survived > count.cases / 2, `Only ${count.survived} of ${count.cases} cases survived.`);
  });
});
