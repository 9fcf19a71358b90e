import path from "node:path";
import * as vscode from "vscode";
import { normalPath, openFiles, type Options, packageRoot } from "../api/basics";

/** The options that are settings too. */
const SETTINGS: (keyof Options)[] = [
  "checks",
  "constructorStyle",
  "shareClasses",
  "builtinFields",
  "unknownKeys",
  "dates",
  "fieldCase",
  "readonly",
  "keyCase",
  "toJSON",
  "methods",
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
  return { ...options, helpersModule: helpersModuleFor(document.uri, options.helpersModule) };
}

/**
 * The core starts from each file's package. The workspace folder is the start for a file in no package, and for a path
 * that leads from there into the file's package, such as packages/app/src/helpers.ts.
 */
function helpersModuleFor(uri: vscode.Uri, setting: string): string {
  const folder = vscode.workspace.getWorkspaceFolder(uri);
  if (!folder) return setting;
  const root = packageRoot(openFiles(), normalPath(uri.fsPath));
  const start = normalPath(folder.uri.fsPath);
  const fromFolder = normalPath(path.resolve(start, setting));
  return root === undefined || (root.startsWith(`${start}/`) && fromFolder.startsWith(`${root}/`))
    ? fromFolder
    : setting;
}
