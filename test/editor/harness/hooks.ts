import type Mocha from "mocha";
import * as vscode from "vscode";
import { eventually } from "./eventually";
import { print } from "./print";
import { ui } from "./ui";
import { emptyWorkspace } from "./workspace";

const { executeCommand } = vscode.commands;

export const rootHooks: Mocha.RootHookObject = {
  beforeAll: resetWindow,

  async afterEach(this: Mocha.Context) {
    if (this.currentTest?.isFailed()) {
      print(`      Screenshot: ${await ui.screenshot(this.currentTest.fullTitle())}`);
    }
    await resetWindow();
  },
};

async function resetWindow(): Promise<void> {
  await ui.dismiss();
  await closeEditors();
  await executeCommand("notifications.clearAll");
  await executeCommand("workbench.action.closePanel");
  await emptyWorkspace();
}

async function closeEditors(): Promise<void> {
  const tabs = () => vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  await eventually(async () => {
    // Closing in any other way would ask whether to save.
    await executeCommand("workbench.action.revertAndCloseActiveEditor");
    if (vscode.window.tabGroups.activeTabGroup.tabs.length === 0) {
      await executeCommand("workbench.action.joinAllGroups");
    }
    return tabs().length === 0 && !vscode.workspace.textDocuments.some((document) => document.isDirty);
  });
}
