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
import { Services } from "./editor/services";
import { registerSync } from "./editor/sync";
import { registerUpdate } from "./editor/update";

export function activate(context: vscode.ExtensionContext): void {
  const services = new Services(context);
  const problems = new Problems(services);
  registerActionSupport(services);
  registerMenus(services);
  registerPaste(services);
  registerPasteWidget(services);
  registerConversions(services);
  registerPreview(services);
  registerOverrides(services);
  registerMethods(services);
  registerUpdate(services);
  registerFields(services, problems);
  registerSync(services, problems);
}
