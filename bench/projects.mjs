// The waits on source files: cold commands, large projects and long files.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import path from "node:path";
import { folderWith, numbered, TYPESCRIPT_CONFIG } from "./folders.mjs";
import { printTable, race, times } from "./measure.mjs";

const require = createRequire(import.meta.url);
const { addDictMethods, reportFields } = require("../dist/api.js");
const [CLI, TSC] = [require.resolve("../dist/cli.js"), require.resolve("typescript/bin/tsc")];

const LAMP = "export class Lamp { constructor(public on: boolean, public at: Date) {} }\n";
const READ_ALL = 'for (const name of fs.readdirSync(".")) fs.readFileSync(name, "utf8");';

function node(cwd, args, env = {}) {
  return () => execFileSync(process.execPath, args, { cwd, stdio: "ignore", env: { ...process.env, ...env } });
}

/** Twenty of its files use Lamp. The others are subclasses, of about 1 kB, that do not. */
function projectOf(count) {
  const methods = numbered(20, (id) => `  get${id}(by: number): number { return by + ${id}; }\n`).join("");
  const user = (id) => `import { Lamp } from "./lamp";\nexport const lamp${id} = new Lamp(true, new Date());\n`;
  const other = (id) => `export class Part${id} extends Error {\n${methods}}\n`;
  const files = numbered(count - 1, (id) => [`part${id}.ts`, id < 20 ? user(id) : other(id)]);
  return folderWith({ ...TYPESCRIPT_CONFIG, "lamp.ts": LAMP, ...Object.fromEntries(files) });
}

/** Classes of ten lines each. */
function pythonFile(lines) {
  const fields = numbered(6, (id) => `        self.field${id} = size + ${id}\n`).join("");
  const one = (id) =>
    `class C${id}:\n    def __init__(self, size: int) -> None:\n        self.size = size\n${fields}\n`;
  return folderWith({ "long.py": numbered(lines / 10, one).join("") });
}

export async function projects() {
  const [lone, small, large] = [folderWith({ "lamp.ts": LAMP }), projectOf(50), projectOf(5000)];
  const [short, long] = [pythonFile(500), pythonFile(5000)];
  const add = [CLI, "add", "lamp.ts", "--class", "Lamp"];
  const tsc = node(lone, [TSC, "--noEmit", "lamp.ts"]);
  const addWarm = (folder) => () => addDictMethods(path.join(folder, "lamp.ts"), "Lamp");
  const report = (folder) => () => reportFields(path.join(folder, "long.py"), "C7");
  const pairs = [
    ["Cold `add`", node(lone, add), "tsc on the same file", tsc],
    ["The same with no code cache", node(lone, add, { XDG_CACHE_HOME: CLI }), "tsc on the same file", tsc],
    [
      "Cold `check`, 5,000 files without the methods",
      node(large, [CLI, "check"]),
      "Node reading them",
      node(large, ["-e", READ_ALL]),
    ],
    ["Cold `add`, 5,000 files, 20 users", node(large, add), "50 files, 20 users", node(small, add)],
    ["The same, warm", addWarm(large), "50 files, 20 users", addWarm(small)],
    [
      "Cold `fields`, all of 5,000 lines of Python",
      node(long, [CLI, "fields", "long.py"]),
      "500 lines",
      node(short, [CLI, "fields", "long.py"]),
    ],
    ["Report on one of its classes, warm", report(long), "500 lines", report(short)],
  ];
  const rows = [];
  for (const [label, ours, against, other] of pairs) {
    const time = await race({ ours, other });
    rows.push([label, `${time.ours.toFixed(0)} ms`, against, times(time.ours / time.other)]);
  }
  printTable("Source files", ["Job", "Time", "Compared with", "Ratio"], rows);
}
