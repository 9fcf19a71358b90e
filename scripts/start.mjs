// Opens the extension on a copy of the examples: in desktop VS Code if `code` is on PATH, or else in a local server.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { ROOT, SCRATCH } from "./editor/paths.mjs";
import { npm } from "./editor/processes.mjs";
import { createProfile } from "./editor/profile.mjs";
import { startServer } from "./editor/server.mjs";
import { packageExtension } from "./editor/vsix.mjs";

// On Windows `code` is a batch file, which only a shell can start.
const shell = process.platform === "win32";
const code = (...args) => spawnSync("code", shell ? args.map((arg) => `"${arg}"`) : args, { shell, stdio: "ignore" });
const copyExamples = (folder) => fs.cpSync(path.join(ROOT, "examples"), folder, { recursive: true, force: false });

if (code("--version").status === 0) {
  await npm(["run", "build"], ROOT);
  const folder = path.join(SCRATCH, "examples");
  copyExamples(folder);
  process.exitCode =
    code("--new-window", `--extensionDevelopmentPath=${ROOT}`, folder, path.join(folder, "README.md")).status ?? 1;
} else {
  const profile = createProfile({
    "workbench.startupEditor": "readme",
    "workbench.editorAssociations": { "*.md": "default" },
  });
  copyExamples(profile.workspace);
  const { url } = await startServer({ profile, vsix: await packageExtension() });
  console.log(`Open this address in a browser. Ctrl+C ends the server and discards your edits.\n\n  ${url}\n`);
}
