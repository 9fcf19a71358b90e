import assert from "node:assert/strict";
import fc from "fast-check";
import { checkDictMethods, generateClasses, updateClassFromJson } from "../../src/api";
import { mergeSamples } from "../../src/api/jobs";
import { throughJson } from "../support/compile";
import { roundTrip } from "../support/generated";
import { applied, project } from "../support/project";
import { assertPyrightPasses, evaluatePython } from "../support/python";
import { pythonProject, runScripts } from "../support/python-project";
import { runs } from "./settings";
import { awkwardJson, sampleOptions } from "./values";

const inObject = awkwardJson.map((text) => `{"all":${text}}`);

function pastedAsPython(text, options) {
  return pythonProject("").paste(JSON.parse(text), options);
}

function assertSettled(made) {
  const code = made.read();
  assert.equal(made.stale(), "", code);
  assert.equal(made.add().read(), code);
}

describe("Any JSON value", () => {
  for (const [language, name] of [
    ["typescript", "main.ts"],
    ["javascript", "main.js"],
  ]) {
    it(`gives ${language} that compiles, gives the value back, and is not stale`, () => {
      const holds = async (text, options) => {
        const { code } = roundTrip(text, { ...options, language });
        assert.deepEqual(await checkDictMethods(project({ [name]: code }).file), []);
      };
      return fc.assert(fc.asyncProperty(awkwardJson, sampleOptions, holds), runs(25));
    });

    it(`updates ${language} for another, and then both load`, () => {
      const holds = async (first, second, options) => {
        const made = project({ [name]: generateClasses(first, { ...options, language }).code });
        const { Root } = applied(made, await updateClassFromJson(made.file, "Root", second));
        for (const text of [first, second]) {
          assert.deepEqual(throughJson(Root.fromDict(JSON.parse(text))), JSON.parse(text));
        }
      };
      return fc.assert(fc.asyncProperty(inObject, inObject, sampleOptions, holds), runs(10));
    });
  }

  it("gives Python that gives the value back, and passes Pyright", () => {
    const modules = [];
    const holds = (text, options) => {
      const { code } = generateClasses(text, { ...options, language: "python" });
      const again = evaluatePython(code, "Root.from_dict(data).to_dict()", text);
      const inUtc = (value) => JSON.stringify(value).replaceAll(":00+00:00", ":00.000Z");
      assert.deepEqual(JSON.parse(inUtc(again)), JSON.parse(text));
      modules.push(code);
    };
    fc.assert(fc.property(inObject, sampleOptions, holds), runs(15));
    assertPyrightPasses(modules);
  });

  it("gives Python that is not stale, and that adding the methods leaves alone", () => {
    const holds = (text, options) => assertSettled(pastedAsPython(text, options));
    fc.assert(fc.property(awkwardJson, sampleOptions, holds), runs(15));
  });

  it("updates Python for another, and then both load", () => {
    const cases = fc.sample(fc.tuple(inObject, inObject, sampleOptions), runs(10)).map(([first, second, options]) => {
      const made = pastedAsPython(first, options).apply(mergeSamples, "A", second, {});
      assert.equal(made.stale(), "", `${first}\n${second}\n${made.read()}`);
      // Python writes the zone as an offset.
      const texts = [first, second].map((text) => JSON.stringify(text.replaceAll(":00.000Z", ":00+00:00")));
      return [made, `import json\nfor text in ${texts.join(", ")}: loads(A, json.loads(text))`];
    });
    runScripts(cases).forEach((traceback, index) => {
      const [made, script] = cases[index];
      assert.equal(traceback, null, [traceback, script, made.read()].join("\n"));
    });
  });
});
