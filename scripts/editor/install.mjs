import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { withLock } from "./lock.mjs";
import { ROOT } from "./paths.mjs";
import { npm } from "./processes.mjs";

const HOME = path.join(ROOT, "scripts/editor/server");
const MODULES = path.join(HOME, "node_modules");
const VSCODE = path.join(MODULES, "code-server/lib/vscode");
const STAMP = path.join(MODULES, ".installed");

// The install scripts build native modules that the server can do without, and some download from outside npm.
const FLAGS = ["--omit=dev", "--ignore-scripts", "--no-audit", "--no-fund"];

/** Installs the VS Code server and its Node.js, unless the locked versions are there. Returns the path of each. */
export async function installServer() {
  if (process.platform !== "linux") throw new Error("The VS Code server runs on Linux only. Use npm run test:desktop.");
  const locked = createHash("sha256")
    .update(fs.readFileSync(path.join(HOME, "package-lock.json")))
    .digest("hex");

  await withLock("install", async () => {
    if (fs.existsSync(STAMP) && fs.readFileSync(STAMP, "utf8") === locked) return;
    console.log("Installing the VS Code server…");
    await npm(["ci", ...FLAGS], HOME);
    await npm(["install", ...FLAGS], VSCODE);
    await npm(["install", ...FLAGS], path.join(VSCODE, "extensions"));
    fs.writeFileSync(STAMP, locked);
  });

  return {
    node: path.join(MODULES, `node-linux-${process.arch}/bin/node`),
    main: path.join(VSCODE, "out/server-main.js"),
  };
}
