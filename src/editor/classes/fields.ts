// "Report Transient Fields", and the quick fixes on what it finds.
import * as vscode from "vscode";
import type { FieldReport } from "../../api";
import { listed } from "../../api/basics";
import type { ClassReport, FieldFix } from "../../api/jobs";
import { action, registerScriptActions } from "../actions";
import { apply } from "../apply";
import { editorOf } from "../documents";
import { notify, pickOne } from "../messages";
import { Script } from "../scripts";
import type { Services } from "../services";
import { optionsFor } from "../settings";
import { activeScript, chooseClasses } from "./outlines";
import type { Problems } from "./problems";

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
  backReference: (field) => `Have the holder set ${field}: mark it @backReference`,
};

export function registerFields(services: Services, problems: Problems): void {
  services.command("reportTransientFields", () => report(services, problems));
  services.command("clearReports", () => problems.clearAsked());
  registerScriptActions(services, vscode.CodeActionKind.QuickFix, (script, range) =>
    problems.onLines(script.document, range).flatMap((problem) => {
      const { className, field = "", fixes } = problem.finding;
      return fixes.map((fix) => {
        const run = (): Promise<unknown> =>
          apply(services, {
            script,
            compute: (source) =>
              services.runVisibly(
                "Reading the class",
                "applyFieldFix",
                source,
                className,
                field,
                fix,
                optionsFor(script.scope),
              ),
          });
        return Object.assign(action(FIX_TITLES[fix](field), vscode.CodeActionKind.QuickFix, run), {
          diagnostics: [problem],
        });
      });
    }),
  );
}

async function report(services: Services, problems: Problems): Promise<void> {
  const script = activeScript();
  const { document } = script;
  const classes = await chooseClasses(services, script);
  const selectors = classes.map(({ selector }) => selector);
  const reports = await services.runVisibly("Reading the class", "report", script.source(), selectors);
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
    void notify("information", title);
    return;
  }
  const picked = await pickOne(items, {
    title,
    placeHolder: "Pick a field to go to it",
    matchOnDescription: true,
  });
  if (!picked?.location) return;
  const { file, line, column } = picked.location;
  const script = await Script.open(file);
  const start = script.text.split("\n", line - 1).reduce((offset, text) => offset + text.length + 1, column - 1);
  await vscode.window.showTextDocument(script.document, editorOf(script.document)?.viewColumn);
  script.select([{ start, end: start }]);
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
