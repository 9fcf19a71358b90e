// "Convert Type to Class", from the palette and the lightbulb.
import * as vscode from "vscode";
import { JsonClassError } from "../../api/basics";
import { action, registerScriptActions } from "../actions";
import { apply } from "../apply";
import { editorOf } from "../documents";
import { pickOne } from "../messages";
import type { Script } from "../scripts";
import type { Services } from "../services";
import { offeringSharedHelpers } from "../sharing";
import { Cancelled } from "../worker/client";
import { activeScript, outlineOf } from "./outlines";

const KIND = vscode.CodeActionKind.RefactorRewrite.append("toClass");

export function registerTypes(services: Services): void {
  services.command("convertTypeToClass", async () => {
    const script = activeScript();
    await convert(services, script, await chooseType(services, script));
  });
  registerScriptActions(services, KIND, (script, range) => offer(services, script, range));
}

async function offer(services: Services, script: Script, range: vscode.Range): Promise<vscode.CodeAction[]> {
  // Most lines declare no type, and need not start the worker.
  if (!/\b(?:interface|type|class)\s|TypedDict\(/.test(script.document.lineAt(range.start.line).text)) return [];
  const { start } = script.spanOf(range);
  const { types } = await outlineOf(services, script);
  const found = types.find(({ header }) => header.start <= start && start <= header.end);
  return found ? [action("Convert type to class", KIND, () => convert(services, script, found.name))] : [];
}

/** The one at the cursor, the only one, or the one that the user picks. */
async function chooseType(services: Services, script: Script): Promise<string> {
  const { types } = await outlineOf(services, script);
  const selection = editorOf(script.document)?.selection;
  const cursor = selection ? script.spanOf(selection).start : -1;
  const around = types.find(({ span }) => span.start <= cursor && cursor <= span.end);
  const names = around ? [around.name] : [...new Set(types.map(({ name }) => name))];
  if (names.length === 0) {
    throw new JsonClassError("This file has no interface, object type or TypedDict of plain data at its top level.");
  }
  const name = names.length === 1 ? names[0] : await pickOne(names, { title: "Which type?" });
  if (name === undefined) throw new Cancelled();
  return name;
}

async function convert(services: Services, script: Script, name: string): Promise<void> {
  await apply(services, {
    script,
    compute: (source) =>
      offeringSharedHelpers(services, script, source, (options) =>
        services.runVisibly("Converting the type", "convertType", source, name, options),
      ),
  });
}
