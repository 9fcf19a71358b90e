// The lightbulb on a key of a previewed JSON file, which overrules one guess.
import * as vscode from "vscode";
import { isSameRoute, nameProblem, type OverrideKind } from "../../api/basics";
import { action, registerActions } from "../actions";
import { JSON_LANGUAGES } from "../documents";
import { askText } from "../messages";
import type { Services } from "../services";
import { addOverride, removeOverride } from "../stored-overrides";
import { addressOf, optionsOf, previewsOf } from "./preview";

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
  seconds: "a time in seconds",
  milliseconds: "a time in milliseconds",
  bigint: "an integer sent as text",
};

export function registerOverrides(services: Services): void {
  registerActions(services, JSON_LANGUAGES, KIND, async (document, range) => {
    const [{ uri }, [preview]] = [document, previewsOf(document)];
    if (!preview || addressOf(preview).input === "schema") return [];
    const options = optionsOf(services, addressOf(preview));
    const choices = await services.jobs.run(
      "overrideChoices",
      [document.getText(), document.offsetAt(range.start), options],
      { background: true },
    );
    if (!choices) return [];
    const { path, key, kinds } = choices;
    const actions = kinds.map((kind) =>
      kind === "name"
        ? action(`Name the class for "${key}"…`, KIND, () => askName(uri, path))
        : action(`Treat "${key}" as ${PHRASES[kind]}`, KIND, () => addOverride(uri, path, kind)),
    );
    const isSet = Object.keys(options.overrides ?? {}).some((other) => isSameRoute(other, path));
    return isSet
      ? [...actions, action(`Remove the override for "${key}"`, KIND, () => removeOverride(uri, path))]
      : actions;
  });
}

async function askName(file: vscode.Uri, path: string): Promise<void> {
  const problemWith = (text: string): string | undefined =>
    nameProblem(text) ?? (/^[a-z]/.test(text) ? "Start the name with a capital." : undefined);
  const name = await askText({ title: `Class name for ${path}`, problemWith });
  if (name !== undefined) await addOverride(file, path, name);
}
