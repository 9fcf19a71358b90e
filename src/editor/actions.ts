// Code actions whose edits are computed only once the user picks them.
import * as vscode from "vscode";
import type { Outcome, Source } from "../api/jobs";
import { prepare, type Review } from "./apply";
import { type Services, showWarnings } from "./services";

const FINISH = "finishAction";

export interface Work {
  document: vscode.TextDocument;
  compute: (source: Source, token?: vscode.CancellationToken) => Promise<Outcome>;
  review?: Review<Outcome>;
  /** Shows a refusal, when there is more to offer than its message. */
  refuse?: (error: unknown) => unknown;
  /** Shows nothing, as on save. */
  quiet?: boolean;
}

export class LazyAction extends vscode.CodeAction {
  /** What to tell the user once the editor has applied the edit. Resolving must not show anything itself. */
  finish: () => unknown = () => undefined;

  constructor(
    title: string,
    kind: vscode.CodeActionKind,
    readonly work: Work,
  ) {
    super(title, kind);
    this.command = { command: `jsonClass.${FINISH}`, title, arguments: [() => this.finish()] };
  }
}

/** An action that asks or tells the user something before it edits, and so is a command. */
export function runningAction(title: string, kind: vscode.CodeActionKind, run: () => unknown): vscode.CodeAction {
  const action = new vscode.CodeAction(title, kind);
  action.command = { command: `jsonClass.${FINISH}`, title, arguments: [run] };
  return action;
}

export function registerActionSupport(services: Services): void {
  services.command(FINISH, (finish: () => unknown) => finish());
}

type Offer = (
  document: vscode.TextDocument,
  range: vscode.Range,
  context: vscode.CodeActionContext,
) => vscode.CodeAction[] | Promise<vscode.CodeAction[]>;

export function registerActions(
  services: Services,
  languages: string[],
  kinds: vscode.CodeActionKind[],
  offer: Offer,
): void {
  const provider: vscode.CodeActionProvider = {
    async provideCodeActions(document, range, context) {
      try {
        return await offer(document, range, context);
      } catch (error) {
        services.logFault(error);
        return [];
      }
    },
    async resolveCodeAction(action, token) {
      if (action instanceof LazyAction) await resolve(services, action, token);
      return action;
    },
  };
  services.keep(vscode.languages.registerCodeActionsProvider(languages, provider, { providedCodeActionKinds: kinds }));
}

async function resolve(services: Services, action: LazyAction, token: vscode.CancellationToken): Promise<void> {
  const { document, compute, review, refuse = (error) => services.report(error), quiet } = action.work;
  try {
    const { outcome, edit } = await prepare(document, (source) => compute(source, token), review);
    action.edit = edit;
    if (!quiet) action.finish = () => showWarnings(outcome.warnings);
  } catch (error) {
    if (quiet) services.logFault(error);
    else action.finish = () => refuse(error);
  }
}
