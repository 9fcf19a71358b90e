// Each folder here holds code as a release wrote it. Users have such files, so these are never edited.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { addDictMethods, checkDictMethods, generateClasses, pasteClasses, updateDictMethods } from "../../src/api";
import { HANDWRITTEN, load } from "../support/compile";
import { applied, project } from "../support/project";
import { evaluatePython } from "../support/python";

const SAMPLE = { text: "a", at: "2030-01-01T00:00:00.000Z", rows: [{ n: 1 }] };

const storedFiles = (ending) => fs.readdirSync(__dirname, { recursive: true }).filter((name) => name.endsWith(ending));
const read = (name) => fs.readFileSync(path.join(__dirname, name), "utf8");

/** Today's code for a row of dicts.json: classes for its samples, or its source with the methods added. */
async function writtenAnew({ file, root, samples, source, options }) {
  if (samples) {
    return generateClasses(
      samples.map((sample) => JSON.stringify(sample)),
      { rootName: root, ...options },
    ).code;
  }
  const made = project({ [file]: source });
  return (await addDictMethods(made.at(file), root, options)).files[made.at(file)];
}

function roundTrips(code, { file, root, dicts }) {
  if (file.endsWith(".py")) {
    return evaluatePython(code, `[${root}.from_dict(item).to_dict() for item in data]`, JSON.stringify(dicts));
  }
  const loaded = load(code, file, HANDWRITTEN)[root];
  return dicts.map((dict) => loaded.fromDict(structuredClone(dict)).toDict());
}

describe("Code from a release", () => {
  it("loses a helper that is no longer used, in the form that it had then", async () => {
    const text = read("0.1.0/mixed.ts.txt");
    const made = project(text.replace(/^( {2}\w+\??): Record<string, (?!unknown).*>/gm, "$1: string"));
    assert.match(text, /function mapValues/);
    assert.doesNotMatch(applied(made, await updateDictMethods(made.file)).text, /function mapValues/);
  });

  for (const stored of storedFiles(".txt")) {
    it(`is not stale, and shares its helpers with a new paste: ${stored}`, async () => {
      const name = path.basename(stored, ".txt");
      const made = project({ [name]: read(stored) });
      assert.deepEqual(await checkDictMethods(made.at(name)), []);
      const result = await pasteClasses(made.at(name), JSON.stringify(SAMPLE), { rootName: "Later" });
      const text = result.files[made.at(name)];
      assert.doesNotMatch(text, /^(?:function|def) \w+\d[(<]/m);
      if (name.endsWith(".py")) {
        assert.equal(evaluatePython(text, "Later.from_dict(data).rows[0].n", JSON.stringify(SAMPLE)), 1);
      } else {
        assert.deepEqual(applied(made, result).Later.fromDict(SAMPLE).toDict(), SAMPLE);
      }
    });
  }
});

describe("Dicts that a release's code wrote", () => {
  for (const stored of storedFiles("dicts.json")) {
    for (const row of JSON.parse(read(stored))) {
      it(`come back whole through today's code: ${path.join(path.dirname(stored), row.file)}`, async () => {
        assert.deepEqual(roundTrips(await writtenAnew(row), row), row.dicts);
      });
    }
  }
});
