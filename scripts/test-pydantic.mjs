// Runs the tests that need Pydantic 2: with the one that python3 has, or else with a copy under .scratch.
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import path from "node:path";

const FOLDER = path.resolve(".scratch/pydantic");
const FIND = `
import pathlib, pydantic
if pydantic.VERSION.startswith("2."): print(pathlib.Path(pydantic.__file__).parent.parent)`;

const withPath = (folder) => ({
  ...process.env,
  PYTHONPATH: [folder, process.env.PYTHONPATH].filter(Boolean).join(path.delimiter),
});
const find = (env) => spawnSync("python3", ["-c", FIND], { env, encoding: "utf8" }).stdout?.trim() || undefined;

function install() {
  console.log(`python3 has no Pydantic 2, so pip installs it into ${FOLDER}.`);
  const options = ["--quiet", "--upgrade", "--retries", "1", "--target", FOLDER];
  spawnSync("python3", ["-m", "pip", "install", ...options, "pydantic>=2,<3"], { stdio: "inherit" });
  return find(withPath(FOLDER));
}

const home = find(process.env) ?? find(withPath(FOLDER)) ?? install();
if (home === undefined) {
  console.error(
    "The Pydantic tests did not run: python3 has no Pydantic 2, and pip could not install it. " +
      "Give pip a way to PyPI, or put a python3 with Pydantic 2 first on PATH.",
  );
  process.exit(1);
}

// The tests start Python without its site packages, so it needs to be told where Pydantic is.
const mocha = createRequire(import.meta.url).resolve("mocha/bin/mocha.js");
const args = [mocha, "test/languages/python/print/pydantic.check.ts", ...process.argv.slice(2)];
process.exit(spawnSync(process.execPath, args, { env: withPath(home), stdio: "inherit" }).status ?? 1);
