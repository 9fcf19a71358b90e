import assert from "node:assert/strict";
import { cli } from "../support/cli";
import { project } from "../support/project";

describe("json-class fields", () => {
  const source = "export class A { hits = 0; constructor(public id: string, seed: number) {} }\nclass B {}";

  it("prints a table for each class", () => {
    const lines = [
      "A",
      "  field  kind       reason",
      "  hits   transient  No constructor parameter sets it.",
      '  id     stored     Holds the parameter "id".',
      "  Lost parameters, which no field keeps: seed",
      "",
      "B",
      "  No fields.",
    ];
    const { status, stdout } = cli(["fields", project(source).file]);
    assert.deepEqual([status, stdout], [0, `${lines.join("\n")}\n`]);
  });

  it("prints one class's report as JSON", () => {
    const { file } = project(source);
    const { fields, lostParameters } = JSON.parse(cli(["fields", file, "--class", "A", "--json"]).stdout);
    assert.deepEqual(
      [fields[1].parameter, fields[1].location, lostParameters],
      ["id", { file, line: 1, column: 47 }, ["seed"]],
    );
  });

  it("reads UTF-16, and names the cause for a legacy code page or an odd extension", () => {
    const text = "export class A { constructor(public größe: 1) {} }";
    const { at } = project({
      "a.ts": Buffer.from(`\uFEFF${text}`, "utf16le"),
      "b.ts": Buffer.from(text, "latin1"),
      "c.TS": text,
    });
    assert.match(cli(["fields", at("a.ts")]).stdout, /größe {2}stored/);
    assert.match(cli(["fields", at("b.ts")]).stderr, /^error: .*not UTF-8 at line 1/);
    assert.match(cli(["fields", at("c.TS")]).stderr, /^error: .*lower case/);
  });

  it("exits with 1 for an unknown class", () =>
    assert.equal(cli(["fields", project(source).file, "--class", "C"]).status, 1));
});
