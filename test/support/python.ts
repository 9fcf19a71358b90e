import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { folderWith } from "./compile";
import { pyrightErrors } from "./pyright";

const PRELUDE = `
import json, sys
from main import *

def error(run):
    try:
        run()
    except (TypeError, ValueError) as caught:
        return f"{type(caught).__name__}: {caught}"

data = json.load(sys.stdin)
`;

let executable;

/** The interpreter itself, since `python3` may be a version manager's script that takes longer than a test. */
export const python = () =>
  (executable ??= execFileSync("python3", ["-c", "import sys; print(sys.executable)"], { encoding: "utf8" }).trim());

/** Imports `code` with assertions off, and gives the value of `expression`, in which `data` is the JSON text `input`. */
export function evaluatePython(code, expression, input = "null") {
  const script = `${PRELUDE}print(json.dumps(${expression}))`;
  const options = {
    cwd: folderWith({ "main.py": code })(),
    input,
    encoding: "utf8",
    env: { ...process.env, PYTHONUTF8: "1" },
  };
  const { status, stdout, stderr, error } = spawnSync(python(), ["-S", "-O", "-W", "error", "-c", script], options);
  assert.equal(status, 0, error?.message ?? stderr);
  return JSON.parse(stdout);
}

/** Checks modules with Pyright in strict mode. */
export function assertPyrightPasses(modules) {
  const errors = modules.flatMap((code, index) =>
    pyrightErrors(code, python()).map((error) => `module ${index}, ${error}`),
  );
  assert.equal(errors.length, 0, errors.join("\n"));
}
