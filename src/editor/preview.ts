// "Open Class Preview": a read-only document beside a JSON file, which follows its edits and the settings.
import path from "node:path";
import * as vscode from "vscode";
import { DEFAULTS, JsonClassError, type Language, LANGUAGES } from "../api/basics";
import { tabUris } from "./documents";
import { answersIn, outputLanguage } from "./prompts";
import type { Services } from "./services";
import { optionsFor } from "./settings";
import { shareable } from "./worker/shared-text";

const SCHEME = "json-class-preview";
const DEBOUNCE_MILLISECONDS = 250;

/** A preview's address says all about it, so it also works after the window is reloaded. */
interface Address {
  source: string;
  language: Language;
  rootName: string;
}

function addressOf(preview: vscode.Uri): Address {
  return JSON.parse(preview.query) as Address;
}

function openPreviews(): vscode.Uri[] {
  return tabUris().filter(({ scheme }) => scheme === SCHEME);
}

export function previewsOf({ uri }: vscode.TextDocument): vscode.Uri[] {
  return openPreviews().filter((preview) => addressOf(preview).source === uri.toString());
}

export function registerPreview(services: Services): void {
  const changed = new vscode.EventEmitter<vscode.Uri>();
  const timers = new Map<string, NodeJS.Timeout>();
  const refresh = (previews: vscode.Uri[]): void => {
    for (const preview of previews) {
      clearTimeout(timers.get(preview.query));
      timers.set(
        preview.query,
        setTimeout(() => changed.fire(preview), DEBOUNCE_MILLISECONDS),
      );
    }
  };
  services.keep(
    changed,
    vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changed.event,
      provideTextDocumentContent: (preview, token) => contentOf(services, addressOf(preview), token),
    }),
    vscode.workspace.onDidChangeTextDocument(({ document }) => refresh(previewsOf(document))),
    vscode.workspace.onDidChangeConfiguration((event) =>
      refresh(event.affectsConfiguration("jsonClass") ? openPreviews() : []),
    ),
  );
  services.command("openPreview", (argument?: unknown) => open(services, argument));
}

async function open(services: Services, argument: unknown): Promise<void> {
  const source = argument instanceof vscode.Uri ? argument : vscode.window.activeTextEditor?.document.uri;
  if (!source) throw new JsonClassError("Open a JSON file first.");
  const answers = answersIn(argument);
  const language = answers.language ?? (await outputLanguage(services));
  const rootName = answers.rootName ?? (await services.jobs.run("suggestName", [source.path])) ?? DEFAULTS.rootName;
  const address: Address = { source: source.toString(), language, rootName };
  const name = `${path.posix.basename(source.path)} preview${LANGUAGES[language].ending}`;
  const preview = vscode.Uri.from({ scheme: SCHEME, path: `/${name}`, query: JSON.stringify(address) });
  await vscode.window.showTextDocument(preview, {
    viewColumn: vscode.ViewColumn.Beside,
    preserveFocus: true,
    preview: false,
  });
}

async function contentOf(
  services: Services,
  { source, language, rootName }: Address,
  token: vscode.CancellationToken,
): Promise<string> {
  const comment = (text: string): string =>
    text
      .replace(/\s+/g, " ")
      .replace(/(.{1,56}|\S+)(?: |$)/g, (_, line: string) => `${LANGUAGES[language].lineComment} ${line}\n`);
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(source));
  try {
    const options = { ...optionsFor(document), language, rootName, helpersModule: "" };
    const { code, warnings } = await services.jobs.run(
      "generateClasses",
      [await shareable(document.getText()), options],
      { token },
    );
    return warnings.length > 0 ? `${warnings.map(comment).join("")}\n${code}` : code;
  } catch (error) {
    if (error instanceof JsonClassError) return comment(error.message);
    throw error;
  }
}
