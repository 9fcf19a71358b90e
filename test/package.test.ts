import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { assertCompiles, folderWith } from "./support/compile";

describe("The npm package, installed outside the checkout", () => {
  const use = 'generateClasses(\'{"a":1}\', { rootName: "A" }).root';
  let at;
  const node = (...args) => execFileSync(process.execPath, args, { cwd: at(), encoding: "utf8", stdio: "pipe" });

  before(() => {
    at = folderWith({
      "package.json": "{}",
      "a.ts": "export class A { n = 1; }",
      "ruff.toml": 'format.quote-style = "single"',
      "a.py": "class A:\n    def __init__(self, n: int):\n        self.n = n\n",
      "esm.mts": `import { generateClasses } from "paste-json-as-class"; export const root: string = ${use};`,
      "cjs.cts": `import library = require("paste-json-as-class"); export const root: string = library.${use};`,
    });
    const npm = (args, cwd) =>
      execFileSync("npm", args, { cwd, encoding: "utf8", stdio: "pipe", shell: process.platform === "win32" });
    // A copy without scripts is packed, so that no build runs beside the other tests.
    const copy = at("checkout");
    for (const name of ["dist", ".npmignore", "README.md", "LICENSE"]) {
      fs.cpSync(name, path.join(copy, name), { recursive: true });
    }
    fs.writeFileSync(
      path.join(copy, "package.json"),
      JSON.stringify({ ...JSON.parse(fs.readFileSync("package.json", "utf8")), scripts: {} }),
    );
    npm(["install", "--offline", "--no-audit", path.join(copy, npm(["pack"], copy).trim())], at());
  });

  it("loads with import and with require", () => {
    assert.equal(
      node("--input-type=module", "-e", `import { generateClasses } from "paste-json-as-class"; console.log(${use})`),
      "A\n",
    );
    assert.equal(node("-p", `require("paste-json-as-class").${use}`), "A\n");
  });

  it("has types that need no other package", () => {
    const types = fs
      .readdirSync(at("node_modules/paste-json-as-class/dist/types"), { recursive: true })
      .filter((name) => name.endsWith(".d.ts"));
    const files = [
      at("esm.mts"),
      at("cjs.cts"),
      ...types.map((name) => at(`node_modules/paste-json-as-class/dist/types/${name}`)),
    ];
    assertCompiles(files, { strict: true, module: "nodenext", types: [], noEmit: true });
  });

  it("formats Python with its own Ruff", () => {
    assert.match(node("node_modules/paste-json-as-class/dist/cli.js", "add", "a.py", "--class", "A"), /'n': self\.n/);
  });

  it("runs json-class with its own compiler", () => {
    assert.match(
      node("node_modules/paste-json-as-class/dist/cli.js", "add", "a.ts", "--class", "A"),
      /asNumber\(dict\["n"\],/,
    );
    assert.ok(fs.existsSync(at("node_modules/.bin/json-class")));
  });
});
