import path from "node:path";
import * as vscode from "vscode";
import { DEFAULTS, type Options } from "../api/basics";

/** The options that commands choose, and settings do not. */
const PER_COMMAND = new Set(["rootName", "language", "allFields", "updateFromDict", "replace"]);

export function configurationFor(scope?: vscode.TextDocument): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration("jsonClass", scope);
}

/** The user's settings for `document`. The core checks the values. */
export function optionsFor(document?: vscode.TextDocument): Options {
  const configuration = configurationFor(document);
  const names = Object.keys(DEFAULTS).filter((name) => !PER_COMMAND.has(name));
  const options: Options = JSON.parse(
    JSON.stringify(Object.fromEntries(names.map((name) => [name, configuration.get(name)]))),
  ) as Options;
  // A file that is not on disk cannot import a shared one.
  if (document?.uri.scheme !== "file" || !options.helpersModule) return { ...options, helpersModule: "" };
  const folder = vscode.workspace.getWorkspaceFolder(document.uri);
  return folder ? { ...options, helpersModule: path.resolve(folder.uri.fsPath, options.helpersModule) } : options;
}
