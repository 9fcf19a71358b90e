import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { atExit } from "./processes.mjs";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const SCRATCH = path.join(ROOT, ".scratch");

/** Makes a folder with a fresh name that starts with `prefix`, and removes it when this process ends. */
export function temporaryFolder(prefix) {
  fs.mkdirSync(path.dirname(prefix), { recursive: true });
  const folder = fs.realpathSync(fs.mkdtempSync(prefix));
  atExit(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  return folder;
}
