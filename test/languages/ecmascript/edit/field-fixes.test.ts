import assert from "node:assert/strict";
import fs from "node:fs";
import { toEdited } from "../../../../src/api/edited";
import { applyFieldFix, findings } from "../../../../src/api/jobs";
import { assertCompiles, writeFiles } from "../../../support/compile";
import { project } from "../../../support/project";

const findingsIn = (file) => findings({ file }, { asked: ["A"] });

/** The text after the fix on `n`, which must compile and leave nothing to report. */
function fixed(source, fix) {
  const { file, paths, flags } = project(source);
  writeFiles(toEdited(applyFieldFix({ file }, "A", "n", fix)).files);
  assertCompiles(paths, flags);
  assert.deepEqual(findingsIn(file), []);
  return fs.readFileSync(file, "utf8");
}
const inClass = (...lines) => `export class A {\n${lines.map((line) => (line ? `  ${line}\n` : "\n")).join("")}}\n`;

describe("Making a field a constructor parameter", () => {
  it("moves its initialiser into a last parameter", () => {
    assert.equal(
      fixed(inClass("n = 0;", "constructor(public id: string) {}"), "parameter"),
      inClass("n: number;", "constructor(public id: string, n = 0) {", "  this.n = n;", "}"),
    );
  });

  it("moves the constructor's assignment, and keeps a list of one parameter a line", () => {
    assert.equal(
      fixed(
        inClass("n: string[];", "constructor(", "  public id: string, // why", ") {", "  this.n = [];", "}"),
        "parameter",
      ),
      inClass(
        "n: string[];",
        "constructor(",
        "  public id: string, // why",
        "  n: string[] = [],",
        ") {",
        "  this.n = n;",
        "}",
      ),
    );
  });

  it("adds a constructor where there is none", () => {
    assert.equal(
      fixed(inClass("n?: Date;"), "parameter"),
      inClass("n?: Date;", "", "constructor(n?: Date) {", "  if (n !== undefined) this.n = n;", "}"),
    );
  });

  it("assigns after super, and documents the parameter in JavaScript", () => {
    const source =
      "class B {}\nexport class A extends B {\n  n = 1;\n  /** @param {string} id */\n  constructor(id) {\n    super();\n    this.id = id;\n  }\n}\n";
    assert.match(
      fixed({ "main.js": source }, "parameter"),
      /@param \{number\} \[n\]\n {3}\*\/\n {2}constructor\(id, n = 1\) \{\n {4}super\(\);\n {4}this\.n = n;/,
    );
  });

  for (const body of [
    "n = 0; constructor(...xs: 1[]) {}",
    "n = this.m(); m() { return 1; }",
    "n = 1; m = this.n + 1;",
    "n; constructor() { const k = 1; this.n = k; }",
  ]) {
    it(`is not offered for ${body}`, () =>
      assert.deepEqual(findingsIn(project(inClass(body)).file)[0].fixes, ["transient", "persist"]));
  }
});

describe("Tagging a field", () => {
  it("adds a comment", () => assert.equal(fixed(inClass("n = 0;"), "persist"), inClass("/** @persist */", "n = 0;")));

  it("adds to the comment that is there", () => {
    assert.equal(
      fixed(inClass("/** Hits. */", "n = 0;"), "transient"),
      inClass("/**", " * Hits.", " * @transient", " */", "n = 0;"),
    );
  });

  it("tags the assignment in JavaScript", () => {
    assert.match(
      fixed({ "main.js": inClass("constructor() {", "  this.n = 0;", "}") }, "transient"),
      /\/\*\* @transient \*\/\n {4}this\.n = 0/,
    );
  });
});
