// "Add fromDict/toDict" and its variants, from the palette, the menu and the lightbulb.
import * as vscode from "vscode";
import { JsonClassError, listed, type Options } from "../api/basics";
import type { ClassOffer, ClassSelector, Outcome } from "../api/jobs";
import { LazyAction, registerActions, runningAction } from "./actions";
import { apply, type Review } from "./apply";
import { pathOf, CLASS_LANGUAGES, spanOf } from "./documents";
import { activeClassEditor, chooseClasses, chosen, outlineOf } from "./outlines";
import type { Services } from "./services";
import { optionsFor } from "./settings";
import { updateFromClipboard } from "./update";

const KIND = vscode.CodeActionKind.RefactorRewrite.append("dictMethods");

type Addition = Exclude<ClassOffer, "updateFromJson">;

const OFFERS: Record<Addition, { command: string; title: string; options: Options }> = {
  add: { command: "addDictMethods", title: "Add fromDict/toDict", options: {} },
  addAllFields: {
    command: "addDictMethodsWithAllFields",
    title: "Add fromDict/toDict with all fields",
    options: { allFields: true },
  },
  addUpdate: { command: "addUpdateFromDict", title: "Add updateFromDict", options: { updateFromDict: true } },
};

export function registerMethods(services: Services): void {
  for (const { command, options } of Object.values(OFFERS)) {
    services.command(command, async () => {
      const editor = activeClassEditor();
      const classes = await chooseClasses(services, editor);
      await add(
        services,
        editor.document,
        classes.map(({ selector }) => selector),
        options,
      );
    });
  }
  registerActions(services, CLASS_LANGUAGES, [KIND], (document, range) => offer(services, document, range));
}

/** An edit is previewed when it reaches into other files, or replaces the user's own code. */
export function reviewFor(document: vscode.TextDocument): Review<Outcome> {
  return ({ changes, overwrites = [] }) => {
    if (overwrites.length > 0) return `This replaces ${listed(overwrites)}`;
    return changes.some(({ file, before }) => before !== undefined && file !== pathOf(document))
      ? "Other files change too"
      : undefined;
  };
}

async function add(
  services: Services,
  document: vscode.TextDocument,
  selectors: ClassSelector[],
  extra: Options,
): Promise<void> {
  const options = { ...optionsFor(document), ...extra };
  try {
    const outcome = await apply(
      document,
      (source) => services.runVisibly("Reading the class", "addTo", source, selectors, options),
      reviewFor(document),
    );
    if (outcome?.changes.length === 0) vscode.window.setStatusBarMessage("The methods are up to date.", 4000);
  } catch (error) {
    refuse(services, document, selectors, extra, error);
  }
}

function refuse(
  services: Services,
  document: vscode.TextDocument,
  selectors: ClassSelector[],
  extra: Options,
  error: unknown,
): void {
  if (error instanceof JsonClassError && error.remedy === "allFields" && !extra.allFields) {
    void vscode.window
      .showErrorMessage(error.message, "Use All Fields")
      .then((choice) => choice && add(services, document, selectors, { ...extra, allFields: true }));
  } else {
    services.report(error);
  }
}

/** Whether a class's header may touch `range`. It spares other lines the trip to the worker, and its start. */
function isNearClassKeyword(document: vscode.TextDocument, range: vscode.Range): boolean {
  const lines = new vscode.Range(Math.max(range.start.line - 2, 0), 0, range.end.line + 1, 0);
  return /\bclass\b(?!=)/.test(document.getText(lines));
}

async function offer(
  services: Services,
  document: vscode.TextDocument,
  range: vscode.Range,
): Promise<vscode.CodeAction[]> {
  if (!isNearClassKeyword(document, range)) return [];
  const outline = await outlineOf(services, document);
  const { start, end } = spanOf(document, range);
  const touched = outline.classes.filter(({ header }) => header.start <= end && start <= header.end);
  const selectorsFor = (name: ClassOffer): ClassSelector[] =>
    touched
      .filter(({ offers }) => offers.includes(name))
      .map((found) => chosen(outline, outline.classes.indexOf(found)).selector);
  const updates = selectorsFor("updateFromJson")
    .slice(0, 1)
    .map((selector) =>
      runningAction("Update Class from JSON", KIND, () => updateFromClipboard(services, document, selector)),
    );
  const additions = (Object.keys(OFFERS) as Addition[]).flatMap((name) => {
    const selectors = selectorsFor(name);
    if (selectors.length === 0) return [];
    const { title, options } = OFFERS[name];
    return new LazyAction(title, KIND, {
      document,
      compute: (source, token) =>
        services.jobs.run("addTo", [source, selectors, { ...optionsFor(document), ...options }], { token }),
      review: reviewFor(document),
      refuse: (error) => refuse(services, document, selectors, options, error),
    });
  });
  return [...additions, ...updates];
}
