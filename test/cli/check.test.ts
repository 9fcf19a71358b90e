import assert from "node:assert/strict";
import { cli } from "../support/cli";
import { run } from "../support/compile";
import { codeFor } from "../support/generated";
import { project } from "../support/project";

describe("json-class check", () => {
  const fresh = codeFor({ id: 1 });
  const stale = fresh.replace("id: number", "id: string");
  const setUp = () =>
    project({ "src/a.ts": stale, "src/b.ts": fresh, "src/c.ts": "class C { n = 0; }", "node_modules/d/d.ts": stale })
      .at;

  it("prints file:line:column, skips node_modules, and exits with 1", () => {
    const { status, stdout } = cli(["check"], { cwd: setUp()() });
    assert.deepEqual(
      [status, stdout],
      [1, 'src/a.ts:2:3: warning: Root: fromDict no longer matches the field "id".\n'],
    );
  });

  it("prints JSON", () => {
    const at = setUp();
    const [{ message, ...finding }] = JSON.parse(cli(["check", "--json", at("src/a.ts")]).stdout);
    assert.deepEqual(finding, {
      file: at("src/a.ts"),
      line: 2,
      column: 3,
      kind: "stale",
      severity: "warning",
      className: "Root",
      field: "id",
    });
    assert.match(message, /"id"/);
  });

  it("fixes, and then exits with 0", () => {
    const at = setUp();
    assert.equal(cli(["check", "--fix", at("src")]).status, 0);
    assert.equal(run(at("src/a.ts")).Root.fromDict({ id: "a" }).id, "a");
  });

  it("refuses a path that is not there", () => assert.match(cli(["check", "nowhere"]).stderr, /Cannot read nowhere/));
});
