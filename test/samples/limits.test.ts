import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import path from "node:path";
import { generateClasses } from "../../src/api";
import { classNames, roundTrip } from "../support/generated";
import { evaluatePython } from "../support/python";

/** The message for the text that `expression` makes, in a process with a small heap. */
function underSmallHeap(expression) {
  const script = `try { console.log(require(process.argv[1]).generateClasses(${expression}).root); } catch (error) { console.log(error.message); }`;
  return spawnSync(
    process.execPath,
    ["--max-old-space-size=512", "-e", script, path.join(__dirname, "../../dist/api.js")],
    { encoding: "utf8" },
  ).stdout;
}

describe("Limits", () => {
  it("refuse too much text, and deep nesting in a large text, within a 512 MB heap", () => {
    assert.match(underSmallHeap(`'["' + "é".repeat(2 ** 26) + '"]'`), /129 MB, past the limit of 128 MB/);
    assert.match(underSmallHeap(`"[".repeat(1e8)`), /limit of 512 levels at line 1, column 513/);
    assert.match(
      underSmallHeap(`"[" + '{"a":1},'.repeat(1e7) + "[".repeat(600) + "]".repeat(601)`),
      /limit of 512 levels/,
    );
    assert.match(underSmallHeap(`"[".repeat(7e6) + "]".repeat(7e6)`), /limit of 512 levels/);
  });

  it("refuse more values than the heap can hold", () =>
    assert.match(underSmallHeap(`"[" + "{},".repeat(3e7) + "{}]"`), /too many values/));

  it("take 128 MB", () => assert.equal(underSmallHeap(`'{"a":"' + "x".repeat(2 ** 27 - 8) + '"}'`), "Root\n"));

  const nested = (open, close, count) =>
    `${Array.from({ length: count }, (_, level) => open(level)).join("")}1${close.repeat(count)}`;

  it("take 512 levels of objects", () => {
    assert.equal(
      roundTrip(nested((level) => `{"level${level}x":`, "}", 512)).code.match(/^export class/gm).length,
      512,
    );
    assert.ok(roundTrip(nested(() => '{"a":', "}", 512)).value.a.a);
  });

  it("take 512 levels of lists, whose inner part stays unknown", () => {
    const text = `{"a":${nested(() => "[", "]", 511)}}`;
    assert.match(roundTrip(text).warnings.join(), /nest too deeply/);
    assert.equal(
      evaluatePython(
        generateClasses(text, { language: "python" }).code,
        "Root.from_dict(data).to_dict() == data",
        text,
      ),
      true,
    );
  });

  it("take 10,000 classes, and an object with 100,000 fields", () => {
    const keyed = (count, value) =>
      Object.fromEntries(Array.from({ length: count }, (_, index) => [`key${index}x`, value(index)]));
    assert.equal(classNames(keyed(9999, (index) => ({ [`k${index}`]: 1 }))).length, 10_000);
    for (const language of ["typescript", "javascript", "python"]) {
      assert.match(
        generateClasses(JSON.stringify(keyed(100_000, () => 1)), { language, unknownKeys: "keep" }).code,
        /key99999x/,
      );
    }
  });

  it("take 200,000 documents in a row", () => assert.deepEqual(classNames('{"a":1}\n'.repeat(200_000)), ["Root"]));
});
