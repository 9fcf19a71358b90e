// Keeps the commands for existing classes out of the right-click menu of a file that has none.
import * as vscode from "vscode";
import { SCRIPT_LANGUAGES } from "./documents";
import type { Services } from "./services";

export function registerMenus(services: Services): void {
  let hasClass: boolean | undefined;
  const update = (): void => {
    const document = vscode.window.activeTextEditor?.document;
    const found =
      document !== undefined && SCRIPT_LANGUAGES.includes(document.languageId) && /\bclass\s/.test(document.getText());
    if (found !== hasClass) void vscode.commands.executeCommand("setContext", "jsonClass.hasNoClass", !found);
    hasClass = found;
  };
  update();
  services.keep(
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.workspace.onDidOpenTextDocument(update),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (document !== vscode.window.activeTextEditor?.document) return;
      // Typing can only add the first class, and deleting can only remove the last.
      if (contentChanges.some(({ rangeLength }) => !hasClass || rangeLength > 0)) update();
    }),
  );
}
