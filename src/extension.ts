import type * as vscode from "vscode";
import { registerPaste } from "./editor/paste";
import { Session } from "./editor/session";

export function activate(context: vscode.ExtensionContext): void {
  const session = new Session(context);
  registerPaste(session);
}
