import assert from "node:assert/strict";
import { assertPyrightPasses } from "./python";

describe("The tests' Pyright", () => {
  it("is strict, and names the module and the line", () => {
    const untyped = "x = 1\ndef same(value):\n    return value\n";
    assert.throws(() => assertPyrightPasses([untyped]), /module 0, line 2: .*annotation is missing.*In: def same/);
    assert.throws(() => assertPyrightPasses(["x = 1\n", "import os\n"]), /module 1, line 1: .*"os" is not accessed/);
  });

  it("takes Python to be 3.11", () =>
    assert.throws(() => assertPyrightPasses(["type Count = int\n"]), /requires Python 3\.12/));
});
