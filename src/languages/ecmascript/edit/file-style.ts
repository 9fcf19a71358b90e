import ts from "typescript";
import { isTyped } from "../read/source-files";
import { findAll, hasModifier } from "../read/syntax";
import { DEFAULT_STYLE, type Style } from "../../../model/style";
import { indentAt, lineEndOf, startsLine } from "../../../files/lines";

/** The habits that `source` shows. `fallback` gives those that it does not. */
export function styleOf(source: ts.SourceFile, fallback: Partial<Style> = {}): Style {
  const base = { ...DEFAULT_STYLE, ...fallback };
  const { text } = source;
  const votes = { indent: new Tally<string>(), quote: new Tally<Style["quote"]>(), semicolons: new Tally<boolean>() };
  for (const node of findAll(source, isEvidence)) {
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
  return {
    indent: votes.indent.winner() ?? base.indent,
    lineEnd: lineEndOf(text) ?? base.lineEnd,
    quote: votes.quote.winner() ?? base.quote,
    semicolons: votes.semicolons.winner() ?? base.semicolons,
    module: moduleOf(source),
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

function moduleOf(source: ts.SourceFile): Style["module"] {
  const { fileName, statements, text } = source;
  if (statements.some(isModuleSyntax) || /\.(?:m[jt]s|cts)$/i.test(fileName)) return "esm";
  const usesCommonJs = /\.cjs$/i.test(fileName) || /\brequire\(["']|\bmodule\.exports\b|^exports\./m.test(text);
  if (usesCommonJs && !isTyped(fileName)) return "commonjs";
  const hasCode = statements.some((node) => !(ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression)));
  return hasCode ? "script" : "esm";
}

/** Not `ts.isExternalModule`, which some compiler options make true of every file. */
function isModuleSyntax(node: ts.Statement): boolean {
  const isDeclaration =
    ts.isImportDeclaration(node) ||
    ts.isImportEqualsDeclaration(node) ||
    ts.isExportDeclaration(node) ||
    ts.isExportAssignment(node);
  return isDeclaration || hasModifier(node, ts.SyntaxKind.ExportKeyword);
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
