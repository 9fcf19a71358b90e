import assert from "node:assert/strict";
import { suspectsIn } from "../../src/api/suspects";
import { normalPath, openFiles } from "../../src/files/node/disk";
import { folderWith } from "../support/compile";

const SUBCLASS = "export class B extends A {}";
const isSuspect = (files, name) => suspectsIn(openFiles())(normalPath(folderWith({ ".git/HEAD": "", ...files })(name)));

describe("The files that a check parses", () => {
  it("do not include a subclass in a project without the methods", () =>
    assert.equal(isSuspect({ "a.ts": "export class A {}", "b.ts": SUBCLASS }, "b.ts"), false));

  it("include a subclass whose base may be in another package", () => {
    const files = { "one/a.ts": "class A { toDict() {} }", "two/package.json": "{}", "two/b.ts": SUBCLASS };
    assert.equal(isSuspect(files, "two/b.ts"), true);
  });

  it("do not include a class with no base and no methods", () =>
    assert.equal(isSuspect({ "a.py": "class A:\n  def to_dict(self): ...", "b.py": "class B: ..." }, "b.py"), false));
});
