import { downloadAndUnzipVSCode, resolveCliPathFromVSCodeExecutablePath } from "@vscode/test-electron";
import path from "node:path";
import { chromium } from "playwright-core";
import { withLock } from "./lock.mjs";
import { ROOT } from "./paths.mjs";
import { run, start } from "./processes.mjs";

const FLAGS = [
  "--disable-updates",
  "--disable-workspace-trust",
  "--skip-release-notes",
  "--skip-welcome",
  "--use-inmemory-secretstorage",
  // A download has no set-user-id sandbox helper, without which Electron does not start on some Linux systems.
  "--no-sandbox",
  // Chromium binds this to loopback, and picks a free port for 0.
  "--remote-debugging-port=0",
];

/** Starts desktop VS Code, downloaded on first use, with `vsix` installed. It ends with this process. */
export async function startDesktop({ profile, vsix, env = {}, version = "stable" }) {
  const cachePath = path.join(ROOT, ".vscode-test");
  const executable = await withLock("download", () => downloadAndUnzipVSCode({ version, cachePath }));
  const options = { env: { ...withoutEditorVariables(process.env), ...env } };
  await runCli(executable, [...profile.flags, `--install-extension=${vsix}`], options);

  const editor = start(executable, [...profile.flags, ...FLAGS, profile.workspace], options);
  const browser = await chromium.connectOverCDP(await editor.printed(/DevTools listening on (ws:\S+)\s/));
  const [context] = browser.contexts();
  const page = context.pages()[0] ?? (await context.waitForEvent("page"));
  await page.locator(".monaco-workbench").waitFor({ timeout: 120_000 });
  return { page, output: editor.output, stop: editor.stop };
}

function runCli(executable, args, options) {
  const cli = resolveCliPathFromVSCodeExecutablePath(executable);
  if (process.platform !== "win32") return run(cli, args, options);
  // On Windows it is a batch file, which only a shell can start.
  const [command, ...quoted] = [cli, ...args].map((word) => `"${word}"`);
  return run(command, quoted, { ...options, shell: true });
}

/** In VS Code's own terminal these would make the new editor run as plain Node.js, or talk to the one that is open. */
function withoutEditorVariables(env) {
  return Object.fromEntries(Object.entries(env).filter(([name]) => !/^(VSCODE|ELECTRON)_/.test(name)));
}
