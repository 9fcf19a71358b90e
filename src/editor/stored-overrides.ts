// The setting `jsonClass.overrides`. A JSON path in it applies to every sample, and a table under a file's path to that file.
import * as vscode from "vscode";
import { isSameRoute, type OverrideTable, withOverride } from "../api/basics";

type Stored = Readonly<Record<string, OverrideTable[string] | OverrideTable>>;

const { Global, Workspace, WorkspaceFolder } = vscode.ConfigurationTarget;

function isTable(value: unknown): value is OverrideTable {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function keyOf(file: vscode.Uri): string {
  return vscode.workspace.asRelativePath(file, false);
}

function tableOf(stored: Stored, file: vscode.Uri): OverrideTable {
  const table = stored[keyOf(file)];
  return isTable(table) ? table : {};
}

export function overridesFor(target: vscode.Uri | undefined, samples: readonly vscode.Uri[]): OverrideTable {
  const storedFor = (uri?: vscode.Uri): Stored =>
    vscode.workspace.getConfiguration("jsonClass", uri).get("overrides", {});
  const shared = Object.entries(storedFor(target)).filter(([, value]) => !isTable(value));
  const own = samples.flatMap((file) => Object.entries(tableOf(storedFor(file), file)));
  return Object.fromEntries([...shared, ...own]) as OverrideTable;
}

function levelsOf(file: vscode.Uri): [vscode.ConfigurationTarget, Stored][] {
  const found = vscode.workspace.getConfiguration("jsonClass", file).inspect<Stored>("overrides");
  const isInFolder = vscode.workspace.getWorkspaceFolder(file) !== undefined;
  const levels: [vscode.ConfigurationTarget, Stored | undefined][] = [[Global, found?.globalValue]];
  if (vscode.workspace.workspaceFolders) levels.push([Workspace, found?.workspaceValue]);
  // With one folder, its settings are the workspace's.
  if (isInFolder && vscode.workspace.workspaceFile) levels.push([WorkspaceFolder, found?.workspaceFolderValue]);
  return levels.map(([level, stored]) => [level, stored ?? {}]);
}

async function store(file: vscode.Uri, level: vscode.ConfigurationTarget, stored: Stored): Promise<void> {
  const entries = Object.entries(stored).filter(([, value]) => !isTable(value) || Object.keys(value).length > 0);
  const value = entries.length > 0 ? Object.fromEntries(entries) : undefined;
  await vscode.workspace.getConfiguration("jsonClass", file).update("overrides", value, level);
}

/** It goes into the settings nearest to the file. */
export async function addOverride(file: vscode.Uri, path: string, value: string): Promise<void> {
  const [level, stored] = levelsOf(file).at(-1) ?? [Global, {}];
  await store(file, level, { ...stored, [keyOf(file)]: withOverride(tableOf(stored, file), path, value) });
}

/** Removes all that applies to `path` in `file`, at whichever level it stands. */
export async function removeOverride(file: vscode.Uri, path: string): Promise<void> {
  const has = (table: Stored): boolean => Object.keys(table).some((other) => isSameRoute(other, path));
  const without = <T>(table: Readonly<Record<string, T>>): Record<string, T> =>
    Object.fromEntries(Object.entries(table).filter(([other]) => !isSameRoute(other, path)));
  for (const [level, stored] of levelsOf(file)) {
    const own = tableOf(stored, file);
    if (has(stored) || has(own)) await store(file, level, { ...without(stored), [keyOf(file)]: without(own) });
  }
}
