// "Report Transient Fields", and the quick fixes on what it finds.
import * as vscode from "vscode";
import type { FieldReport } from "../api";
import { listed } from "../api/basics";
import type { ClassReport, FieldFix } from "../api/jobs";
import { LazyAction, registerActions } from "./actions";
import { CLASS_LANGUAGES, sourceOf, uriOf } from "./documents";
import { activeClassEditor, chooseClasses } from "./outlines";
import type { Problems } from "./problems";
import type { Services } from "./services";

const ICONS: Record<FieldReport["kind"], string> = {
  stored: "pass",
  derived: "symbol-operator",
  constant: "symbol-constant",
  transient: "info",
};

const FIX_TITLES: Record<FieldFix, (field: string) => string> = {
  parameter: (field) => `Make ${field} a constructor parameter`,
  transient: (field) => `Leave ${field} out: mark it @transient`,
  persist: (field) => `Keep ${field}: mark it @persist`,
};

export function registerFields(services: Services, problems: Problems): void {
  services.command("reportTransientFields", () => report(services, problems));
  services.command("clearReports", () => problems.clearAsked());
  registerActions(services, CLASS_LANGUAGES, [vscode.CodeActionKind.QuickFix], (document, range) =>
    problems.onLines(document, range).flatMap((problem) => {
      const { className, field = "", fixes } = problem.finding;
      return fixes.map((fix) => {
        const action = new LazyAction(FIX_TITLES[fix](field), vscode.CodeActionKind.QuickFix, {
          document,
          compute: (source, token) => services.jobs.run("applyFieldFix", [source, className, field, fix], { token }),
        });
        action.diagnostics = [problem];
        return action;
      });
    }),
  );
}

async function report(services: Services, problems: Problems): Promise<void> {
  const editor = activeClassEditor();
  const { document } = editor;
  const classes = await chooseClasses(services, editor);
  const selectors = classes.map(({ selector }) => selector);
  const reports = await services.runVisibly("Reading the class", "report", sourceOf(document), selectors);
  await problems.ask(
    document,
    classes.map(({ name }) => name),
  );
  // The command is done, whether or not the user picks from the list.
  showList(reports).catch((error: unknown) => services.report(error));
}

interface Item extends vscode.QuickPickItem {
  location?: FieldReport["location"];
}

async function showList(reports: ClassReport[]): Promise<void> {
  const items = reports.flatMap(({ className, fields, lostParameters }): Item[] => [
    ...(reports.length > 1 ? [{ label: className, kind: vscode.QuickPickItemKind.Separator }] : []),
    ...fields.map(({ name, kind, reason, location }) => ({
      label: `$(${ICONS[kind]}) ${name}`,
      description: kind,
      detail: reason,
      location,
    })),
    ...lostParameters.map((name) => ({
      label: `$(warning) ${name}`,
      description: "lost parameter",
      detail: "No field keeps it.",
    })),
  ]);
  const title = summary(reports);
  if (!reports.some(({ fields, lostParameters }) => fields.length + lostParameters.length > 0)) {
    void vscode.window.showInformationMessage(title);
    return;
  }
  const picked = await vscode.window.showQuickPick(items, {
    title,
    placeHolder: "Pick a field to go to it",
    matchOnDescription: true,
  });
  if (!picked?.location) return;
  const { file, line, column } = picked.location;
  await vscode.window.showTextDocument(uriOf(file), {
    selection: new vscode.Range(line - 1, column - 1, line - 1, column - 1),
  });
}

function summary(reports: ClassReport[]): string {
  const [only, second] = reports;
  if (only?.note !== undefined && !second) return only.note;
  const count = (total: number, noun: string): string => `${total || "no"} ${noun}${total === 1 ? "" : "s"}`;
  const transient = reports.flatMap(({ fields }) => fields).filter(({ kind }) => kind === "transient").length;
  const lost = reports.flatMap(({ lostParameters }) => lostParameters).length;
  const subject = `${listed(
    reports.map(({ className }) => className),
    "and",
    3,
  )} ${reports.length > 1 ? "have" : "has"}`;
  return `${subject} ${count(transient, "transient field")}${lost > 0 ? ` and ${count(lost, "lost parameter")}` : ""}.`;
}
