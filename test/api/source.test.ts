import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { addDictMethods, generateClasses, pasteClasses, reportFields } from "../../src/api";
import { addTo } from "../../src/api/jobs";
import { normalPath } from "../../src/files/node/disk";
import { assertCompiles, folderWith, HANDWRITTEN, writeFiles } from "../support/compile";

const TOWN = "export class Town { constructor(public name: string) {} }\n";
const PERSON = 'import { Town } from "@acme/models";\nexport class Person { constructor(public home: Town) {} }\n';

/** The packages app and models, as a package manager links them. `link` leads to the whole repository. */
function monorepo(files, manifest = { main: "src/index.ts" }) {
  const texts = {
    "tsconfig.json": JSON.stringify({ compilerOptions: HANDWRITTEN }),
    "app/package.json": "{}",
    "models/package.json": JSON.stringify({ name: "@acme/models", ...manifest }),
    ...files,
  };
  const at = folderWith(Object.fromEntries(Object.entries(texts).map(([name, text]) => [`repo/${name}`, text])));
  fs.mkdirSync(at("repo/node_modules/@acme"), { recursive: true });
  fs.symlinkSync(at("repo/models"), at("repo/node_modules/@acme/models"), "junction");
  fs.symlinkSync(at("repo"), at("link"), "junction");
  return { real: (name) => at(`repo/${name}`), linked: (name) => at(`link/${name}`) };
}

describe("In a monorepo", () => {
  const classes = { "app/src/person.ts": PERSON, "models/src/index.ts": TOWN };

  it("each package gets its own helpers module, and paths come back as they were given", async () => {
    const { linked } = monorepo(classes);
    const { files } = await addDictMethods(linked("app/src/person.ts"), "Person", { helpersModule: "src/json" });
    const names = ["app/src/json.ts", "app/src/person.ts", "models/src/index.ts", "models/src/json.ts"];
    assert.deepEqual(Object.keys(files).sort(), names.map(linked));
    writeFiles(files);
    assertCompiles(names.map(linked), HANDWRITTEN);
    const { fields } = await reportFields(linked("app/src/person.ts"), "Person");
    assert.equal(fields[0].location.file, normalPath(linked("app/src/person.ts")));
  });

  it("a file that is reached through node_modules is the project's own", async () => {
    const file = monorepo(classes).real("node_modules/@acme/models/src/index.ts");
    assert.deepEqual(Object.keys((await addDictMethods(file, "Town")).files), [file]);
  });

  it("unsaved text counts by whichever path it was opened", () => {
    const { real, linked } = monorepo(classes);
    const [town, text] = [linked("node_modules/@acme/models/src/index.ts"), TOWN.replace("name", "title")];
    const { changes } = addTo({ file: real("app/src/person.ts"), unsaved: { [town]: text } }, ["Person"], {});
    assert.equal(changes.find(({ file }) => file === normalPath(town)).before, text);
  });

  it("helpers in another package are imported by its name", async () => {
    const { real } = monorepo({ "app/a.ts": "" }, { exports: { "./*": "./src/*.ts" } });
    const { files } = await pasteClasses(real("app/a.ts"), '{"n":1}', { helpersModule: real("models/src/json.ts") });
    assert.match(files[real("app/a.ts")], /from "@acme\/models\/json"/);
    writeFiles(files);
    assertCompiles(Object.keys(files));
  });

  const { code } = generateClasses('{"town_name":"a"}', { rootName: "Town" });
  const built =
    "export declare class Town {\n  townName: string;\n  static fromDict(value: unknown): Town;\n  toDict(): Record<string, unknown>;\n}\n";
  for (const entry of ["src/index.ts", "dist/index.d.ts"]) {
    it(`a paste reuses a class of a linked package whose types are in ${path.dirname(entry)}`, async () => {
      const sources = { "models/src/index.ts": 'export * from "./town";\n', "models/src/town.ts": code };
      const app = { "app/a.ts": 'import type { Town } from "@acme/models";\n', "models/dist/index.d.ts": built };
      const file = monorepo({ ...sources, ...app }, { types: entry }).linked("app/a.ts");
      const { files } = await pasteClasses(file, '{"home":{"town_name":"b"}}');
      assert.match(files[file], /^import \{ Town \}[^]*home: Town;/);
      writeFiles(files);
      assertCompiles([file]);
    });
  }
});
