// How the time of `check` grows with a project whose classes all have the methods and hold each other.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { folderWith, numbered, TYPESCRIPT_CONFIG } from "./folders.mjs";
import { printTable, race, times } from "./measure.mjs";

const CLI = createRequire(import.meta.url).resolve("../dist/cli.js");
const CLASSES_PER_FILE = 4;
/** A quadratic check would take hours. */
const PATIENCE_SECONDS = 120;

const LANGUAGES = {
  TypeScript: {
    ending: "ts",
    config: TYPESCRIPT_CONFIG,
    header: "",
    importOf: (name, module) => `import { ${name} } from "./${module}";\n`,
    classOf: (name, held) =>
      `\nexport class ${name} {\n  id = 0;\n  name = "";\n${held.map((type, id) => `  held${id}: ${type}[] = [];\n`).join("")}}\n`,
    withNewField: (text) => text.replace("  id = 0;\n", "$&  added = 0;\n"),
  },
  Python: {
    ending: "py",
    config: { "pyproject.toml": "" },
    header: "from dataclasses import dataclass\n",
    importOf: (name, module) => `from ${module} import ${name}\n`,
    classOf: (name, held) =>
      `\n\n@dataclass\nclass ${name}:\n    id: int\n    name: str\n${held.map((type, id) => `    held${id}: list[${type}]\n`).join("")}`,
    withNewField: (text) => text.replace("    id: int\n", "$&    added: int\n"),
  },
};

export async function check() {
  const rows = [];
  for (const [label, language] of Object.entries(LANGUAGES)) {
    const [start, small, large] = [1, 50, 500].map((files) => checking(linkedProject(language, files)));
    try {
      const time = await race({ start, small, large });
      const [ratio, pastStart] = [time.large / time.small, (time.large - time.start) / (time.small - time.start)];
      rows.push([label, `${time.small.toFixed(0)} ms`, `${time.large.toFixed(0)} ms`, times(ratio), times(pastStart)]);
    } catch (error) {
      if (error.code !== "ETIMEDOUT") throw error;
      const time = await race({ small });
      rows.push([label, `${time.small.toFixed(0)} ms`, `over ${PATIENCE_SECONDS} s`, "", ""]);
    }
  }
  printTable(
    "Cold `check` of ten times the linked classes",
    ["Language", "200 classes, 50 files", "2,000 classes, 500 files", "Ratio", "Ratio, less the time for one file"],
    rows,
  );
}

/** One chain of all the classes, so that each reaches all before it. Only the first, C0, is stale. */
function linkedProject({ ending, config, header, importOf, classOf, withNewField }, count) {
  const files = numbered(count, (file) => {
    const first = file * CLASSES_PER_FILE;
    const classes = numbered(CLASSES_PER_FILE, (id) =>
      classOf(`C${first + id}`, first + id ? [`C${first + id - 1}`] : []),
    );
    return [`m${file}.${ending}`, header + (file ? importOf(`C${first - 1}`, `m${file - 1}`) : "") + classes.join("")];
  });
  const folder = folderWith({ ...config, ...Object.fromEntries(files) });
  const add = [CLI, "add", `m${count - 1}.${ending}`, "--class", `C${count * CLASSES_PER_FILE - 1}`, "--write"];
  execFileSync(process.execPath, add, { cwd: folder, stdio: "pipe" });
  const stale = path.join(folder, `m0.${ending}`);
  fs.writeFileSync(stale, withNewField(fs.readFileSync(stale, "utf8")));
  return folder;
}

/** A check that refuses the project, or passes over it, would be fast too, so its findings are looked at. */
function checking(cwd) {
  return () => {
    const options = { cwd, encoding: "utf8", timeout: PATIENCE_SECONDS * 1000 };
    const { error, stdout, stderr } = spawnSync(process.execPath, [CLI, "check", "--json"], options);
    if (error) throw error;
    assert.ok(stdout, stderr);
    assert.deepEqual(new Set(JSON.parse(stdout).map(({ className }) => className)), new Set(["C0"]));
  };
}
