import assert from "node:assert/strict";
import { openFiles } from "../../src/files/node/disk";
import { shipsWith } from "../../src/files/packages";
import { folderWith } from "../support/compile";

describe("What ships with a file", () => {
  for (const [file, importer, ships] of [
    ["src/b.ts", "examples/a.ts", true],
    ["examples/b.ts", "src/a.ts", false],
    ["examples/b.ts", "examples/a.ts", true],
    ["src/__mocks__/b.ts", "src/a.ts", false],
    ["src/b.stories.tsx", "src/a.ts", false],
    ["app/b_test.py", "app/a.py", false],
    ["app/latest.py", "app/a.py", true],
    ["app/migrations/b.py", "app/a.py", false],
    ["tools/b.ts", "src/a.ts", false],
    ["src/tools/b.ts", "src/agents/a.ts", true],
  ] as const) {
    it(`${ships ? "includes" : "leaves out"} ${file} for ${importer}`, () => {
      const at = folderWith({ "package.json": "{}" });
      assert.equal(shipsWith(openFiles(), at(file), at(importer)), ships);
    });
  }
});
