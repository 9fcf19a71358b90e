// Real key presses and clicks in the workbench. test/editor/harness/ui.ts says what each function does.
import path from "node:path";
import { SCRATCH } from "./paths.mjs";

const TIME_LIMIT = 15_000;

const CURSOR = ".editor-group-container.active .monaco-editor.focused .cursors-layer .cursor";
const WORD = ".editor-group-container .view-line span span";
const MENU_ITEM = ".monaco-menu .action-item:not(.disabled) .action-label:not(.separator)";
const EXPLORER_ITEM = ".explorer-folders-view .monaco-list-row .label-name";
const ACTION = ".action-widget .monaco-list-row.action .title";
const INPUT = ".quick-input-widget .quick-input-box input";
const RENAME_INPUT = ".rename-box .rename-input";
const PICK = ".quick-input-list .monaco-list-row .label-name";
const TOAST = ".notification-toast .notification-list-item-message";
const DIALOG = ".monaco-dialog-box";
const BUTTON = `${DIALOG} .monaco-button, .notification-toast .monaco-button`;

export function createUi(page) {
  page.setDefaultTimeout(TIME_LIMIT);
  const visible = (selector) => page.locator(selector).filter({ visible: true });
  const texts = async (selector) => (await visible(selector).allInnerTexts()).map(normalise);
  const press = (key) => page.keyboard.press(key.replace(/\bCtrl\b/, "ControlOrMeta"));

  /** Waits for an element that shows exactly `label`, and names those that are there if none does. */
  async function labelled(selector, label, timeout = TIME_LIMIT) {
    const element = visible(selector)
      .filter({ hasText: exactly(label) })
      .last();
    await element.waitFor({ timeout }).catch(async (cause) => {
      throw new Error(`Found no "${label}" among ${JSON.stringify(await texts(selector))}.`, { cause });
    });
    return element;
  }

  async function rightClickCursor() {
    // A blinking cursor is hidden half of the time, and then Playwright reports no box for it.
    const cursor = page.locator(CURSOR).first();
    await page.evaluate("new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn)))");
    const box = await cursor.evaluate((element) => element.getBoundingClientRect().toJSON());
    await page.mouse.click(box.x + box.width / 2, box.y + box.height / 2, { button: "right" });
  }

  async function rightClickWord(word) {
    await (await labelled(WORD, word)).click({ button: "right" });
  }

  async function rightClickFiles(names) {
    for (const [index, name] of names.entries()) {
      const item = await labelled(EXPLORER_ITEM, name);
      await item.click({ modifiers: index === 0 ? [] : ["ControlOrMeta"] });
    }
    await (await labelled(EXPLORER_ITEM, names.at(-1))).click({ button: "right" });
  }

  async function clickMenuItem(label) {
    for (const step of [label].flat()) {
      // A new menu ignores the mouse for 100 ms, so that the click which opened it cannot choose an item.
      await (await labelled(MENU_ITEM, step)).click({ delay: 200 });
    }
  }

  async function readMenu() {
    await visible(MENU_ITEM).first().waitFor();
    const labels = await texts(MENU_ITEM);
    await press("Escape");
    return labels;
  }

  async function lightbulb(title) {
    const deadline = Date.now() + TIME_LIMIT;
    // An open list does not take in the actions of a provider that starts later, so ask again.
    for (;;) {
      await press("Ctrl+.");
      try {
        return await clickAction(await labelled(ACTION, title, 2000));
      } catch (error) {
        if (Date.now() > deadline) throw error;
        await press("Escape");
      }
    }
  }

  async function clickAction(action) {
    // A transparent layer covers the list until the mouse moves.
    await action.hover({ force: true });
    await action.click();
  }

  async function pick(label) {
    await (await labelled(PICK, label)).click();
  }

  async function runFromPalette(title) {
    await press("F1");
    await visible(INPUT).fill(`>${title}`);
    await pick(title);
  }

  /**
   * On the desktop, "Paste As..." fires a native paste, which is what asks the providers. A web page may not, so there
   * the command inserts plain text. This holds it at its read of the clipboard, and presses the paste keys for it.
   */
  async function pasteAs() {
    if (!page.url().startsWith("http")) return runFromPalette("Paste As...");
    await page.evaluate(`navigator.clipboard.readText = () => new Promise((resolve) => {
      delete navigator.clipboard.readText;
      addEventListener("paste", () => setTimeout(resolve, 0, ""), { once: true, capture: true });
    }); undefined`);
    await runFromPalette("Paste As...");
    while (await page.evaluate(`Object.hasOwn(navigator.clipboard, "readText")`)) await page.waitForTimeout(20);
    await press("Ctrl+V");
  }

  return {
    runFromPalette,
    pasteAs,
    press,
    texts,
    lightbulb,
    pick,
    type: (text) => page.keyboard.type(text),
    notifications: () => texts(TOAST),
    clickButton: async (label) => (await labelled(BUTTON, label)).click(),
    click: (selector, text) => visible(selector).filter({ hasText: text }).first().click(),
    contextMenu: (label) => rightClickCursor().then(() => clickMenuItem(label)),
    contextMenuOn: (word, label) => rightClickWord(word).then(() => clickMenuItem(label)),
    contextMenuLabels: () => rightClickCursor().then(readMenu),
    explorerMenu: (names, label) => rightClickFiles(names).then(() => clickMenuItem(label)),

    async answer(text) {
      if (text !== undefined) await visible(INPUT).fill(text);
      await visible(INPUT).press("Enter");
    },

    // VS Code focuses the box after 100 ms, which does nothing if it is not drawn by then. `fill` gives it the focus.
    async rename(name) {
      await press("F2");
      await visible(RENAME_INPUT).fill(name);
      await visible(RENAME_INPUT).press("Enter");
    },

    async dismiss() {
      const popUps = visible([DIALOG, MENU_ITEM, ACTION, INPUT].join());
      for (let attempt = 0; attempt < 10 && (await popUps.count()) > 0; attempt++) await press("Escape");
    },

    async screenshot(name) {
      const file = path.join(SCRATCH, "screenshots", `${name.replace(/[^\p{L}\p{N}]+/gu, "-").slice(0, 120)}.png`);
      await page.screenshot({ path: file });
      return file;
    },
  };
}

/** Draws each frame 200 ms late, as a busy machine may, to show the tests that race the editor's drawing. */
export function delayFrames(page) {
  return page.evaluate(`
    window.requestAnimationFrame = (callback) => setTimeout(() => callback(performance.now()), 200);
    window.cancelAnimationFrame = (id) => clearTimeout(id);
    undefined`);
}

function exactly(label) {
  return new RegExp(`^\\s*${label.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&").replaceAll(" ", "\\s")}\\s*$`);
}

/** The editor draws spaces as no-break spaces. */
function normalise(text) {
  return text.replaceAll("\u00a0", " ").trim();
}
