import assert from "node:assert/strict";
import { checkDictMethods } from "../../../../../src/api";
import { toEdited } from "../../../../../src/api/edited";
import { mendGuess } from "../../../../../src/api/jobs";
import { throughJson } from "../../../../support/compile";
import { codeFor } from "../../../../support/generated";
import { applied, project } from "../../../../support/project";

const SAMPLE = { won: null, tags: [], n: 1, m: 2, scores: { ann: 1, bob: 2 } };
const MENDS = [
  ["Root", { kind: "type", field: "won", code: "Date" }],
  ["Root", { kind: "type", field: "tags", code: "string | number" }],
  ["Root", { kind: "optional", field: "n" }],
  ["Root", { kind: "nullable", field: "m" }],
  ["Scores", { kind: "map" }],
];

describe("Mending a guess", () => {
  for (const [name, options] of [
    ["main.ts", {}],
    ["main.js", { language: "javascript" }],
    ["main.ts", { checks: "none", constructorStyle: "parameters" }],
  ]) {
    it(`changes the field, the constructor and both methods in ${name} with ${JSON.stringify(options)}`, async () => {
      const made = project({ [name]: codeFor(SAMPLE, options) });
      const { Root, Scores } = MENDS.map(([className, mend]) =>
        applied(made, toEdited(mendGuess(made, className, mend, {}))),
      ).at(-1);
      const later = { won: "2030-01-01T00:00:00.000Z", tags: ["a", 1], m: null, scores: { eve: 3 } };
      for (const dict of [SAMPLE, later]) assert.deepEqual(throughJson(Root.fromDict(dict)), dict);
      assert.ok(Root.fromDict(later).won instanceof Date);
      assert.equal(Scores, undefined);
      assert.deepEqual(await checkDictMethods(made.file), []);
    });
  }

  it("refuses text that is no type, and a map whose class other code needs", () => {
    const made = project({ "main.ts": codeFor(SAMPLE), "use.ts": 'export { Scores } from "./main";' });
    const typed = (code) => () => mendGuess(made, "Root", { kind: "type", field: "won", code }, {});
    assert.throws(typed("string; run()"), /is not a type/);
    assert.throws(typed("Nothing"), /cannot be found/);
    assert.throws(() => mendGuess(made, "Scores", { kind: "map" }, {}), /Cannot make Scores a map: .*use\.ts/);
  });
});
