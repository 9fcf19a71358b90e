// Keeps the commands for existing classes out of the right-click menu of a file that has none.
//
// A right-click builds its menu before the extension hears that the editor has become active. So the context lists
// the visible files that have no class, and a file that is not known yet gets the commands.
import * as vscode from "vscode";
import { Script } from "./scripts";
import type { Services } from "./services";

export function registerMenus(services: Services): void {
  let classless: vscode.TextDocument[] = [];
  const visible = (): vscode.TextDocument[] => vscode.window.visibleTextEditors.map(({ document }) => document);
  const update = (): void => {
    const found = visible().filter(hasNoClass);
    if (found.length === classless.length && found.every((document) => classless.includes(document))) return;
    classless = found;
    // `resourcePath` is the one in a local window and the other in a remote one.
    const paths = found.flatMap(({ uri }) => [uri.fsPath, uri.path]);
    void vscode.commands.executeCommand("setContext", "jsonClass.filesWithoutClass", paths);
  };
  update();
  services.keep(
    vscode.window.onDidChangeVisibleTextEditors(update),
    vscode.workspace.onDidOpenTextDocument(update),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      const hadNone = classless.includes(document);
      // Typing can only add the first class, and deleting can only remove the last.
      const mayDiffer = contentChanges.some(({ rangeLength }) => hadNone || rangeLength > 0);
      if (mayDiffer && visible().includes(document) && hasNoClass(document) !== hadNone) update();
    }),
  );
}

function hasNoClass(document: vscode.TextDocument): boolean {
  const scripts = Script.allIn(document);
  return scripts.length > 0 && !scripts.some(({ text }) => /\bclass\s/.test(text));
}
