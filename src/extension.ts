import type * as vscode from "vscode";
import { registerActionSupport } from "./editor/actions";
import { registerConversions } from "./editor/conversions";
import { registerFields } from "./editor/fields";
import { registerMenus } from "./editor/menus";
import { registerMethods } from "./editor/methods";
import { registerOverrides } from "./editor/overrides";
import { registerPaste } from "./editor/paste";
import { registerPasteWidget } from "./editor/paste-widget";
import { registerPreview } from "./editor/preview";
import { Problems } from "./editor/problems";
import { Session } from "./editor/session";
import { registerSync } from "./editor/sync";
import { registerUpdate } from "./editor/update";

export function activate(context: vscode.ExtensionContext): void {
  const session = new Session(context);
  const problems = new Problems(session);
  registerActionSupport(session);
  registerMenus(session);
  registerPaste(session);
  registerPasteWidget(session);
  registerConversions(session);
  registerPreview(session);
  registerOverrides(session);
  registerMethods(session);
  registerUpdate(session);
  registerFields(session, problems);
  registerSync(session, problems);
}
