// Projects on disk for the benchmarks, removed when the process ends.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

export const TYPESCRIPT_CONFIG = { "package.json": "{}", "tsconfig.json": '{ "compilerOptions": { "strict": true } }' };

export const numbered = (count, make) => Array.from({ length: count }, (_, id) => make(id));

export function folderWith(files) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "json-class-bench-"));
  process.on("exit", () => fs.rmSync(folder, { recursive: true }));
  for (const [name, text] of Object.entries(files)) fs.writeFileSync(path.join(folder, name), text);
  return folder;
}
