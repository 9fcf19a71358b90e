// Makes the pictures in media/: the icon from its SVG, and the rest from the packaged extension in the real editor.
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { encodeAnimation } from "./editor/animation.mjs";
import { openPage } from "./editor/browser.mjs";
import { ROOT } from "./editor/paths.mjs";
import { createProfile } from "./editor/profile.mjs";
import { startServer } from "./editor/server.mjs";
import { createUi } from "./editor/ui.mjs";
import { packageExtension } from "./editor/vsix.mjs";

/** The walkthrough shows a picture about 500 px wide, so a wider one would shrink its text. */
const PICTURE_WIDTH = 540;
const ANIMATION_SIZE = { width: 800, height: 500 };

const FILES = {
  "order.json": '{ "id": 7, "placed_at": "2030-01-31T09:30:00Z" }',
  "order.ts": "",
  "parcel.json": '{\n  "id": 7,\n  "sent_at": "2030-01-31T09:30:00Z",\n  "note": "keep cool"\n}',
  "parcel.ts": "",
  "narrow/.prettierrc": '{ "printWidth": 60 }',
  "narrow/track.ts": `export class Track {
  constructor(
    readonly title: string,
    readonly seconds: number,
  ) {}
}
`,
  "playlist.ts": fs.readFileSync(path.join(ROOT, "examples/playlist.ts"), "utf8"),
};

const SETTINGS = {
  "breadcrumbs.enabled": false,
  "editor.cursorBlinking": "solid",
  "editor.folding": false,
  "editor.fontSize": 13,
  "editor.hover.enabled": "off",
  "editor.lightbulb.enabled": "off",
  "editor.lineNumbers": "off",
  "editor.minimap.enabled": false,
  "editor.occurrencesHighlight": "off",
  "editor.scrollbar.horizontal": "hidden",
  "editor.scrollbar.vertical": "hidden",
  "editor.stickyScroll.enabled": false,
  "editor.tabSize": 2,
  "window.commandCenter": false,
  "workbench.activityBar.location": "hidden",
  "workbench.editor.enablePreview": false,
  "workbench.hover.delay": 100_000,
  "workbench.layoutControl.enabled": false,
  "workbench.statusBar.visible": false,
};

const { values } = parseArgs({ options: { "no-package": { type: "boolean" } } });
const profile = createProfile(SETTINGS);
fs.mkdirSync(path.join(profile.workspace, "narrow"));
for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(path.join(profile.workspace, name), text);
const server = await startServer({ profile, vsix: await packageExtension({ reuse: values["no-package"] }) });
const page = await openPage(server.url, { viewport: ANIMATION_SIZE, deviceScaleFactor: 2 });
const ui = createUi(page);

await shown(".explorer-folders-view", "order.json");
await ui.runFromPalette("View: Toggle Primary Side Bar Visibility");
for (const scene of [pastePicture, methodsPicture, fieldsPicture, animation]) {
  await scene().catch(async (cause) => {
    throw new Error(`The editor did not do as expected. See ${await ui.screenshot(scene.name)}.`, { cause });
  });
  // Unsaved files would ask before they close, and saved ones would be taken for earlier copies of the helpers.
  while ((await ui.texts(".tab")).length > 0) {
    await ui.runFromPalette("View: Revert and Close Editor");
    await settle();
  }
}
await icon();
process.exit(0);

async function pastePicture() {
  await page.setViewportSize({ width: PICTURE_WIDTH, height: 530 });
  await open("order.json");
  await page.evaluate((text) => navigator.clipboard.writeText(text), FILES["order.json"]);
  await ui.runFromPalette("View: New Editor Group Below");
  await open("order.ts");
  await ui.runFromPalette("JSON Class: Paste JSON as Class");
  await shown(".quick-input-title", "Class name");
  await ui.answer();
  await shown(".view-line", "placedAt");
  await ui.runFromPalette("View: Toggle Editor Group Sizes");
  await picture(".part.editor", "paste.png");
}

async function methodsPicture() {
  await page.setViewportSize({ width: PICTURE_WIDTH, height: 410 });
  await open("track.ts");
  await ui.runFromPalette("JSON Class: Add fromDict/toDict");
  await shown(".view-line", "fromDict");
  await settle();
  await ui.press("Ctrl+Home");
  await picture(".part.editor", "methods.png");
}

async function fieldsPicture() {
  // The list takes about three fifths of the window.
  await page.setViewportSize({ width: 880, height: 800 });
  await open("playlist.ts");
  await goTo("10:16");
  await ui.runFromPalette("JSON Class: Report Transient Fields");
  await shown(".quick-input-title", "transient");
  await picture(".quick-input-widget", "fields.png");
  await ui.press("Escape");
}

async function animation() {
  const frames = [];
  async function hold(milliseconds) {
    await settle();
    frames.push({ png: await page.screenshot({ scale: "css" }), milliseconds });
  }
  async function choose(selector, text) {
    await (await shown(selector, text)).hover({ force: true });
    await hold(1600);
    await ui.click(selector, text);
  }

  await page.setViewportSize(ANIMATION_SIZE);
  await open("parcel.ts");
  await open("parcel.json");
  await hold(1000);
  await ui.press("Ctrl+A");
  await ui.press("Ctrl+C");
  await hold(1200);
  await ui.click(".tab", "parcel.ts");
  await hold(500);
  await page.mouse.click(120, 100, { button: "right" });
  await choose(".monaco-menu .action-label", "Paste JSON as Class");
  await shown(".quick-input-title", "Class name");
  await hold(2000);
  await ui.answer();
  await shown(".view-line", "sentAt");
  await hold(2800);
  await goTo("4:5");
  await ui.press("Ctrl+.");
  await choose(".action-widget .monaco-list-row.action", "Make note optional");
  await shown(".view-line", "note?");
  await page.mouse.move(ANIMATION_SIZE.width / 2, 0);
  await hold(4000);
  fs.writeFileSync(media("demo.gif"), encodeAnimation(frames));
}

async function icon() {
  const drawing = await page.context().newPage();
  await drawing.setContent(fs.readFileSync(media("icon.svg"), "utf8"));
  await drawing.locator("svg").screenshot({ path: media("icon.png"), omitBackground: true, scale: "css" });
}

function media(name) {
  return path.join(ROOT, "media", name);
}

async function picture(selector, name) {
  await settle();
  await page.locator(selector).screenshot({ path: media(name) });
}

/** Colours arrive after the text, and nothing in the page says when they are complete. */
function settle() {
  return page.waitForTimeout(1000);
}

async function shown(selector, text) {
  const element = page.locator(selector).filter({ hasText: text, visible: true }).first();
  await element.waitFor({ timeout: 30_000 });
  return element;
}

async function open(name) {
  await ui.press("Ctrl+P");
  await ui.type(name);
  await ui.pick(name);
  await shown(".tab.active", name);
  await settle();
}

async function goTo(position) {
  await ui.press("Control+G");
  await ui.answer(`:${position}`);
}
