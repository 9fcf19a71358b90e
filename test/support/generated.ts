import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { generateClasses } from "../../src/api";
import { load, throughJson } from "./compile";

const textOf = (sample) => (typeof sample === "string" ? sample : JSON.stringify(sample));

export const codeFor = (sample, options = {}) => generateClasses(textOf(sample), options).code;

export const classNames = (sample, options = {}) => codeFor(sample, options).match(/(?<=^export class )\S+/gm) ?? [];

/** The field declarations of the first class, without their semicolons. */
export const fieldsFor = (sample, options = {}) =>
  /\{\n(.*?)\n\n/s
    .exec(codeFor(sample, options))[1]
    .split("\n")
    .map((line) => line.trim().replace(/;$/, ""));

/** Generates, type-checks and runs the classes for `sample`, and checks that it comes back whole. */
export function roundTrip(sample, options = {}) {
  const { code, root, warnings } = generateClasses(textOf(sample), options);
  const exports = load(code, options.language === "javascript" ? "main.js" : "main.ts");
  const input = JSON.parse(textOf(sample));
  const value = exports[root].fromDict(input);
  assert.deepEqual(input, JSON.parse(textOf(sample)), "fromDict changed its input");
  assert.deepEqual(exports[root].toDict ? exports[root].toDict(value) : value.toDict(), input);
  assert.deepEqual(throughJson(value), throughJson(input));
  return { ...exports, code, warnings, value, fromDict: exports[root].fromDict };
}

/** Compares with a file in test/outputs. `UPDATE_OUTPUTS=1 npm test` writes the files anew. */
export function assertOutput(name, text) {
  const file = path.join(__dirname, "../outputs", name);
  if (process.env.UPDATE_OUTPUTS) fs.writeFileSync(file, text);
  assert.equal(text, fs.readFileSync(file, "utf8"));
}
