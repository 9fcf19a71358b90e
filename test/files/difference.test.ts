import assert from "node:assert/strict";
import fc from "fast-check";
import { editsBetween } from "../../src/files/difference";
import { applyEdits } from "../../src/model/text-edit";

describe("The edits between two texts", () => {
  it("leave what is equal alone", () =>
    assert.deepEqual(editsBetween("a\nf(b)\nc\n", "a\nf(b, d)\nc\ne\n"), [
      { start: 5, end: 5, text: ", d" },
      { start: 9, end: 9, text: "e\n" },
    ]));

  it("give the second text, and never split a CRLF or a character", () => {
    const text = fc.array(fc.constantFrom("a", "b", "\n", "\r\n", "😀", "😁")).map((pieces) => pieces.join(""));
    fc.assert(
      fc.property(text, text, (before, after) => {
        const edits = editsBetween(before, after);
        assert.equal(applyEdits(before, edits), after);
        for (const offset of edits.flatMap(({ start, end }) => [start, end])) {
          assert.doesNotMatch(before.slice(0, offset), /[\r\uD83D]$/);
        }
      }),
    );
  });
});
