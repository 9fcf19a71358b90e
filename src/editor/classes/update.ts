// "Update Class from JSON": merges the clipboard's JSON into a class.
import type { ClassSelector } from "../../api/jobs";
import { apply } from "../apply";
import { notify } from "../messages";
import { clipboardSample } from "../pasting/commands";
import type { Script } from "../scripts";
import type { Services } from "../services";
import { optionsFor } from "../settings";
import { activeScript, chooseClasses } from "./outlines";

export function registerUpdate(services: Services): void {
  services.command("updateFromJson", async () => {
    const script = activeScript();
    const [chosen] = await chooseClasses(services, script, false);
    if (chosen) await updateFromClipboard(services, script, chosen.selector);
  });
}

export async function updateFromClipboard(services: Services, script: Script, selector: ClassSelector): Promise<void> {
  const sample = await clipboardSample();
  const outcome = await apply(services, {
    script,
    compute: (source) =>
      services.runVisibly("Updating the class", "mergeSamples", source, selector, sample, optionsFor(script.scope)),
    needsReview: true,
  });
  if (outcome?.changes.length === 0) void notify("information", "The class loads this sample already.");
}
