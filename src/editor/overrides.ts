// The lightbulb on a key of a previewed JSON file, which overrules one guess.
import * as vscode from "vscode";
import { isSameRoute, nameProblem, type OverrideKind, type OverrideTable, withOverride } from "../api/basics";
import { registerActions, runningAction } from "./actions";
import { JSON_LANGUAGES } from "./documents";
import { previewsOf } from "./preview";
import type { Services } from "./services";
import { configurationFor, optionsFor } from "./settings";

const KIND = vscode.CodeActionKind.RefactorRewrite.append("override");
const PHRASES: Record<OverrideKind, string> = {
  map: "a map",
  class: "one class",
  string: "a string",
  date: "a date",
  enum: "an enum of the values seen",
  optional: "optional",
  nullable: "nullable",
  number: "a number",
  float: "a float in Python",
  boolean: "a boolean",
  tuple: "a tuple",
};

export function registerOverrides(services: Services): void {
  registerActions(services, JSON_LANGUAGES, [KIND], async (document, range) => {
    if (previewsOf(document).length === 0) return [];
    const options = optionsFor(document);
    const choices = await services.jobs.run("overrideChoices", [
      document.getText(),
      document.offsetAt(range.start),
      options,
    ]);
    if (!choices) return [];
    const { path, key, kinds } = choices;
    const actions = kinds.map((kind) =>
      kind === "name"
        ? runningAction(`Name the class for "${key}"…`, KIND, () => askName(document, path))
        : runningAction(`Treat "${key}" as ${PHRASES[kind]}`, KIND, () => setOverride(document, path, kind)),
    );
    const isSet = Object.keys(options.overrides ?? {}).some((other) => isSameRoute(other, path));
    return isSet
      ? [
          ...actions,
          runningAction(`Remove the override for "${key}"`, KIND, () => setOverride(document, path, undefined)),
        ]
      : actions;
  });
}

async function askName(document: vscode.TextDocument, path: string): Promise<void> {
  const validateInput = (text: string): string | undefined =>
    nameProblem(text) ?? (/^[a-z]/.test(text) ? "Start the name with a capital." : undefined);
  const name = await vscode.window.showInputBox({ title: `Class name for ${path}`, validateInput });
  if (name !== undefined) await setOverride(document, path, name);
}

/** Overrides are about one project's data, so they go into the workspace's settings where there is one. */
async function setOverride(document: vscode.TextDocument, path: string, value: string | undefined): Promise<void> {
  const configuration = configurationFor(document);
  const inWorkspace = vscode.workspace.workspaceFolders !== undefined;
  const levels = configuration.inspect<OverrideTable>("overrides");
  const table = (inWorkspace ? levels?.workspaceValue : levels?.globalValue) ?? {};
  const entries =
    value === undefined
      ? Object.entries(table).filter(([other]) => !isSameRoute(other, path))
      : Object.entries(withOverride(table, path, value));
  const { Workspace, Global } = vscode.ConfigurationTarget;
  await configuration.update(
    "overrides",
    entries.length > 0 ? Object.fromEntries(entries) : undefined,
    inWorkspace ? Workspace : Global,
  );
}
