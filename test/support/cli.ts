import { spawnSync } from "node:child_process";
import path from "node:path";

/** Runs the built command-line tool. */
export function cli(args, options = {}) {
  const tool = path.join(__dirname, "../../dist/cli.js");
  // A run is too short for optimising its code or collecting its garbage to pay.
  const flags = ["--no-opt", "--min-semi-space-size=64"];
  return spawnSync(process.execPath, [...flags, tool, ...args], { encoding: "utf8", input: "", ...options });
}
