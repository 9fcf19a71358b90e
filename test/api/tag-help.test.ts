import assert from "node:assert/strict";
import { tagAt, tagStartIn } from "../../src/api/tag-help";

describe("A tag being typed", () => {
  for (const [language, before, isTag] of [
    ["typescript", "  /** @", true],
    ["typescript", "   * The user's key. @json", true],
    ["javascript", "  x = 1; // @per", true],
    ["python", "    x: int  # @", true],
    ["typescript", "  @Inp", false],
    ["typescript", "  /** Old. */ @Inp", false],
    ["typescript", '  @Link("http://a") @Inp', false],
    ["typescript", "  #secret = @", false],
    ["typescript", "  // mail@", false],
    ["python", "    @prop", false],
    ["python", "    x = a // b @", false],
  ]) {
    it(`is ${isTag ? "seen" : "not seen"} in ${language} after ${before}`, () =>
      assert.equal(tagStartIn(before, language), isTag ? before.lastIndexOf("@") : undefined));
  }

  it("is found from any of its columns, if it is one of ours", () => {
    const line = "/** @persist @see */";
    const names = [3, 4, 8, 12, 15].map((column) => tagAt(line, column, "typescript")?.name);
    assert.deepEqual(names, [undefined, "persist", "persist", "persist", undefined]);
  });
});
