// "Update fromDict/toDict": the quick fixes on a stale method, and the same on save.
import * as vscode from "vscode";
import { mentionsMethods } from "../api/basics";
import { LazyAction, registerActions } from "./actions";
import { CLASS_LANGUAGES } from "./documents";
import { reviewFor } from "./methods";
import type { Problems } from "./problems";
import type { Services } from "./services";
import { optionsFor } from "./settings";

const { QuickFix, SourceFixAll } = vscode.CodeActionKind;
const FIX_ALL = SourceFixAll.append("jsonClass");

export function registerSync(services: Services, problems: Problems): void {
  registerActions(services, CLASS_LANGUAGES, [QuickFix], (document, range) =>
    quickFixes(services, problems, document, range),
  );
  registerActions(services, CLASS_LANGUAGES, [FIX_ALL], (document, _, { only }) => {
    if (!only?.intersects(FIX_ALL) || !mentionsMethods(document.getText())) return [];
    const action = new LazyAction("Update fromDict/toDict in this file", FIX_ALL, {
      document,
      compute: (source, token) => services.jobs.run("updateAll", [source, "onSave", optionsFor(document)], { token }),
      quiet: true,
    });
    return [action];
  });
}

function quickFixes(
  services: Services,
  problems: Problems,
  document: vscode.TextDocument,
  range: vscode.Range,
): LazyAction[] {
  const here = problems.onLines(document, range).filter(({ finding }) => finding.update);
  const [first] = here;
  if (!first) return [];
  const { className, update } = first.finding;
  const review = reviewFor(document);
  const one = new LazyAction(
    `Update fromDict/toDict${update === "overwrites" ? ", replacing your own code…" : ""}`,
    QuickFix,
    {
      document,
      compute: (source, token) => services.jobs.run("addTo", [source, [className], optionsFor(document)], { token }),
      review,
    },
  );
  one.diagnostics = here;
  one.isPreferred = update !== "overwrites";
  if (!problems.in(document).some(({ finding }) => finding.update && finding.className !== className)) return [one];
  const all = new LazyAction("Update fromDict/toDict in the whole file", QuickFix, {
    document,
    compute: (source, token) => services.jobs.run("updateAll", [source, "all", optionsFor(document)], { token }),
    review,
  });
  return [one, all];
}
