import { spawnSync } from "node:child_process";
import path from "node:path";

// Node reads extra certificates as it starts, which takes a tenth of a second, and the tool uses no network.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

/** Runs the built command-line tool. */
export function cli(args, options = {}) {
  const tool = path.join(__dirname, "../../dist/cli.js");
  // A run is too short for optimising its code or collecting its garbage to pay.
  const flags = ["--no-opt", "--min-semi-space-size=64"];
  return spawnSync(process.execPath, [...flags, tool, ...args], { encoding: "utf8", input: "", env, ...options });
}
