// The code that a job works on: a whole document, a script block of a component, or a cell below its magic.
import * as vscode from "vscode";
import {
  type Block,
  blockPath,
  blocksIn,
  componentOfFile,
  COMPONENTS,
  EDITOR_IDS,
  Excerpt,
  findAbove,
  type Language,
  LANGUAGES,
  openFiles,
  type Part,
  type Span,
  type TextEdit,
} from "../api/basics";
import type { Source } from "../api/jobs";
import { editorOf, homeOf, languageOf, notebookOf, pathOf, rangeOf, spanOf, stemOf } from "./documents";

const CONFIG_FILE =
  /(?:[jt]sconfig.*\.json|package\.json|biome\.jsonc?|pyproject\.toml|\.editorconfig|\.prettier(?:rc(?:\.\w+)?|ignore))$/;
const CELL_MAGICS = /^(?:\s*%%.*(?:\r?\n|$))*/;

interface Layout {
  part: Part;
  excerpt: Excerpt;
  language: Language;
  file: string;
}

const cache = new WeakMap<vscode.TextDocument, { version: string; layouts: Layout[] }>();

/** It stays valid while its document is edited. */
export class Script {
  private constructor(
    readonly document: vscode.TextDocument,
    private readonly index: number,
  ) {}

  static allIn(document: vscode.TextDocument): Script[] {
    return layoutsOf(document).map((_, index) => new Script(document, index));
  }

  /** The one that `position` is in. Markup belongs to the first. */
  static at(document: vscode.TextDocument, position: vscode.Position): Script | undefined {
    const all = Script.allIn(document);
    return all.find((script) => script.contains(position)) ?? all[0];
  }

  /** The one that jobs know as `file`. */
  static async open(file: string): Promise<Script> {
    const mayHold = (document: vscode.TextDocument): boolean => file.startsWith(stemOf(document));
    const known = vscode.workspace.textDocuments.filter(mayHold).flatMap((document) => Script.allIn(document));
    return (
      known.find((script) => script.file === file) ??
      new Script(await vscode.workspace.openTextDocument(vscode.Uri.file(file)), 0)
    );
  }

  get language(): Language {
    return this.#layout.language;
  }

  get file(): string {
    return this.#layout.file;
  }

  get text(): string {
    return this.#layout.excerpt.text;
  }

  /** What its lines start with in the document. */
  get indent(): string {
    return this.#layout.part.indent;
  }

  /** Whose settings apply: those of its folder, and of the language that it is written in. */
  get scope(): { uri: vscode.Uri; languageId: string } {
    const { document } = this;
    return { uri: homeOf(document), languageId: languageOf(document) ? document.languageId : this.language };
  }

  contains(position: vscode.Position): boolean {
    return rangeOf(this.document, this.#layout.part).contains(position);
  }

  spanOf(range: vscode.Range): Span {
    const [{ excerpt }, { start, end }] = [this.#layout, spanOf(this.document, range)];
    return { start: excerpt.inner(start), end: excerpt.inner(end) };
  }

  rangeOf({ start, end }: Span): vscode.Range {
    const { excerpt } = this.#layout;
    return rangeOf(this.document, { start: excerpt.outer(start), end: excerpt.outer(end) });
  }

  editsToDocument(edits: TextEdit[]): TextEdit[] {
    return this.#layout.excerpt.outerEdits(edits);
  }

  /** With the unsaved text of all that it might import or be configured by. */
  source(also: readonly Script[] = []): Source {
    const isRelevant = (other: vscode.TextDocument): boolean =>
      other.isDirty &&
      other.uri.scheme === "file" &&
      (languageOf(other) !== undefined || CONFIG_FILE.test(other.fileName));
    const texts = [
      ...vscode.workspace.textDocuments.filter(isRelevant).map((other) => [pathOf(other), other.getText()] as const),
      ...[...also, this].map(({ file, text }) => [file, text] as const),
    ];
    return { file: this.file, unsaved: Object.fromEntries(texts) };
  }

  /** Selects `spans`, if the document is on screen, and scrolls to the first. */
  select(spans: Span[]): void {
    const editor = editorOf(this.document);
    const selections = spans
      .map((span) => this.rangeOf(span))
      .map(({ start, end }) => new vscode.Selection(start, end));
    if (!editor || !selections[0]) return;
    editor.selections = selections;
    editor.revealRange(selections[0], vscode.TextEditorRevealType.InCenterIfOutsideViewport);
  }

  get #layout(): Layout {
    const layouts = layoutsOf(this.document);
    // A block may have been deleted since.
    return layouts[this.index] ?? layouts[0] ?? wholeOf(this.document, "typescript");
  }
}

/** The documents that a job is offered in. A component is known by its ending, since its extension may be missing. */
export const SCRIPT_DOCUMENTS: vscode.DocumentSelector = [...EDITOR_IDS, { pattern: `**/*.{${COMPONENTS.join()}}` }];

function layoutsOf(document: vscode.TextDocument): Layout[] {
  const version = `${document.version} ${document.languageId}`;
  if (cache.get(document)?.version !== version) cache.set(document, { version, layouts: findLayouts(document) });
  return cache.get(document)?.layouts ?? [];
}

function findLayouts(document: vscode.TextDocument): Layout[] {
  const [component, language] = [componentOfFile(document.uri.path), languageOf(document)];
  if (!component) return language ? [wholeOf(document, language)] : [];
  const [text, stem] = [document.getText(), stemOf(document)];
  const usual = findAbove(openFiles(), stem, ["tsconfig.json"]) === undefined ? "javascript" : "typescript";
  return blocksIn(component, text, usual).map((block: Block, index) => ({
    part: block,
    excerpt: new Excerpt(text, block),
    language: block.language,
    file: blockPath(stem, index, block) + LANGUAGES[block.language].ending + (block.hasJsx ? "x" : ""),
  }));
}

function wholeOf(document: vscode.TextDocument, language: Language): Layout {
  const text = document.getText();
  const magics = notebookOf(document) ? (CELL_MAGICS.exec(text)?.[0] ?? "") : "";
  const lacksLineEnd = magics !== "" && !magics.endsWith("\n");
  const part: Part = {
    start: magics.length,
    end: text.length,
    indent: "",
    ...(lacksLineEnd && { wrapper: ["\n", ""] }),
  };
  return { part, excerpt: new Excerpt(text, part), language, file: pathOf(document) };
}
