import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { temporaryFolder } from "./paths.mjs";

const OFFLINE = {
  "chat.disableAIFeatures": true,
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": false,
  "telemetry.telemetryLevel": "off",
  "typescript.disableAutomaticTypeAcquisition": true,
  "update.mode": "none",
  "workbench.enableExperiments": false,
};

const QUIET = {
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "files.hotExit": "off",
  "git.enabled": false,
  "remote.autoForwardPorts": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
};

// Playwright can reach only what the page draws, and not the system's own menus and dialogs.
const DRAWN_IN_PAGE = {
  "files.simpleDialog.enable": true,
  "window.dialogStyle": "custom",
  "window.menuStyle": "custom",
  "window.titleBarStyle": "custom",
  "workbench.reduceMotion": "on",
};

/**
 * Makes the folders of a clean editor and an empty workspace, which last until this process ends. They are outside
 * the checkout, so that its node_modules and tsconfig.json cannot make up for something that the package lacks.
 */
export function createProfile(settings = {}) {
  const home = temporaryFolder(path.join(os.tmpdir(), "json-class-"));
  const [userData, extensions, workspace] = ["data", "extensions", "workspace"].map((name) => path.join(home, name));
  for (const folder of [path.join(userData, "User"), extensions, workspace]) fs.mkdirSync(folder, { recursive: true });

  const all = { ...OFFLINE, ...QUIET, ...DRAWN_IN_PAGE, ...settings };
  fs.writeFileSync(path.join(userData, "User/settings.json"), JSON.stringify(all, null, 2));
  return { home, extensions, workspace, flags: [`--user-data-dir=${userData}`, `--extensions-dir=${extensions}`] };
}
