import fs from "node:fs";
import path from "node:path";
import { chromium } from "playwright-core";

const NAMES = ["chromium", "chromium-browser", "google-chrome"];
const OFFLINE = ["--disable-background-networking", "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1"];

/** Opens the editor at `url` in a headless Chromium that ends with this process. `options` go to `newContext`. */
export async function openPage(url, options = {}) {
  const browser = await chromium.launch({ executablePath: findChromium(), args: OFFLINE });
  const context = await browser.newContext({
    viewport: { width: 1280, height: 800 },
    locale: "en-US",
    permissions: ["clipboard-read", "clipboard-write"],
    ...options,
  });
  const page = await context.newPage();
  await page.goto(url);
  await page.locator(".monaco-workbench").waitFor({ timeout: 120_000 });
  return page;
}

function findChromium() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const found = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(fs.existsSync);
  if (!found) throw new Error(`None of ${NAMES.join(", ")} is on PATH. On Debian: apt-get install chromium.`);
  return found;
}
