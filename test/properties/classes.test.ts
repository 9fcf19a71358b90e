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

/** Each has a type and an expression for a value of it. */
const LEAVES = [
  ["string", '"s"'],
  ["number", "1.5"],
  ["boolean", "false"],
  ["null", "null"],
  ["bigint", "2n ** 70n"],
  ["Date", "new Date(5)"],
  ['"a" | 2', "2"],
  ["Tone", "Tone.High"],
  ["Id", '("i" as Id)'],
  ["Pet", 'new Pet("p")'],
  ["Van", "new Van(1)"],
  ["{ u: unknown }", "{ u: [1] }"],
  ["Tree", "{ at: new Date(1), kids: [{ at: new Date(2), kids: [] }] }"],
  ["RegExp", "/a/"],
];
const WRAPPERS = [
  ([type, value]) => [`(${type})[]`, `[${value}]`],
  ([type, value]) => [`readonly (${type})[]`, `[${value}]`],
  ([type, value]) => [`Set<${type}>`, `new Set<${type}>([${value}])`],
  ([type, value]) => [`Record<string, ${type}>`, `{ k: ${value} }`],
  ([type, value]) => [`Box<${type}>`, `new Box<${type}>(${value})`],
  ([type, value], [other, second]) => [`[${type}, ${other}]`, `[${value}, ${second}]`],
  ([type, value], [other, second]) => [`Map<${type}, ${other}>`, `new Map<${type}, ${other}>([[${value}, ${second}]])`],
  ([type, value], [other]) => [`{ p: ${type}; q?: ${other} }`, `{ p: ${value} }`],
  ([type, value], [other]) => [`${type} | ${other}`, value],
  ([type], [other, second]) => [`${type} | ${other} | null`, second],
];
const { typed } = fc.letrec((tie) => ({
  typed: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(...LEAVES),
    fc.tuple(fc.constantFrom(...WRAPPERS), tie("typed"), tie("typed")).map(([wrap, a, b]) => wrap(a, b)),
  ),
}));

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
  (name, type) => [`${name}: (${type})[];`, `${name}: ${type}`, `this.${name} = [${name}];`],
  (name, type, value) => [`${name}: ${type} = ${value};`, "", ""],
];

describe("A class with any constructor and types", () => {
  it("survives a round trip, or is refused with the member named", () => {
    const holds = async (members, allFields) => {
      const parts = members.map(([use, [type, value]], index) => {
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
      const source = `${DECLARATIONS}
export class A {\n${all("member", "\n")}\nconstructor(${all("parameter", ", ")}) {\n${all("statement", "\n")}\n}\n}
export const example = new A(${all("argument", ", ")});`;
      try {
        const { example, warnings } = await add(source, { allFields });
        // A RegExp has no JSON form, and may be left out if the user is told.
        if (!/A\._?f\d is left out: it holds RegExp/.test(warnings)) assertSurvives(example);
      } catch (error) {
        assert.ok(error instanceof JsonClassError, `${source}\n${error.message}`);
        assert.match(error.message, /"_?f\d"/, `${source}\n${error.message}`);
      }
    };
    const members = fc.array(fc.tuple(fc.constantFrom(...USES), typed), { minLength: 1, maxLength: 3 });
    return fc.assert(fc.asyncProperty(members, fc.boolean(), holds), runs(40));
  });
});
