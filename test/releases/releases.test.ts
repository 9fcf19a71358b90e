// Each folder here holds code as a release wrote it. Users have such files, so these are never edited.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { checkDictMethods, pasteClasses, updateDictMethods } from "../../src/api";
import { applied, project } from "../support/project";
import { evaluatePython } from "../support/python";

const SAMPLE = { text: "a", at: "2030-01-01T00:00:00.000Z", rows: [{ n: 1 }] };

describe("Code from a release", () => {
  it("loses a helper that is no longer used, in the form that it had then", async () => {
    const text = fs.readFileSync(path.join(__dirname, "0.1.0/mixed.ts.txt"), "utf8");
    const made = project(text.replace(/^( {2}\w+\??): Record<string, (?!unknown).*>/gm, "$1: string"));
    assert.match(text, /function mapValues/);
    assert.doesNotMatch(applied(made, await updateDictMethods(made.file)).text, /function mapValues/);
  });

  for (const stored of fs.readdirSync(__dirname, { recursive: true }).filter((name) => name.endsWith(".txt"))) {
    it(`is not stale, and shares its helpers with a new paste: ${stored}`, async () => {
      const name = path.basename(stored, ".txt");
      const made = project({ [name]: fs.readFileSync(path.join(__dirname, stored), "utf8") });
      const result = await pasteClasses(made.at(name), JSON.stringify(SAMPLE), { rootName: "Later" });
      const text = result.files[made.at(name)];
      assert.doesNotMatch(text, /^(?:function|def) \w+\d[(<]/m);
      if (name.endsWith(".py")) {
        assert.equal(evaluatePython(text, "Later.from_dict(data).rows[0].n", JSON.stringify(SAMPLE)), 1);
      } else {
        assert.deepEqual(await checkDictMethods(made.file), []);
        assert.deepEqual(applied(made, result).Later.fromDict(SAMPLE).toDict(), SAMPLE);
      }
    });
  }
});
