// "Update Class from JSON": merges the clipboard's JSON into a class.
import * as vscode from "vscode";
import type { ClassSelector } from "../api/jobs";
import { apply } from "./apply";
import { activeClassEditor, chooseClasses } from "./outlines";
import { clipboardSample } from "./paste";
import type { Services } from "./services";
import { optionsFor } from "./settings";

export function registerUpdate(services: Services): void {
  services.command("updateFromJson", async () => {
    const editor = activeClassEditor();
    const [chosen] = await chooseClasses(services, editor, false);
    if (chosen) await updateFromClipboard(services, editor.document, chosen.selector);
  });
}

export async function updateFromClipboard(
  services: Services,
  document: vscode.TextDocument,
  selector: ClassSelector,
): Promise<void> {
  const sample = await clipboardSample();
  const outcome = await apply(
    document,
    (source) =>
      services.runVisibly("Updating the class", "mergeSamples", source, selector, sample, optionsFor(document)),
    () => "Update Class from JSON",
  );
  if (outcome?.changes.length === 0) void vscode.window.showInformationMessage("The class loads this sample already.");
}
