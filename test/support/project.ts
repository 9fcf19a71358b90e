import assert from "node:assert/strict";
import fs from "node:fs";
import { addDictMethods } from "../../src/api";
import { assertCompiles, flagsFor, folderWith, HANDWRITTEN, run, throughJson, writeFiles } from "./compile";

/** A project on disk. `source` is the text of main.ts, or `{ name: text }` whose first file is the one under test. */
export function project(source, flags = HANDWRITTEN) {
  const files = typeof source === "string" ? { "main.ts": source } : source;
  const compilerOptions = flagsFor(Object.values(files), flags);
  const at = folderWith({ "tsconfig.json": JSON.stringify({ compilerOptions }), ...files });
  const paths = Object.keys(files)
    .filter((name) => /\.[cm]?[jt]sx?$/.test(name))
    .map((name) => at(name));
  return { at, paths, file: paths[0], flags };
}

/** Writes what the library gave, type-checks the project, and runs it. */
export function applied({ at, paths, file, flags }, result) {
  writeFiles(result.files);
  assertCompiles([...new Set([...paths, ...Object.keys(result.files)])], flags);
  const loaded = new Map();
  const exports = Object.assign(
    {},
    ...paths.filter((name) => !name.endsWith(".d.ts")).map((name) => run(name, loaded)),
  );
  const read = (name) => fs.readFileSync(at(name), "utf8");
  return { ...exports, warnings: result.warnings.join("\n"), text: fs.readFileSync(file, "utf8"), read, file };
}

/** Adds the methods to the class A, and checks that a second run changes nothing. */
export async function add(source, { className = "A", flags = HANDWRITTEN, ...options } = {}) {
  const made = project(source, flags);
  const result = applied(made, await addDictMethods(made.file, className, options));
  assert.deepEqual(
    (await addDictMethods(made.file, className, { ...options, allFields: false })).files,
    {},
    "a second run changed the file",
  );
  return result;
}

/** By the instance method, or by the static one. */
export const dictOf = (value) => (value.toDict ? value.toDict() : value.constructor.toDict(value));
export const copyOf = (value) => value.constructor.fromDict(throughJson(dictOf(value)));

export function assertSurvives(value) {
  assert.deepEqual(dictOf(value), throughJson(dictOf(value)), "toDict gave more than JSON");
  assert.deepEqual(copyOf(value), value);
}

/** `text` after some replacements, each of which must apply. */
export function edited(text, ...replacements) {
  return replacements.reduce((result, [from, to]) => {
    assert.notEqual(result.replace(from, to), result, `${from} is not in the text`);
    return result.replace(from, to);
  }, text);
}
