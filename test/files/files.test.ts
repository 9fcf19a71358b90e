import assert from "node:assert/strict";
import { foldersAbove } from "../../src/files/files";

describe("The folders above a file", () => {
  it("end at the root", () => assert.deepEqual(foldersAbove("/a/b.ts"), ["/a", "/"]));
  it("end at the drive", () => assert.deepEqual(foldersAbove("C:/a/b.ts"), ["C:/a", "C:/"]));
  it("end at the share", () =>
    assert.deepEqual(foldersAbove("//host/share/a/b.ts"), ["//host/share/a", "//host/share"]));
});
