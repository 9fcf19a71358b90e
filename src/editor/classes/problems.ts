import * as vscode from "vscode";
import { LANGUAGES, MANIFESTS, mentionsMethods } from "../../api/basics";
import type { Finding } from "../../api/jobs";
import { homeOf, isOpen } from "../documents";
import { Script } from "../scripts";
import type { Services } from "../services";
import { configurationFor, optionsFor } from "../settings";

const WATCHED_FILES = `**/*{${[
  ...Object.values(LANGUAGES).map(({ ending }) => ending),
  ...Object.values(MANIFESTS).map(({ name }) => name),
].join()}}`;
const DEBOUNCE_MILLISECONDS = 400;

export class Problem extends vscode.Diagnostic {
  override readonly source = "JSON Class";

  constructor(
    script: Script,
    readonly finding: Finding,
  ) {
    const { Information, Warning } = vscode.DiagnosticSeverity;
    super(script.rangeOf(finding.span), finding.message, finding.kind === "stale" ? Warning : Information);
    this.code = finding.kind;
  }
}

/** Keeps the findings of open documents in the Problems panel, and up to date as they are edited. */
export class Problems {
  readonly #collection = vscode.languages.createDiagnosticCollection("jsonClass");
  /** The classes that the user has asked about. */
  readonly #asked = new Map<vscode.TextDocument, Set<string>>();
  readonly #shown = new Map<vscode.TextDocument, Problem[]>();
  readonly #pending = new Map<vscode.TextDocument, () => void>();

  constructor(private readonly services: Services) {
    const { workspace } = vscode;
    // A file that a class imports can come, change or go without ever being open.
    const watcher = workspace.createFileSystemWatcher(WATCHED_FILES);
    services.keep(
      this.#collection,
      watcher,
      ...[watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete, workspace.onDidCreateFiles].map((event) =>
        event(() => this.#scheduleAround()),
      ),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0 && Script.allIn(document).length > 0) this.#scheduleAround(document);
      }),
      workspace.onDidCloseTextDocument((document) => this.#forget(document)),
      vscode.window.onDidChangeVisibleTextEditors(() => {
        this.#forgetClosed();
        this.#scheduleAround();
      }),
      workspace.onDidChangeConfiguration((event) => {
        if (event.affectsConfiguration("jsonClass")) this.#scheduleAround(...this.#shown.keys());
      }),
      vscode.window.tabGroups.onDidChangeTabs(() => this.#forgetClosed()),
      { dispose: () => this.#pending.forEach((cancel) => cancel()) },
    );
    this.#scheduleAround();
  }

  in(document: vscode.TextDocument): readonly Problem[] {
    return this.#shown.get(document) ?? [];
  }

  onLines(document: vscode.TextDocument, { start, end }: vscode.Range): Problem[] {
    return this.in(document).filter(({ range }) => range.start.line <= end.line && start.line <= range.end.line);
  }

  async ask(document: vscode.TextDocument, classNames: string[]): Promise<void> {
    this.#asked.set(document, new Set([...(this.#asked.get(document) ?? []), ...classNames]));
    await this.#update(document, false);
  }

  clearAsked(): void {
    const documents = [...this.#asked.keys()];
    this.#asked.clear();
    for (const document of documents) {
      this.#show(document, []);
      this.#schedule(document);
    }
  }

  /** An edit can matter to the other documents on screen too, which may import the edited one. */
  #scheduleAround(...edited: vscode.TextDocument[]): void {
    for (const document of new Set([...edited, ...vscode.window.visibleTextEditors.map((editor) => editor.document)])) {
      this.#schedule(document);
    }
  }

  #schedule(document: vscode.TextDocument): void {
    if (!isWatched(document) || Script.allIn(document).length === 0) return;
    this.#pending.get(document)?.();
    const cancellation = new vscode.CancellationTokenSource();
    const timer = setTimeout(() => {
      this.#update(document, true, cancellation.token).catch((error: unknown) => this.services.logFault(error));
    }, DEBOUNCE_MILLISECONDS);
    this.#pending.set(document, () => {
      clearTimeout(timer);
      cancellation.cancel();
    });
  }

  async #update(document: vscode.TextDocument, whileTyping: boolean, token?: vscode.CancellationToken): Promise<void> {
    const { version } = document;
    const found = await Promise.all(Script.allIn(document).map((script) => this.#find(script, whileTyping, token)));
    // While a class is half typed there are no findings to be had, and the last ones stay.
    if (found.every((each) => each !== undefined) && document.version === version && isOpen(document)) {
      this.#show(document, found.flat());
    }
  }

  async #find(script: Script, whileTyping: boolean, token?: vscode.CancellationToken): Promise<Problem[] | undefined> {
    const hasMethods = mentionsMethods(script.text);
    const isOn = (name: string): boolean =>
      hasMethods && configurationFor(script.scope).get(`diagnostics.${name}`) === true;
    const request = {
      asked: [...(this.#asked.get(script.document) ?? [])],
      stale: isOn("staleMethods"),
      copies: isOn("staleMethods"),
      state: isOn("transientState"),
      whileTyping,
    };
    if (request.asked.length === 0 && !request.stale && !request.state) return [];
    const findings = await this.services.jobs.run("findings", [script.source(), request, optionsFor(script.scope)], {
      token,
      background: whileTyping,
    });
    return findings?.map((finding) => new Problem(script, finding));
  }

  #show(document: vscode.TextDocument, problems: Problem[]): void {
    if (problems.length > 0 || this.#shown.get(document)?.length) {
      this.#collection.set(
        document.uri,
        problems.filter(({ finding }) => !finding.isQuiet),
      );
    }
    this.#shown.set(document, problems);
  }

  /** The tab and the editor go in either order, so this runs after each. */
  #forgetClosed(): void {
    for (const document of this.#shown.keys()) if (!isOpen(document)) this.#forget(document);
  }

  #forget(document: vscode.TextDocument): void {
    this.#pending.get(document)?.();
    this.#show(document, []);
    for (const map of [this.#pending, this.#asked, this.#shown]) map.delete(document);
  }
}

/** Not old versions in a diff, previews, or the code of packages, none of which the user can mend. */
function isWatched(document: vscode.TextDocument): boolean {
  const uri = homeOf(document);
  return (
    (uri.scheme === "untitled" || vscode.workspace.fs.isWritableFileSystem(uri.scheme) === true) &&
    !uri.path.includes("/node_modules/")
  );
}
