import assert from "node:assert/strict";
import fs from "node:fs";
import { openFiles } from "../../../../src/files/node/disk";
import { ruffFormat } from "../../../../src/languages/python/edit/ruff/engine";
import { parse } from "../../../../src/languages/python/read/parser";
import { isAsPrinted } from "../../../../src/languages/python/read/printed-helpers";
import { Project } from "../../../../src/languages/python/read/project";
import { spellingOf } from "../../../../src/languages/python/read/spelling";
import { statementAround } from "../../../../src/languages/python/read/syntax";
import { folderWith } from "../../../support/compile";

function editedHelpers(text) {
  const spelling = spellingOf(new Project(openFiles({})), parse(folderWith({})("main.py"), text));
  assert.ok(spelling.helpers.size > 5);
  return [...spelling.helpers].flatMap(([name, { node }]) =>
    isAsPrinted(name, statementAround(node), spelling) ? [] : [name],
  );
}

describe("The Python helpers of earlier releases", () => {
  for (const name of ["0.1.0/order", "0.2.0/added", "0.2.0/mapped", "0.2.0/strict"]) {
    it(`are ours in ${name}, however they are formatted, until they are edited`, async () => {
      const text = fs.readFileSync(`test/releases/${name}.py.txt`, "utf8");
      assert.deepEqual(editedHelpers(text), []);
      assert.deepEqual(
        editedHelpers(await ruffFormat(text, { "line-length": 50, format: { "quote-style": "single" } })),
        [],
      );
      assert.deepEqual(editedHelpers(text.replace('"an object"', '"a dict"')), ["_as_dict"]);
    });
  }
});
