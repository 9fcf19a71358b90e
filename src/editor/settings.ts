import path from "node:path";
import * as vscode from "vscode";
import {
  JsonClassError,
  languageOfEditorId,
  normalPath,
  openFiles,
  type Options,
  packageOptions,
  packageRoot,
} from "../api/basics";
import { overridesFor } from "./stored-overrides";

/** The options that are settings too. */
const SETTINGS: (keyof Options)[] = [
  "checks",
  "constructorStyle",
  "classPattern",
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

/** The options of the package around a scope. A mistake in them is for the job to report. */
export function packageOptionsFor({ uri, languageId }: Scope): Options {
  const language = languageOfEditorId(languageId);
  if (!language || !uri || !["file", "vscode-notebook-cell"].includes(uri.scheme)) return {};
  const files = openFiles();
  const own = packageOptions(files, files.realPath(normalPath(uri.fsPath)), language);
  return own instanceof JsonClassError ? {} : own;
}

/** The options of the package, and then the user's settings. `samples` are the JSON files whose own overrides apply too. The core checks the values. */
export function optionsFor(scope: Scope, samples: readonly vscode.Uri[] = []): Options {
  const configuration = configurationFor(scope);
  const { helpersModule, overrides, ...own } = packageOptionsFor(scope);
  const values = {
    ...Object.fromEntries(SETTINGS.map((name) => [name, configuration.get(name)])),
    ...own,
    overrides: { ...overridesFor(scope.uri, samples), ...overrides },
  };
  // The editor hands out proxies, which cannot be sent to the worker.
  const options: Options = { ...(JSON.parse(JSON.stringify(values)) as Options), sharedOverrides: true };
  // A file that is not on disk cannot import a shared one.
  if (scope.uri?.scheme !== "file") return { ...options, helpersModule: "" };
  // In Restricted Mode, no file of the workspace says where to write, and the setting is the user's own.
  const { isTrusted } = vscode.workspace;
  if (isTrusted && (helpersModule !== undefined || !options.helpersModule)) {
    return { ...options, helpersModule: undefined };
  }
  return { ...options, helpersModule: options.helpersModule ? helpersModuleFor(scope.uri, options.helpersModule) : "" };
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
