// Before the helpers are copied into a second file, the user is asked once whether files should share them.
import * as vscode from "vscode";
import { DEFAULTS, LANGUAGES, normalPath, type Options } from "../api/basics";
import type { Outcome, Source } from "../api/jobs";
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
  const [{ workspaceState }, memory] = [services.context, `sharedHelpers ${script.language} ${folder?.name ?? ""}`];
  const canShare = folder && script.document.uri.scheme === "file" && vscode.workspace.isTrusted;
  if (!canShare || options.helpersModule || workspaceState.get(memory)) return outcome;
  const module = await services.jobs.run("sharedModuleFor", [source, outcome, normalPath(folder.uri.fsPath)]);
  if (module === undefined) return outcome;

  const share = {
    label: "Share one file",
    description: module,
    detail: "Sets jsonClass.helpersModule. Files that have a copy keep it.",
  };
  const copy = { label: "Copy them into each file", detail: "Each file stays complete by itself." };
  const picked = await pickOne([share, copy], {
    title: "Another file has these helper functions already",
    placeHolder: "Your answer is remembered.",
    ignoreFocusOut: true,
  });
  if (!picked) throw new Cancelled();
  await workspaceState.update(memory, true);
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
