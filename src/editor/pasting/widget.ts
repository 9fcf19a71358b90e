// "Paste as class" in the paste widget and in "Paste As…". Every paste waits for this provider, so it declines early.
//
// The edit only pastes the JSON, and the conversion follows once that is in the document. Resolving the edit would be
// simpler, but VS Code keeps edits under one number and releases them under that of the paste, so when the two happen
// to be equal it applies the edit unresolved. Nor does "Paste As…" resolve one, or tell which was chosen.
import * as vscode from "vscode";
import { DEFAULTS, JsonClassError } from "../../api/basics";
import { rangeOf } from "../documents";
import { Script, SCRIPT_DOCUMENTS } from "../scripts";
import type { Services } from "../services";
import { configurationFor } from "../settings";
import { shareable } from "../worker/shared-text";
import { textInPlace } from "./commands";
import { currentForm, FORMS } from "./forms";
import { insert } from "./insert";
import { askReading } from "./schemas";
import { canDeclareAt } from "./top-level";

/** Longer text is judged by its ends alone, since parsing it would hold up the extension host. */
const PARSED_LENGTH = 200_000;
/** White space behind the JSON, by which our edit is told from the plain paste. */
const MARK = " \t ";

export function registerPasteWidget(services: Services): void {
  const kind = vscode.DocumentDropOrPasteEditKind.Empty.append("jsonClass");
  let offered: { script: Script; line: number } | undefined;
  const provider: vscode.DocumentPasteEditProvider = {
    async provideDocumentPasteEdits(document, [range, second], transfer, context, token) {
      offered = undefined;
      const script = range && !second ? Script.at(document, range.start) : undefined;
      if (!range || !script || !canDeclareAt(script, range)) return undefined;
      const isAsked = context.triggerKind === vscode.DocumentPasteTriggerKind.PasteAs;
      if (!isAsked && !configurationFor(script.scope).get("offerOnPaste")) return undefined;
      const text = await transfer.get("text/plain")?.asString();
      if (text === undefined || token.isCancellationRequested || text.endsWith(MARK) || !holdsJsonObject(text)) {
        return undefined;
      }

      offered = { script, line: range.start.line };
      const edit = new vscode.DocumentPasteEdit(text.trim() + MARK, "Paste as class", kind);
      edit.yieldTo = [vscode.DocumentDropOrPasteEditKind.Text];
      return [edit];
    },
  };
  services.keep(
    vscode.languages.registerDocumentPasteEditProvider(SCRIPT_DOCUMENTS, provider, {
      providedPasteEditKinds: [kind],
      pasteMimeTypes: ["text/plain"],
    }),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges: [change], reason }) => {
      if (document !== offered?.script.document || reason !== undefined || change?.range.start.line !== offered.line) {
        return;
      }
      if (!change.text.endsWith(MARK)) return;
      const { script } = offered;
      offered = undefined;
      const range = rangeOf(document, { start: change.rangeOffset, end: change.rangeOffset + change.text.length });
      convert(services, script, range).catch((error: unknown) => services.report(error));
    }),
  );
}

/** Replaces the pasted JSON, and selects the root's name wherever it stands, ready to be typed over. */
async function convert(services: Services, script: Script, range: vscode.Range): Promise<void> {
  const { document, language, scope } = script;
  const [{ version }, text] = [document, textInPlace(document, range)];
  const suggested = await services.jobs.run("suggestName", [scope.uri.path]);
  const samples = [await shareable(text)];
  if (document.version !== version) {
    throw new JsonClassError('The JSON was edited at once, so it stays. Select it, and run "Convert JSON to Class".');
  }
  const current = currentForm(services, language, scope);
  const form = FORMS[current].options.style === "interfaces" ? undefined : current;
  const { input, definitions, isNamed } = await askReading(services, samples);
  const rootName = (isNamed ? undefined : suggested) ?? DEFAULTS.rootName;
  const pasted = await insert(services, script, range, { samples, rootName, input, definitions, form, mayAsk: true });
  if (!pasted) return;
  // The widget does not give the focus back.
  if (vscode.window.activeTextEditor?.document === document) {
    await vscode.commands.executeCommand("workbench.action.focusActiveEditorGroup");
  }
  const converted = document.version;
  const names = await services.jobs.run("locate", [script.source(), { name: pasted.named }]);
  if (document.version === converted) script.select(names);
}

function holdsJsonObject(text: string): boolean {
  if (!/^[\s[]*\{\s*"/.test(text.slice(0, 1000)) || !/[}\]]\s*$/.test(text.slice(-1000))) return false;
  try {
    return text.length > PARSED_LENGTH || JSON.parse(text) !== null;
  } catch {
    return false;
  }
}
