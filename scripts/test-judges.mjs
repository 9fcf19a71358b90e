// Runs mypy and Black over generated Python: those that python3 has, or else copies under .scratch.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import path from "node:path";

const FOLDER = path.resolve(".scratch/judges");
const OWN = path.join(FOLDER, process.platform === "win32" ? "Scripts" : "bin", "python");
const PACKAGES = ["mypy=1.20", "black=26.5", "pydantic=2"];

// mypy reads type parameters only if its own Python does.
const PROBE = "import sys, black, mypy, pydantic; assert sys.version_info >= (3, 12)";
const works = (python) => spawnSync(python, ["-c", PROBE]).status === 0;
const run = (command, ...args) => spawnSync(command, args, { stdio: "inherit" }).status === 0;

function install() {
  console.log(`python3 is older than 3.12, or lacks mypy, Black or Pydantic. They are installed into ${FOLDER}.`);
  if (!run("micromamba", "create", "-qy", "-p", FOLDER, "-c", "conda-forge", "python=3.12", ...PACKAGES)) {
    const requirements = PACKAGES.map((each) => `${each.replace("=", "==")}.*`);
    if (run("python3", "-m", "venv", FOLDER)) run(OWN, "-m", "pip", "install", "-q", "--retries", "1", ...requirements);
  }
  return [OWN].find(works);
}

const python = ["python3", OWN].find(works) ?? install();
if (python === undefined) {
  console.error(
    "mypy and Black did not run. Put micromamba on PATH, or a python3 from 3.12 on that has them and Pydantic.",
  );
  process.exit(1);
}

const mocha = createRequire(import.meta.url).resolve("mocha/bin/mocha.js");
const args = [mocha, "test/languages/python/print/judges.check.ts", ...process.argv.slice(2)];
const env = { ...process.env, JUDGES_PYTHON: python };
process.exit(spawnSync(process.execPath, args, { env, stdio: "inherit" }).status ?? 1);
