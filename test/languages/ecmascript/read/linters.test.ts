import assert from "node:assert/strict";
import { pasteClasses } from "../../../../src/api";
import { folderWith } from "../../../support/compile";

describe("A key of the dict", () => {
  const projects = {
    "in brackets where the package has no linter": [{ "package.json": "{}" }, 'dict["id"]'],
    "after a dot where it installs one": [{ "package.json": '{"devDependencies":{"eslint":"9"}}' }, "dict.id"],
    "after a dot where it configures one": [{ "package.json": "{}", ".eslintrc.json": "{}" }, "dict.id"],
  };
  for (const [sentence, [files, code]] of Object.entries(projects)) {
    it(`is read ${sentence}`, async () => {
      const [text] = Object.values((await pasteClasses(folderWith(files)("a.ts"), '{"id":1}')).files);
      assert.ok(text.includes(code), text);
    });
  }
});
