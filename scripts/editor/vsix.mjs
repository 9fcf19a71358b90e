import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { withLock } from "./lock.mjs";
import { ROOT, temporaryFolder } from "./paths.mjs";
import { npm } from "./processes.mjs";

/** Packages the extension, or with `reuse` takes the last package. Returns a copy that no other run overwrites. */
export function packageExtension({ reuse = false } = {}) {
  const { name, version } = JSON.parse(fs.readFileSync(path.join(ROOT, "package.json"), "utf8"));
  const file = `${name}-${version}.vsix`;

  return withLock("package", async () => {
    if (!reuse) {
      console.log(`Packaging ${file}…`);
      await npm(["run", "package"], ROOT);
    }
    if (!fs.existsSync(path.join(ROOT, file))) throw new Error(`There is no ${file}. Run npm run package.`);
    const copy = path.join(temporaryFolder(path.join(os.tmpdir(), "json-class-vsix-")), file);
    fs.copyFileSync(path.join(ROOT, file), copy);
    return copy;
  });
}
