import assert from "node:assert/strict";
import v8 from "node:v8";
import vm from "node:vm";
import { openProject } from "../../../../src/languages/ecmascript/read/service";

/** Files that no other cache holds, and the names of those that were asked for. */
function filesWith(texts, options = {}) {
  const all = { "/app/tsconfig.json": JSON.stringify({ compilerOptions: { noLib: true, ...options } }), ...texts };
  const asked = [];
  const read = (file) => (asked.push(file), all[file]);
  return { asked, isCaseSensitive: true, read, list: () => ({ files: [], folders: [] }), realPath: (file) => file };
}

function megabytesInUse() {
  v8.setFlagsFromString("--expose-gc");
  vm.runInNewContext("gc")();
  return process.memoryUsage().heapUsed / 2 ** 20;
}

describe("The language service of a long-lived process", () => {
  for (const [kind, optionsFor] of Object.entries({
    "one project": () => ({}),
    "projects with other options each": (n) => ({ paths: { [`app${n}`]: ["."] } }),
  })) {
    it(`lets go of the files of earlier jobs, in ${kind}`, () => {
      const before = megabytesInUse();
      for (let n = 0; n < 60; n++) {
        const file = `/app/large${n}.ts`;
        openProject(filesWith({ [file]: `// ${"x".repeat(2 ** 20)}\nexport class A${n} {}\n` }, optionsFor(n)), file);
      }
      const growth = megabytesInUse() - before;
      assert.ok(growth < 20, `${growth} MB of 60 were kept.`);
    });
  }

  it("does not look for ever for the files that earlier jobs missed", () => {
    const imports = Array.from({ length: 5000 }, (_, n) => `import "./gone${n}";\n`).join("");
    openProject(filesWith({ "/app/a.ts": imports }), "/app/a.ts");
    const files = filesWith({ "/app/b.ts": "export class B {}\n" });
    openProject(files, "/app/b.ts");
    assert.ok(!files.asked.includes("/app/gone0.ts"));
  });

  it("sees an edit that keeps the length of a file", () => {
    for (const text of ["class A {}", "class B {}", "class A {}"]) {
      assert.equal(openProject(filesWith({ "/app/a.ts": text }), "/app/a.ts").source.text, text);
    }
  });
});
