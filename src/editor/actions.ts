// The lightbulb's actions are commands, not edits. VS Code lets go of an action's arguments while the refactor preview
// is open, so nothing could follow an edit, and warnings could not come before it.
import * as vscode from "vscode";
import { Script, SCRIPT_DOCUMENTS } from "./scripts";
import type { Services } from "./services";

const RUN = "finishAction";

export function action(title: string, kind: vscode.CodeActionKind, run: () => unknown): vscode.CodeAction {
  const made = new vscode.CodeAction(title, kind);
  made.command = { command: `jsonClass.${RUN}`, title, arguments: [run] };
  return made;
}

export function registerActionSupport(services: Services): void {
  services.command(RUN, (run: () => unknown) => run());
}

type Offer<Target> = (
  target: Target,
  range: vscode.Range,
  context: vscode.CodeActionContext,
) => vscode.CodeAction[] | Promise<vscode.CodeAction[]>;

export function registerActions(
  services: Services,
  selector: vscode.DocumentSelector,
  kind: vscode.CodeActionKind,
  offer: Offer<vscode.TextDocument>,
): void {
  const provider: vscode.CodeActionProvider = {
    async provideCodeActions(document, range, context) {
      try {
        return await offer(document, range, context);
      } catch (error) {
        services.logFault(error);
        return [];
      }
    },
  };
  services.keep(vscode.languages.registerCodeActionsProvider(selector, provider, { providedCodeActionKinds: [kind] }));
}

/** Offers actions inside the code of a document. */
export function registerScriptActions(services: Services, kind: vscode.CodeActionKind, offer: Offer<Script>): void {
  registerActions(services, SCRIPT_DOCUMENTS, kind, (document, range, context) => {
    const script = Script.at(document, range.start);
    return script?.contains(range.start) ? offer(script, range, context) : [];
  });
}
