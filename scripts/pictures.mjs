// Makes the PNG files in media/: the icon from its SVG, and pictures of the packaged extension in the real editor.
import fs from "node:fs";
import path from "node:path";
import { openPage } from "./editor/browser.mjs";
import { ROOT } from "./editor/paths.mjs";
import { createProfile } from "./editor/profile.mjs";
import { startServer } from "./editor/server.mjs";
import { createUi } from "./editor/ui.mjs";
import { packageExtension } from "./editor/vsix.mjs";

const media = (name) => path.join(ROOT, "media", name);
const profile = createProfile({
  "breadcrumbs.enabled": false,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "editor.tabSize": 2,
  "workbench.activityBar.location": "hidden",
});
fs.cpSync(path.join(ROOT, "examples"), profile.workspace, { recursive: true });
fs.writeFileSync(path.join(profile.workspace, "order.ts"), "");
const server = await startServer({ profile, vsix: await packageExtension() });
const page = await openPage(server.url, { viewport: { width: 1400, height: 700 } });
const ui = createUi(page);

const shown = (selector, text) =>
  page.locator(selector).filter({ hasText: text, visible: true }).first().waitFor({ timeout: 60_000 });
const picture = (name) => page.locator(".part.editor").screenshot({ path: media(name) });

async function open(name) {
  await ui.press("Ctrl+P");
  await ui.type(name);
  await ui.pick(name);
  await shown(".tab.active", name);
}

async function goToLine(line) {
  await ui.press("Control+G");
  await ui.answer(`:${line}`);
}

await shown(".explorer-folders-view", "order.json");
await ui.runFromPalette("View: Toggle Primary Side Bar Visibility");
await open("order.json");
await page.evaluate(
  (text) => navigator.clipboard.writeText(text),
  fs.readFileSync(path.join(ROOT, "examples/order.json"), "utf8"),
);
await ui.runFromPalette("View: New Editor Group to the Right");
await open("order.ts");
await ui.runFromPalette("JSON Class: Paste JSON as Class");
await shown(".quick-input-title", "Class name");
await ui.answer();
await shown(".view-line", "static");
await picture("paste.png");

await ui.runFromPalette("View: Revert and Close Editor");
await ui.runFromPalette("View: Close All Editors");
await open("playlist.ts");
await goToLine("10:16");
await ui.runFromPalette("JSON Class: Report Transient Fields");
await shown(".quick-input-title", "transient");
await page.screenshot({ path: media("fields.png") });
await ui.press("Escape");

await ui.runFromPalette("JSON Class: Clear Transient Field Reports");
await ui.lightbulb("Add fromDict/toDict");
await shown(".notification-toast", "position");
await goToLine(42);
await page.screenshot({ path: media("methods.png") });

const icon = await page.context().newPage();
await icon.setContent(fs.readFileSync(media("icon.svg"), "utf8"));
await icon.locator("svg").screenshot({ path: media("icon.png"), omitBackground: true });
process.exit(0);
