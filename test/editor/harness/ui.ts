import * as vscode from "vscode";
import { call } from "./bridge";

/** The whole label of a menu item, or the labels that lead to it through submenus. */
type MenuPath = string | string[];

/**
 * Real key presses and clicks. An action waits for its target, but not for its effect: check that with `eventually`.
 * A label or title must match whole.
 */
export const ui = {
  /** A key or chord by its Playwright name, such as `Enter` or `Ctrl+V`. `Ctrl` is Cmd on macOS. */
  press: (key: string) => call("press", key),

  type: (text: string) => call("type", text),

  /** The title includes its category, as in `View: Close Editor`. */
  runFromPalette: (title: string) => call("runFromPalette", title),

  /** Runs "Paste As..." up to its list. */
  pasteAs: () => call("pasteAs"),

  /** Right-clicks at the active editor's cursor, then clicks the item. */
  contextMenu: (label: MenuPath) => call("contextMenu", label),
  /** The enabled items of that menu. */
  contextMenuLabels: () => call<string[]>("contextMenuLabels"),
  /** Right-clicks a highlighted word in any editor, then clicks the item. */
  contextMenuOn: (word: string, label: MenuPath) => call("contextMenuOn", word, label),

  /** Selects files beside the active editor's in the Explorer, right-clicks them, then clicks the item. */
  async explorerMenu(fileNames: string[], label: MenuPath): Promise<void> {
    await showInExplorer();
    await call("explorerMenu", fileNames, label);
  },

  /** Presses Ctrl+. until the action is offered, then clicks it. */
  lightbulb: (title: string) => call("lightbulb", title),

  /** Clicks an item of the open quick pick. */
  pick: (label: string) => call("pick", label),
  /** Replaces the text of the open input box and presses Enter. Without `text`, accepts what is there. */
  answer: (text?: string) => call("answer", text),

  /** Presses F2, and answers the rename box. */
  rename: (name: string) => call("rename", name),

  /** The text of each visible match, at this moment. */
  texts: (selector: string) => call<string[]>("texts", selector),
  /** Clicks the first visible match that contains `text`. */
  click: (selector: string, text?: string) => call("click", selector, text),

  /** The message of each visible toast, at this moment. */
  notifications: () => call<string[]>("notifications"),
  /** Clicks a button of a toast or a modal dialog. */
  clickButton: (label: string) => call("clickButton", label),
  /** Presses Escape until no dialog, menu or quick pick is open. */
  dismiss: () => call("dismiss"),

  /** Writes a picture of the window into .scratch/screenshots, and returns its path. */
  screenshot: (name: string) => call<string>("screenshot", name),
};

async function showInExplorer(): Promise<void> {
  await vscode.commands.executeCommand("workbench.files.action.refreshFilesExplorer");
  await vscode.commands.executeCommand("workbench.files.action.showActiveFileInExplorer");
}
