import assert from "node:assert/strict";
import fs from "node:fs";
import { cli } from "../support/cli";
import { project } from "../support/project";

const LAMP = "export class Lamp {\r\n  // größe\r\n  on = true;\r\n}\r\n";
const ROOM = 'import { Lamp } from "./lamp";\nexport class Room {\n  lamp = new Lamp();\n}\n';

describe("json-class add", () => {
  it("prints a diff and writes nothing", () => {
    const { at } = project({ "lamp.ts": LAMP });
    assert.match(
      cli(["add", "lamp.ts", "--class", "Lamp"], { cwd: at() }).stdout,
      /^--- lamp\.ts\n\+\+\+ lamp\.ts\n.*\+ {2}static fromDict/s,
    );
    assert.equal(fs.readFileSync(at("lamp.ts"), "utf8"), LAMP);
  });

  it("keeps a file's encoding, line ends and mode", () => {
    const { file } = project({ "lamp.ts": Buffer.from(`\uFEFF${LAMP}`, "utf16le") });
    fs.chmodSync(file, 0o751);
    assert.equal(cli(["add", file, "--class", "Lamp", "--write"]).status, 0);
    const text = fs.readFileSync(file, "utf16le");
    assert.match(text, /^\uFEFFexport.*größe.*fromDict/s);
    assert.doesNotMatch(text, /[^\r]\n/);
    assert.equal(fs.statSync(file).mode & 0o777, 0o751);
  });

  it("leaves every file as it was when one cannot be written", () => {
    const { at, file } = project({ "room.ts": ROOM, "lamp.ts": LAMP });
    fs.chmodSync(at("lamp.ts"), 0o444);
    const { status, stderr } = cli(["add", file, "--class", "Room", "--write"]);
    assert.match(stderr, /lamp\.ts: the file is read-only/);
    assert.deepEqual([status, fs.readFileSync(file, "utf8")], [1, ROOM]);
  });

  it("refuses a file in a legacy code page", () => {
    const { file } = project({ "lamp.ts": Buffer.from(LAMP, "latin1") });
    assert.match(cli(["add", file, "--class", "Lamp", "--write"]).stderr, /lamp\.ts: .*not UTF-8 at line 2/);
  });

  it("names the flag that gets past a refusal", () => {
    const { file } = project("export class A { n: number; constructor(m: number) { this.n = m * 2; } }");
    const { status, stderr } = cli(["add", file, "--class", "A"]);
    assert.equal(status, 1);
    assert.match(stderr, /parameter "m".*\(--all-fields\)/);
    assert.equal(cli(["add", file, "--class", "A", "--all-fields"]).status, 0);
  });
});
