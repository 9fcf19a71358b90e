import assert from "node:assert/strict";
import { checkDictMethods, pasteClasses } from "../../../../src/api";
import { applied, project } from "../../../support/project";

describe("A union that is pasted into a CommonJS file", () => {
  it("leaves the class that holds it up to date", async () => {
    const made = project({ "main.cjs": "" });
    const sample = '{"parts":[{"kind":"disc","r":1},{"kind":"slab","w":1,"h":2}]}';
    applied(made, await pasteClasses(made.file, sample));
    assert.deepEqual(await checkDictMethods(made.file), []);
  });
});
