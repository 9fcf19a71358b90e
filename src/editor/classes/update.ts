// "Update Class from JSON": merges the clipboard's JSON into a class, or has the class follow a schema.
import type { Options } from "../../api/basics";
import type { ClassSelector } from "../../api/jobs";
import type { Sample } from "../../api/samples";
import { apply } from "../apply";
import { notify, pickOne } from "../messages";
import { clipboardSample } from "../pasting/commands";
import type { Script } from "../scripts";
import type { Services } from "../services";
import { optionsFor } from "../settings";
import { Cancelled } from "../worker/client";
import { activeScript, chooseClasses } from "./outlines";

const TITLE = "Updating the class";

export function registerUpdate(services: Services): void {
  services.command("updateFromJson", async () => {
    const script = activeScript();
    const [chosen] = await chooseClasses(services, script, false, true);
    if (chosen) await updateFromClipboard(services, script, chosen.selector);
  });
}

export async function updateFromClipboard(services: Services, script: Script, selector: ClassSelector): Promise<void> {
  const sample = await clipboardSample();
  const settings = optionsFor(script.scope);
  const reading = await askReading(services, sample, String(selector), settings);
  const options = { ...settings, ...reading };
  const outcome = await apply(services, {
    script,
    compute: (source) => services.runVisibly(TITLE, "mergeSamples", source, selector, sample, options),
    needsReview: true,
  });
  if (outcome?.changes.length !== 0) return;
  const state = reading.input === "schema" ? "matches this schema" : "loads this sample";
  void notify("information", `The class ${state} already.`);
}

async function askReading(services: Services, sample: Sample, className: string, settings: Options): Promise<Options> {
  const choices = await services.runVisibly(TITLE, "schemaChoices", sample, className, settings);
  if (!choices) return {};
  const described = { label: "The data that it describes", detail: "The class follows its keys, types and variants." };
  const itself = { label: "The schema itself", detail: "It is read as a sample, like any other JSON." };
  const picked = await pickOne([described, itself], {
    title: "This looks like a schema. Update the class for what?",
    ignoreFocusOut: true,
  });
  if (!picked) throw new Cancelled();
  if (picked === itself) return {};
  if (choices.length === 0) return { input: "schema" };

  const definition = await pickOne(
    choices.map((label) => ({ label })),
    {
      title: "Which definition or operation does the class stand for?",
      ignoreFocusOut: true,
    },
  );
  if (!definition) throw new Cancelled();
  return { input: "schema", definitions: [definition.label] };
}
