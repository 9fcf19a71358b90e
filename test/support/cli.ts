import { spawnSync } from "node:child_process";
import path from "node:path";

/** Runs the built command-line tool. */
export function cli(args, options = {}) {
  const tool = path.join(__dirname, "../../dist/cli.js");
  return spawnSync(process.execPath, [tool, ...args], { encoding: "utf8", input: "", ...options });
}
