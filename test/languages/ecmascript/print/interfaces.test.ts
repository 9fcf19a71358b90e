import assert from "node:assert/strict";
import { load } from "../../../support/compile";
import { assertOutput, codeFor } from "../../../support/generated";

const SAMPLE = [
  {
    user_id: 1,
    "a-b": null,
    at: "2030-01-01T00:00:00Z",
    parts: [
      { kind: "a", x: 1 },
      { kind: "b", y: [""] },
    ],
  },
  { user_id: 2, parts: [] },
];

describe("Interfaces", () => {
  const uses = {
    typescript: (value) => `export const list: RootList = ${JSON.stringify(value)};`,
    javascript: (value) => `/** @type {RootList} */\nexport const list = ${JSON.stringify(value)};`,
  };
  for (const [language, use] of Object.entries(uses)) {
    it(`describe the JSON as it is, in ${language}`, () => {
      const code = codeFor(SAMPLE, { style: "interfaces", language });
      const name = language === "typescript" ? "interfaces.ts" : "interfaces.js";
      assertOutput(`${name}.txt`, code);
      assert.deepEqual(load(code + use(SAMPLE), name).list, SAMPLE);
      assert.throws(() => load(code + use([{ user_id: "2", parts: [] }]), name), /not assignable/);
    });
  }
});
