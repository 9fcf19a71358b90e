// The lightbulb on a pasted field, which mends a guess in the field, the constructor and both methods.
import * as vscode from "vscode";
import { LANGUAGES, mentionsMethods } from "../../api/basics";
import type { ClassSelector, FieldMend, Mend } from "../../api/jobs";
import { action, registerScriptActions } from "../actions";
import { apply } from "../apply";
import { askText, pickOne } from "../messages";
import type { Script } from "../scripts";
import type { Services } from "../services";
import { optionsFor } from "../settings";
import { Cancelled } from "../worker/client";
import { chosen, outlineOf } from "./outlines";

const KIND = vscode.CodeActionKind.RefactorRewrite.append("guess");
const TITLES: Record<FieldMend, (field: string) => string> = {
  type: (field) => `Set the type of ${field}…`,
  optional: (field) => `Make ${field} optional`,
  nullable: (field) => `Make ${field} nullable`,
  seconds: (field) => `Treat ${field} as a time in seconds`,
  milliseconds: (field) => `Treat ${field} as a time in milliseconds`,
  bigint: (field) => `Treat ${field} as an integer sent as text`,
};

export function registerGuesses(services: Services): void {
  registerScriptActions(services, KIND, async (script, range) => {
    if (!mentionsMethods(script.text)) return [];
    const [outline, { start }] = [await outlineOf(services, script), script.spanOf(range)];
    return outline.classes.flatMap(({ fields }, index) => {
      const { name: field = "", mends = [] } =
        fields.find(({ span }) => span.start <= start && start <= span.end) ?? {};
      return mends.map((kind) =>
        action(TITLES[kind](field), KIND, async () => {
          const mend: Mend = kind === "type" ? { kind, field, code: await askType(script, field) } : { kind, field };
          await mendGuess(services, script, chosen(outline, index).selector, mend);
        }),
      );
    });
  });
}

export async function mendGuess(
  services: Services,
  script: Script,
  selector: ClassSelector,
  mend: Mend,
): Promise<void> {
  await apply(services, {
    script,
    compute: (source) =>
      services.runVisibly("Updating the class", "mendGuess", source, selector, mend, optionsFor(script.scope)),
  });
}

async function askType({ language }: Script, field: string): Promise<string> {
  const [title, other] = [`Type for what is unknown in ${field}`, "Another type…"];
  const picked = await pickOne([...LANGUAGES[language].commonTypes, other], { title });
  const code =
    picked === other ? await askText({ title, prompt: "Write it as in code. It may name a class." }) : picked;
  if (!code) throw new Cancelled();
  return code;
}
