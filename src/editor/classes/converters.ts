// The button of a refusal that writes an empty converter.

import * as vscode from "vscode";
import type { Options } from "../../api/basics";
import type { ClassSelector } from "../../api/jobs";
import { apply, reveal } from "../apply";
import { bringToFront } from "../documents";
import { Script } from "../scripts";
import type { Button, Services } from "../services";
import { optionsFor } from "../settings";

export function converterButton(
  services: Services,
  script: Script,
  selectors: readonly ClassSelector[],
  options: Options,
  type: string,
): Button {
  const run = async (): Promise<void> => {
    const outcome = await apply(services, {
      script,
      needsReview: false,
      compute: (source) =>
        services.runVisibly("Writing the converter", "writeConverter", source, selectors, {
          ...optionsFor(script.scope),
          ...options,
        }),
    });
    if (!outcome) return;
    const home = outcome.file === script.file ? script : await Script.open(outcome.file);
    await bringToFront(home.document);
    await reveal(services, home, { name: outcome.name });
    vscode.window.setStatusBarMessage("Fill in the converter, and then add the methods again.", 10_000);
  };
  return { title: `Write Converter for ${type}`, run };
}
