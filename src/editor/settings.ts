import path from "node:path";
import * as vscode from "vscode";
import { normalPath, openFiles, type Options, packageRoot } from "../api/basics";
import { overridesFor } from "./stored-overrides";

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
];

/** Where code goes, and in which language. */
export interface Scope {
  uri?: vscode.Uri | undefined;
  languageId: string;
}

export function configurationFor({ uri, languageId }: Scope): vscode.WorkspaceConfiguration {
  return vscode.workspace.getConfiguration("jsonClass", uri ? { uri, languageId } : { languageId });
}

/** The user's settings. `samples` are the JSON files whose own overrides apply too. The core checks the values. */
export function optionsFor(scope: Scope, samples: readonly vscode.Uri[] = []): Options {
  const configuration = configurationFor(scope);
  const values = {
    ...Object.fromEntries(SETTINGS.map((name) => [name, configuration.get(name)])),
    overrides: overridesFor(scope.uri, samples),
  };
  // The editor hands out proxies, which cannot be sent to the worker.
  const options: Options = { ...(JSON.parse(JSON.stringify(values)) as Options), sharedOverrides: true };
  // A file that is not on disk cannot import a shared one.
  if (scope.uri?.scheme !== "file" || !options.helpersModule) return { ...options, helpersModule: "" };
  return { ...options, helpersModule: helpersModuleFor(scope.uri, options.helpersModule) };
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
