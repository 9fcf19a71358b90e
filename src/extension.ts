import type * as vscode from "vscode";
import { registerActionSupport } from "./editor/actions";
import { registerFields } from "./editor/classes/fields";
import { registerGuesses } from "./editor/classes/guesses";
import { registerMethods } from "./editor/classes/methods";
import { Problems } from "./editor/classes/problems";
import { registerSync } from "./editor/classes/sync";
import { registerTypes } from "./editor/classes/types";
import { registerTags } from "./editor/classes/tags";
import { registerUpdate } from "./editor/classes/update";
import { registerMenus } from "./editor/menus";
import { registerPaste } from "./editor/pasting/commands";
import { registerConversions } from "./editor/pasting/conversions";
import { registerOverrides } from "./editor/pasting/overrides";
import { registerPreview } from "./editor/pasting/preview";
import { registerPreviewButtons } from "./editor/pasting/preview-buttons";
import { registerPasteWidget } from "./editor/pasting/widget";
import { Services } from "./editor/services";

export function activate(context: vscode.ExtensionContext): void {
  const services = new Services(context);
  const problems = new Problems(services);
  registerActionSupport(services);
  registerMenus(services);
  registerPaste(services);
  registerPasteWidget(services);
  registerConversions(services);
  registerPreview(services);
  registerPreviewButtons(services);
  registerOverrides(services);
  registerMethods(services);
  registerUpdate(services);
  registerTypes(services);
  registerGuesses(services);
  registerTags(services);
  registerFields(services, problems);
  registerSync(services, problems);
}
