// "Add fromDict/toDict" and its variants, from the palette, the menu and the lightbulb.
import * as vscode from "vscode";
import { JsonClassError, mentionsMethods, type Options } from "../../api/basics";
import type { ClassOffer, Tagging } from "../../api/jobs";
import { action, registerScriptActions } from "../actions";
import { apply, reveal } from "../apply";
import { bringToFront } from "../documents";
import type { Script } from "../scripts";
import type { Button, Services } from "../services";
import { optionsFor } from "../settings";
import { offeringSharedHelpers } from "../sharing";
import { converterButton } from "./converters";
import { mendGuess } from "./guesses";
import { activeScript, chooseClasses, chosen, type ChosenClass, outlineOf } from "./outlines";
import { updateFromClipboard } from "./update";

const KIND = vscode.CodeActionKind.RefactorRewrite.append("dictMethods");

type Addition = Exclude<ClassOffer, "updateFromJson" | "makeMap">;

const OFFERS: Record<Addition, { command: string; title: string; options: Options }> = {
  add: { command: "addDictMethods", title: "Add fromDict/toDict", options: {} },
  addAllFields: {
    command: "addDictMethodsWithAllFields",
    title: "Add fromDict/toDict with all fields",
    options: { allFields: true },
  },
  addUpdate: { command: "addUpdateFromDict", title: "Add updateFromDict", options: { updateFromDict: true } },
};

const TITLE = "Reading the class";

export function registerMethods(services: Services): void {
  for (const { command, options } of Object.values(OFFERS)) {
    services.command(command, async () => {
      const script = activeScript();
      await add(services, script, await chooseClasses(services, script), options);
    });
  }
  registerScriptActions(services, KIND, (script, range) => offer(services, script, range));
}

/** Adds the methods or brings them up to date. Gives whether anything changed. */
export async function applyMethods(
  services: Services,
  script: Script,
  classes: ChosenClass[],
  extra: Options = {},
  first?: Tagging,
): Promise<boolean> {
  const selectors = classes.map(({ selector }) => selector);
  try {
    const outcome = await apply(services, {
      script,
      compute: (source) =>
        offeringSharedHelpers(services, script, source, (options) =>
          services.runVisibly(TITLE, "addTo", source, selectors, { ...options, ...extra }, first),
        ),
      buttons: ({ suggestedTags = [] }) =>
        suggestedTags.map((tagging) => ({
          title: titleFor(tagging),
          run: async () => {
            await bringToFront(script.document);
            await add(services, script, classes, extra, tagging);
          },
        })),
    });
    if (outcome?.changes.length === 0) vscode.window.setStatusBarMessage("The methods are up to date.", 4000);
    return outcome !== undefined && outcome.changes.length > 0;
  } catch (error) {
    if (!(error instanceof JsonClassError)) throw error;
    await refuse(services, script, classes, extra, error);
    return false;
  }
}

async function add(...request: Parameters<typeof applyMethods>): Promise<void> {
  const [services, script, [shown], extra] = request;
  if (!(await applyMethods(...request)) || !shown) return;
  await reveal(services, script, { name: shown.name, method: extra?.updateFromDict ? "updateFromDict" : "fromDict" });
}

async function refuse(
  services: Services,
  script: Script,
  classes: ChosenClass[],
  extra: Options,
  error: JsonClassError,
): Promise<void> {
  const selectors = classes.map(({ selector }) => selector);
  const ways = await services.runVisibly(TITLE, "workaroundsFor", script.source(), selectors, {
    ...optionsFor(script.scope),
    ...extra,
  });
  const retry = async (options: Options, first?: Tagging): Promise<void> => {
    await bringToFront(script.document);
    await add(services, script, classes, options, first);
  };
  const buttons = ways.map((way): Button =>
    way.kind === "converter"
      ? converterButton(services, script, selectors, extra, way.type)
      : way.kind === "tag"
        ? {
            title: titleFor(way.tagging),
            run: () => retry(extra, way.tagging),
          }
        : { title: "Use All Fields", run: () => retry({ ...extra, allFields: true }) },
  );
  const caution = ways.some(({ kind }) => kind === "allFields")
    ? " With all fields, loading skips the constructor."
    : "";
  const loses = ways.some((way) => way.kind === "tag" && way.tagging.tag === "transient");
  const loss = loses ? " A field that is tagged @transient is not saved." : "";
  services.report(new JsonClassError(error.message + caution + loss), buttons);
}

function titleFor({ className, field = className, tag }: Tagging): string {
  return `Tag ${field} @${tag}`;
}

/** Whether a class's header may touch `range`. It spares other lines the trip to the worker, and its start. */
function isNearClassKeyword({ document }: Script, range: vscode.Range): boolean {
  const lines = new vscode.Range(Math.max(range.start.line - 2, 0), 0, range.end.line + 1, 0);
  return /\bclass\b(?!=)/.test(document.getText(lines));
}

/** The same for the first line of a union or a companion. */
function mayBeOnUnion({ document, text }: Script, range: vscode.Range): boolean {
  const start = /^\s*(?:export )?(?:type|const) \p{Lu}|@typedef|^\p{Lu}\w* = /u;
  return start.test(document.lineAt(range.start.line).text) && mentionsMethods(text);
}

async function offer(services: Services, script: Script, range: vscode.Range): Promise<vscode.CodeAction[]> {
  if (!isNearClassKeyword(script, range) && !mayBeOnUnion(script, range)) return [];
  const outline = await outlineOf(services, script);
  const { start, end } = script.spanOf(range);
  const touched = outline.classes.filter(({ header }) => header.start <= end && start <= header.end);
  const classesFor = (name: ClassOffer): ChosenClass[] =>
    touched
      .filter(({ offers }) => offers.includes(name))
      .map((found) => chosen(outline, outline.classes.indexOf(found)));
  const additions = (Object.keys(OFFERS) as Addition[]).flatMap((name) => {
    const [classes, { title, options }] = [classesFor(name), OFFERS[name]];
    return classes.length > 0 ? [action(title, KIND, () => add(services, script, classes, options))] : [];
  });
  const wholes = outline.wholes.filter(({ header }) => header.start <= end && start <= header.end);
  const updates = [...classesFor("updateFromJson"), ...wholes.map(({ name }) => ({ selector: name }))]
    .slice(0, 1)
    .map(({ selector }) =>
      action("Update Class from JSON", KIND, () => updateFromClipboard(services, script, selector)),
    );
  const maps = classesFor("makeMap")
    .slice(0, 1)
    .map(({ name, selector }) =>
      action(`Make ${name} a map`, KIND, () => mendGuess(services, script, selector, { kind: "map" })),
    );
  return [...additions, ...updates, ...maps];
}
