import type * as vscode from "vscode";
import { registerActionSupport } from "./editor/actions";
import { registerFields } from "./editor/fields";
import { registerMethods } from "./editor/methods";
import { registerPaste } from "./editor/paste";
import { Problems } from "./editor/problems";
import { Session } from "./editor/session";
import { registerSync } from "./editor/sync";

export function activate(context: vscode.ExtensionContext): void {
  const session = new Session(context);
  const problems = new Problems(session);
  registerActionSupport(session);
  registerPaste(session);
  registerMethods(session);
  registerFields(session, problems);
  registerSync(session, problems);
}
