// "Open Class Preview": a read-only document beside a JSON file, which follows its edits and the settings.
import path from "node:path";
import * as vscode from "vscode";
import { DEFAULTS, JsonClassError, type Language, LANGUAGES, type Options } from "../../api/basics";
import { PREVIEW_SCHEME, tabUris } from "../documents";
import type { Services } from "../services";
import { optionsFor, type Scope } from "../settings";
import { sampleIn } from "./commands";
import { askForm, currentForm, FORMS } from "./forms";
import { answersIn, outputLanguage } from "./prompts";
import { askReading, type Reading } from "./schemas";

const DEBOUNCE_MILLISECONDS = 250;

/** A preview's address says all about it, so it also works after the window is reloaded. */
export interface Address extends Pick<Options, "input" | "definitions"> {
  source: string;
  language: Language;
  rootName: string;
}

export function addressOf(preview: vscode.Uri): Address {
  return JSON.parse(preview.query) as Address;
}

/** The preview that a title button or the palette means. */
export function chosenPreview(argument: unknown): Address {
  const candidates = [argument, vscode.window.activeTextEditor?.document.uri, ...openPreviews()];
  const preview = candidates.find(
    (uri): uri is vscode.Uri => uri instanceof vscode.Uri && uri.scheme === PREVIEW_SCHEME,
  );
  if (!preview) throw new JsonClassError('No preview is open. Run "Open Class Preview" on a JSON file first.');
  return addressOf(preview);
}

export function scopeOf({ source, language }: Address): Scope & { uri: vscode.Uri } {
  return { uri: vscode.Uri.parse(source), languageId: language };
}

export function optionsOf(services: Services, address: Address): Options {
  const [{ language, rootName, input, definitions }, scope] = [address, scopeOf(address)];
  const form = FORMS[currentForm(services, language, scope)];
  return {
    ...optionsFor(scope, [scope.uri]),
    ...form.options,
    language,
    rootName,
    input,
    definitions,
    helpersModule: "",
  };
}

function openPreviews(): vscode.Uri[] {
  return tabUris().filter(({ scheme }) => scheme === PREVIEW_SCHEME);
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
      const fire = (): void => {
        timers.delete(preview.query);
        changed.fire(preview);
      };
      timers.set(preview.query, setTimeout(fire, DEBOUNCE_MILLISECONDS));
    }
  };
  services.keep(
    changed,
    vscode.workspace.registerTextDocumentContentProvider(PREVIEW_SCHEME, {
      onDidChange: changed.event,
      provideTextDocumentContent: (preview, token) => contentOf(services, preview, token),
    }),
    vscode.workspace.onDidChangeTextDocument(({ document }) => refresh(previewsOf(document))),
    vscode.workspace.onDidChangeConfiguration((event) =>
      refresh(event.affectsConfiguration("jsonClass") ? openPreviews() : []),
    ),
  );
  services.command("openPreview", (argument?: unknown) => open(services, argument));
  services.command("choosePreviewForm", async (argument?: unknown) => {
    const address = chosenPreview(argument);
    const [{ language }, scope] = [address, scopeOf(address)];
    await askForm(services, language, scope, currentForm(services, language, scope));
    refresh(openPreviews());
  });
}

async function open(services: Services, argument: unknown): Promise<void> {
  const source = argument instanceof vscode.Uri ? argument : vscode.window.activeTextEditor?.document.uri;
  if (!source) throw new JsonClassError("Open a JSON file first.");
  const answers = answersIn(argument);
  const language = answers.language ?? (await outputLanguage(services));
  const { input, definitions } = answers.input ? answers : await readingOf(services, source);
  const suggested = definitions?.length ? undefined : await services.jobs.run("suggestName", [source.path]);
  const rootName = answers.rootName ?? suggested ?? DEFAULTS.rootName;
  const address: Address = { source: source.toString(), language, rootName, input, definitions };
  const name = `${path.posix.basename(source.path)} preview${LANGUAGES[language].ending}`;
  const preview = vscode.Uri.from({ scheme: PREVIEW_SCHEME, path: `/${name}`, query: JSON.stringify(address) });
  await vscode.window.showTextDocument(preview, {
    viewColumn: vscode.ViewColumn.Beside,
    preserveFocus: true,
    preview: false,
  });
}

/** Text that cannot be read yet is a sample, and the preview says what is wrong with it. */
async function readingOf(services: Services, source: vscode.Uri): Promise<Reading> {
  const document = await vscode.workspace.openTextDocument(source);
  try {
    return await askReading(services, [await sampleIn(document, document.getText())]);
  } catch (error) {
    if (error instanceof JsonClassError) return {};
    throw error;
  }
}

async function contentOf(services: Services, preview: vscode.Uri, token: vscode.CancellationToken): Promise<string> {
  const address = addressOf(preview);
  const isRefresh = vscode.workspace.textDocuments.some(({ uri }) => uri.toString() === preview.toString());
  const { source, language } = address;
  const comment = (text: string): string =>
    text
      .replace(/\s+/g, " ")
      .replace(/(.{1,56}|\S+)(?: |$)/g, (_, line: string) => `${LANGUAGES[language].lineComment} ${line}\n`);
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(source));
  try {
    const options = optionsOf(services, address);
    const { code, warnings } = await services.jobs.run(
      "generateClasses",
      [await sampleIn(document, document.getText()), options],
      { token, background: isRefresh },
    );
    const hint = `To overrule a guess, use the lightbulb on its key in ${path.posix.basename(document.uri.path)}.`;
    // VS Code shows the title buttons of the active editor only, and the focus stays in the JSON.
    const buttons = "Click here for the buttons that insert or save this.";
    return `${[...(options.input === "schema" || document.languageId === "yaml" ? [] : [hint]), buttons, ...warnings].map(comment).join("")}\n${code}`;
  } catch (error) {
    if (error instanceof JsonClassError) return comment(error.message);
    throw error;
  }
}
