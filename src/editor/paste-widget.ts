// "Paste as class" in the paste widget and in "Paste As…". Every paste waits for this provider, so it declines early.
import * as vscode from "vscode";
import { DEFAULTS } from "../api/basics";
import { prepare } from "./apply";
import { fallbackStyle, spanOf, TARGET_LANGUAGES } from "./documents";
import { type Services, showWarnings } from "./services";
import { configurationFor, optionsFor } from "./settings";
import { canDeclareAt } from "./top-level";
import { shareable } from "./worker/shared-text";

/** Longer text is judged by its ends alone, since parsing it would hold up the extension host. */
const PARSED_LENGTH = 200_000;

class ClassPaste extends vscode.DocumentPasteEdit {
  constructor(
    kind: vscode.DocumentDropOrPasteEditKind,
    readonly compute: () => Promise<{ edit: vscode.WorkspaceEdit; outcome: { warnings: string[] } }>,
  ) {
    super("", "Paste as class", kind);
    this.yieldTo = [vscode.DocumentDropOrPasteEditKind.Text];
  }
}

export function registerPasteWidget(services: Services): void {
  const kind = vscode.DocumentDropOrPasteEditKind.Empty.append("jsonClass");
  const provider: vscode.DocumentPasteEditProvider<ClassPaste> = {
    async provideDocumentPasteEdits(document, [range, second], transfer, context, token) {
      const isAsked = context.triggerKind === vscode.DocumentPasteTriggerKind.PasteAs;
      if (
        !range ||
        second ||
        !canDeclareAt(document, range) ||
        !(isAsked || configurationFor(document).get("offerOnPaste"))
      ) {
        return undefined;
      }
      const text = await transfer.get("text/plain")?.asString();
      if (text === undefined || token.isCancellationRequested || !holdsJsonObject(text)) return undefined;

      const edit = new ClassPaste(kind, async () => {
        const rootName = (await services.jobs.run("suggestName", [document.fileName])) ?? DEFAULTS.rootName;
        const sample = await shareable(text);
        const at = { span: spanOf(document, range), style: fallbackStyle(document) };
        return prepare(document, (source) =>
          services.runVisibly("Generating classes", "pasteInto", source, at, sample, {
            ...optionsFor(document),
            rootName,
          }),
        );
      });
      // "Paste As…" never resolves an edit.
      try {
        if (isAsked) edit.additionalEdit = (await edit.compute()).edit;
        return [edit];
      } catch (error) {
        services.logFault(error);
        return undefined;
      }
    },

    async resolveDocumentPasteEdit(edit) {
      if (edit.additionalEdit) return edit;
      try {
        const prepared = await edit.compute();
        edit.additionalEdit = prepared.edit;
        showWarnings(prepared.outcome.warnings);
      } catch (error) {
        services.report(error);
      }
      return edit;
    },
  };
  services.keep(
    vscode.languages.registerDocumentPasteEditProvider(TARGET_LANGUAGES, provider, {
      providedPasteEditKinds: [kind],
      pasteMimeTypes: ["text/plain"],
    }),
  );
}

function holdsJsonObject(text: string): boolean {
  if (!/^[\s[]*\{\s*"/.test(text.slice(0, 1000)) || !/[}\]]\s*$/.test(text.slice(-1000))) return false;
  try {
    return text.length > PARSED_LENGTH || JSON.parse(text) !== null;
  } catch {
    return false;
  }
}
