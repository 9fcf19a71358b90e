import path from "node:path";
import * as vscode from "vscode";
import type { Options } from "../api/basics";

/** The options that are settings too. */
const SETTINGS: (keyof Options)[] = [
  "unknownKeys",
  "dates",
  "fieldCase",
  "readonly",
  "keyCase",
  "helpersModule",
  "reuseClasses",
  "overrides",
];

export function configurationFor(scope?: vscode.TextDocument): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration("jsonClass", scope);
}

/** The user's settings for `document`. The core checks the values. */
export function optionsFor(document?: vscode.TextDocument): Options {
  const configuration = configurationFor(document);
  // The editor hands out proxies, which cannot be sent to the worker.
  const json = JSON.stringify(Object.fromEntries(SETTINGS.map((name) => [name, configuration.get(name)])));
  const options: Options = { ...(JSON.parse(json) as Options), sharedOverrides: true };
  // A file that is not on disk cannot import a shared one.
  if (document?.uri.scheme !== "file" || !options.helpersModule) return { ...options, helpersModule: "" };
  const folder = vscode.workspace.getWorkspaceFolder(document.uri);
  return folder ? { ...options, helpersModule: path.resolve(folder.uri.fsPath, options.helpersModule) } : options;
}
