import assert from "node:assert/strict";
import fs from "node:fs";
import { version } from "../../package.json";
import { cli } from "../support/cli";
import { folderWith, run } from "../support/compile";
import { codeFor } from "../support/generated";

describe("json-class generate", () => {
  it("prints code for standard input, and warnings apart", () => {
    const { status, stdout, stderr } = cli(["generate", "--name", "A", "--language", "javascript", "--readonly"], {
      input: '{"a":null}',
    });
    assert.deepEqual(
      [status, stdout],
      [0, codeFor({ a: null }, { rootName: "A", language: "javascript", readonly: true })],
    );
    assert.match(stderr, /^warning: The type of a is unknown.*\n$/);
  });

  it("takes several files in any encoding as samples of one type", () => {
    const at = folderWith({ "a.json": '{"a":1}', "b.json": Buffer.from('\uFEFF{"b":2}', "utf16le") });
    assert.equal(cli(["generate", at("a.json"), at("b.json")]).stdout, codeFor('{"a":1}{"b":2}'));
  });

  it("adds to a source file, which keeps its encoding", () => {
    const at = folderWith({ "a.ts": "\uFEFFexport const a = 1;\n" });
    assert.equal(cli(["generate", "--into", at("a.ts")], { input: '{"b":2}' }).status, 0);
    assert.match(fs.readFileSync(at("a.ts"), "utf8"), /^\uFEFFexport const a/);
    assert.equal(run(at("a.ts")).Root.fromDict({ b: 3 }).b, 3);
  });

  it("takes --write with --into only", () => {
    const at = folderWith({ "a.ts": "" });
    const { status, stderr } = cli(["generate", "--into", at("a.ts"), "--write"], { input: '{"b":2}' });
    assert.equal(status, 0);
    assert.match(stderr, /^Wrote .*a\.ts\n$/);
    assert.equal(cli(["generate", "--write"], { input: '{"b":2}' }).status, 2);
  });

  it("exits with 1 and names the file and place of bad input", () => {
    const cwd = folderWith({ "bad.json": "{\n?" })();
    const { status, stdout, stderr } = cli(["generate", "bad.json"], { cwd });
    assert.deepEqual(
      [status, stdout, stderr],
      [1, "", 'error: bad.json: Expected a key but found "?" at line 2, column 1.\n'],
    );
    assert.equal(
      cli(["generate", "none.json"], { cwd }).stderr,
      "error: Cannot read none.json: no such file or directory.\n",
    );
  });

  it("exits with 2 on wrong usage", () => {
    for (const args of [[], ["make"], ["generate", "--language", "cobol"], ["generate", "--nope"]]) {
      assert.equal(cli(args).status, 2);
    }
  });

  it("has --help and --version", () => {
    assert.match(cli(["--help"]).stdout, /generate/);
    assert.equal(cli(["--version"]).stdout, `${version}\n`);
  });
});
