import assert from "node:assert/strict";
import fs from "node:fs";
import { cli } from "../support/cli";
import { folderWith } from "../support/compile";

describe("The compiler's code cache", () => {
  it("is private, and a result is the same with it, with a spoilt one and with no place for one", () => {
    const at = folderWith({
      "a.ts": "export class A { n = 1; }",
      "tsconfig.json": '{ "compilerOptions": { "lib": ["es2020"] } }',
    });
    const report = (home) => cli(["fields", at("a.ts")], { env: { XDG_CACHE_HOME: at(home) } }).stdout;
    const first = report("cache");
    assert.match(first, /n +transient/);
    const [file] = fs.readdirSync(at("cache/json-class")).map((name) => at(`cache/json-class/${name}`));
    assert.equal(fs.statSync(file).mode & 0o077, 0);
    assert.equal(report("cache"), first);
    fs.writeFileSync(file, "spoilt");
    assert.deepEqual([report("cache"), report("a.ts")], [first, first]);
  });

  it("is replaced when a block of it is damaged, and kept when it is whole", () => {
    const at = folderWith({
      "a.ts": "export class A { n = 1; }",
      "tsconfig.json": '{ "compilerOptions": { "lib": ["es2020"] } }',
    });
    const report = () => cli(["fields", at("a.ts")], { env: { XDG_CACHE_HOME: at("cache") } }).stdout;
    const first = report();
    const [file] = fs.readdirSync(at("cache/json-class")).map((name) => at(`cache/json-class/${name}`));
    const damaged = fs.readFileSync(file).fill(0, 409_600, 413_696);
    fs.writeFileSync(file, damaged);
    assert.equal(report(), first);
    assert.ok(!fs.readFileSync(file).equals(damaged));

    const { ino } = fs.statSync(file);
    assert.equal(report(), first);
    assert.equal(fs.statSync(file).ino, ino);
  });
});
