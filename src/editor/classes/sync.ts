// "Update fromDict/toDict": the quick fixes on a stale method, and the same on save.
import * as vscode from "vscode";
import { mentionsMethods } from "../../api/basics";
import { action, registerActions, registerScriptActions } from "../actions";
import { apply, prepare } from "../apply";
import { Script, SCRIPT_DOCUMENTS } from "../scripts";
import type { Services } from "../services";
import { optionsFor } from "../settings";
import { applyMethods } from "./methods";
import type { Problems } from "./problems";

const { QuickFix, SourceFixAll } = vscode.CodeActionKind;
const FIX_ALL = SourceFixAll.append("jsonClass");

export function registerSync(services: Services, problems: Problems): void {
  registerScriptActions(services, QuickFix, (script, range) => quickFixes(services, problems, script, range));
  registerScriptActions(services, QuickFix, (script, range) => importFixes(services, problems, script, range));
  registerActions(services, SCRIPT_DOCUMENTS, FIX_ALL, async (document, _, { only }) => {
    const [script] = only?.intersects(FIX_ALL)
      ? Script.allIn(document).filter(({ text }) => mentionsMethods(text))
      : [];
    if (!script) return [];
    const { edit } = await prepare({
      script,
      compute: (source) => services.jobs.run("updateAll", [source, "onSave", optionsFor(script.scope)]),
    });
    return [Object.assign(new vscode.CodeAction("Update fromDict/toDict in this file", FIX_ALL), { edit })];
  });
}

function quickFixes(services: Services, problems: Problems, script: Script, range: vscode.Range): vscode.CodeAction[] {
  const here = problems.onLines(script.document, range).filter(({ finding }) => finding.update);
  const [first] = here;
  if (!first) return [];
  const { className, update } = first.finding;
  const title = `Update fromDict/toDict${update === "overwrites" ? ", replacing your own code…" : ""}`;
  const one = action(title, QuickFix, () => applyMethods(services, script, [{ name: className, selector: className }]));
  one.diagnostics = here;
  one.isPreferred = update !== "overwrites";
  if (!problems.in(script.document).some(({ finding }) => finding.update && finding.className !== className)) {
    return [one];
  }
  const all = action("Update fromDict/toDict in the whole file", QuickFix, () =>
    apply(services, {
      script,
      compute: (source) =>
        services.runVisibly("Updating the methods", "updateAll", source, "all", optionsFor(script.scope)),
    }),
  );
  return [one, all];
}

function importFixes(services: Services, problems: Problems, script: Script, range: vscode.Range): vscode.CodeAction[] {
  const here = problems.onLines(script.document, range).filter(({ finding }) => finding.kind === "copies");
  if (here.length === 0) return [];
  const fix = action("Import the shared helpers", QuickFix, () =>
    apply(services, {
      script,
      compute: (source) =>
        services.runVisibly("Importing the helpers", "replaceCopies", source, optionsFor(script.scope)),
    }),
  );
  fix.diagnostics = here;
  return [fix];
}
