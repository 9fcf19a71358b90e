import ts from "typescript";
import { configuredStyle } from "../../../files/editorconfig";
import type { Files } from "../../../files/files";
import { indentAt, lineEndOf, startsLine } from "../../../files/lines";
import { DEFAULT_STYLE, type Style } from "../../../model/style";
import { wholeFileOf } from "../../components";
import { hasLinter, usesStandard } from "../read/linters";
import { moduleKindOf } from "../read/module-kind";
import { neighboursOf } from "../read/neighbours";
import { findAll } from "../read/syntax";

const STANDARD: Partial<Style> = { indent: "  ", quote: "'", semicolons: false };

/**
 * The habits that `source` shows. Those that it does not come from .editorconfig, then from its neighbours if a linter
 * holds them to one style, and then from `fallback`.
 */
export function styleOf(files: Files, source: ts.SourceFile, fallback: Partial<Style> = {}): Style {
  const file = wholeFileOf(source.fileName);
  const own = habitsOf(source);
  const asksAround = (own.quote === undefined || own.semicolons === undefined) && hasLinter(files, file);
  const around = asksAround ? habitsOf(...neighboursOf(files, source.fileName)) : {};
  const known = asksAround && usesStandard(files, file) ? STANDARD : {};
  const module = moduleKindOf(files, source, fallback.module);
  return { ...DEFAULT_STYLE, ...fallback, ...known, ...around, ...configuredStyle(files, file), ...own, module };
}

/** Has no key for what the files do not show. */
export function habitsOf(...sources: ts.SourceFile[]): Partial<Style> {
  const votes = { indent: new Tally<string>(), quote: new Tally<Style["quote"]>(), semicolons: new Tally<boolean>() };
  for (const node of sources.flatMap((source) => findAll(source, isEvidence))) {
    const source = node.getSourceFile();
    const { text } = source;
    const start = node.getStart(source);
    if (ts.isStringLiteral(node)) {
      if (!ts.isJsxAttribute(node.parent) && !/["']/.test(node.text)) votes.quote.add(text[start] === "'" ? "'" : '"');
      continue;
    }
    if (takesSemicolon(node) && text[node.end - 1] !== ",") votes.semicolons.add(text[node.end - 1] === ";");
    if (startsLine(text, start) && !ts.isSourceFile(node.parent)) {
      const step = indentAt(text, start).slice(indentAt(text, node.parent.getStart(source)).length);
      if (step !== "") votes.indent.add(step);
    }
  }
  const [indent, quote, semicolons] = [votes.indent.winner(), votes.quote.winner(), votes.semicolons.winner()];
  const lineEnd = lineEndOf(sources[0]?.text ?? "");
  return {
    ...(indent && { indent }),
    ...(lineEnd && { lineEnd }),
    ...(quote && { quote }),
    ...(semicolons !== undefined && { semicolons }),
  };
}

function isEvidence(node: ts.Node): node is ts.Node {
  return (
    ts.isStringLiteral(node) ||
    ts.isStatement(node) ||
    ts.isClassElement(node) ||
    ts.isTypeElement(node) ||
    ts.isPropertyAssignment(node)
  );
}

function takesSemicolon(node: ts.Node): boolean {
  return (
    ts.isVariableStatement(node) ||
    ts.isExpressionStatement(node) ||
    ts.isReturnStatement(node) ||
    ts.isImportDeclaration(node) ||
    ts.isExportDeclaration(node) ||
    ts.isTypeAliasDeclaration(node) ||
    ts.isPropertyDeclaration(node)
  );
}

class Tally<T> {
  readonly #counts = new Map<T, number>();

  add(value: T): void {
    this.#counts.set(value, (this.#counts.get(value) ?? 0) + 1);
  }

  winner(): T | undefined {
    return [...this.#counts].sort((a, b) => b[1] - a[1])[0]?.[0];
  }
}
