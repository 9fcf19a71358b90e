import assert from "node:assert/strict";
import fs from "node:fs";
import { cli } from "../support/cli";
import { codeFor } from "../support/generated";
import { project } from "../support/project";

describe("json-class update --check", () => {
  const code = codeFor({ id: 1 });
  function check(input, ...flags) {
    const { at } = project({ "a.ts": code, "next.json": JSON.stringify(input) });
    const result = cli(["update", "a.ts", "--class", "Root", "next.json", "--check", ...flags], { cwd: at() });
    assert.equal(fs.readFileSync(at("a.ts"), "utf8"), code);
    return result;
  }

  it("prints what would change, writes nothing, and exits with 1", () => {
    const { status, stdout, stderr } = check({ id: 1, note: "a" });
    assert.equal(status, 1);
    assert.match(stdout, /^\+ +note\?: string/m);
    assert.match(stderr, /a\.ts would change/);
  });

  it("exits with 0 for warnings alone", () => {
    const { status, stderr } = check({ required: ["id"], properties: { id: {} } }, "--input", "schema");
    assert.equal(status, 0);
    assert.match(stderr, /warning: The schema allows anything in Root\.id/);
  });
});
