// Runs test/editor against the packaged extension in desktop VS Code: the stable one, or that of VSCODE_VERSION.
import { startDesktop } from "./desktop.mjs";
import { runSuite } from "./suite.mjs";

await runSuite((options) => startDesktop({ ...options, version: process.env.VSCODE_VERSION }));
