// Before the helpers are copied into a second file, the user is asked once whether files should share them.
import * as vscode from "vscode";
import {
  DEFAULTS,
  helpersModuleEdit,
  type Language,
  LANGUAGES,
  MANIFESTS,
  normalPath,
  type Options,
} from "../api/basics";
import type { Outcome, Source } from "../api/jobs";
import { rangeOf } from "./documents";
import { pickOne } from "./messages";
import type { Script } from "./scripts";
import type { Services } from "./services";
import { configurationFor, optionsFor } from "./settings";
import { Cancelled } from "./worker/client";

/** Runs `job` with the user's settings, and again if the answer changes those. */
export async function offeringSharedHelpers<T extends Outcome>(
  services: Services,
  script: Script,
  source: Source,
  job: (options: Options) => Promise<T>,
): Promise<T> {
  const { scope } = script;
  const [options, folder] = [optionsFor(scope), vscode.workspace.getWorkspaceFolder(scope.uri)];
  const outcome = await job(options);
  const { workspaceState } = services.context;
  const memoryFor = (manifest?: string): string => `sharedHelpers ${script.language} ${manifest ?? folder?.name ?? ""}`;
  const canShare = folder && script.document.uri.scheme === "file" && vscode.workspace.isTrusted;
  if (!canShare || options.helpersModule) return outcome;
  const offer = await services.jobs.run("sharedModuleFor", [source, outcome, normalPath(folder.uri.fsPath)]);
  if (!offer || workspaceState.get(memoryFor(offer.manifest))) return outcome;
  const { module, manifest } = offer;

  const share = {
    label: "Share one file",
    description: module,
    detail: "Files that have a copy get a quick fix to import them.",
  };
  const copy = { label: "Copy them into each file", detail: "Each file stays complete by itself." };
  const picked = await pickOne([share, copy], {
    title: "Another file has these helper functions already",
    placeHolder:
      manifest === undefined
        ? "Your answer is remembered."
        : `Your answer goes into ${MANIFESTS[LANGUAGES[script.language].family].name}.`,
    ignoreFocusOut: true,
  });
  if (!picked) throw new Cancelled();
  if (manifest !== undefined && (await record(manifest, script.language, picked === share ? module : ""))) {
    return picked === share ? job(optionsFor(scope)) : outcome;
  }
  await workspaceState.update(memoryFor(manifest), true);
  if (picked !== share) return outcome;
  const { Workspace, WorkspaceFolder } = vscode.ConfigurationTarget;
  // The plain setting is that of TypeScript and JavaScript, so another language gets one of its own.
  await configurationFor(scope).update(
    "helpersModule",
    module,
    vscode.workspace.workspaceFile ? WorkspaceFolder : Workspace,
    LANGUAGES[script.language].family !== LANGUAGES[DEFAULTS.language].family,
  );
  return job(optionsFor(scope));
}

/** Gives whether the answer is on disk, where jobs read it. The user's own unsaved changes are not ours to save. */
async function record(manifest: string, language: Language, module: string): Promise<boolean> {
  const document = await vscode.workspace.openTextDocument(vscode.Uri.file(manifest));
  const change = document.isDirty ? undefined : helpersModuleEdit(language, document.getText(), module);
  if (!change) return false;
  const edit = new vscode.WorkspaceEdit();
  edit.replace(document.uri, rangeOf(document, change), change.text);
  // The editor may have saved it already, and save() then gives false.
  return (await vscode.workspace.applyEdit(edit)) && ((await document.save()) || !document.isDirty);
}
