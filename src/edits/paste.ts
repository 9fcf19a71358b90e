// const id = 1;        const id = 1;
// ⎕              ──▶
//                      export class Order { … }
//
//                      function asDict(…) { … }
import ts from "typescript";
import { isTyped, nodeAt, parse } from "../classes/syntax";
import type { Settings } from "../model/options";
import type { Style } from "../model/style";
import { applyEdits, insertion, type Span } from "../model/text-edit";
import { declaredNames, printDeclarations } from "../print/ecmascript/declarations";
import type { Dialect } from "../print/ecmascript/dialect";
import { type Code, render, spaced } from "../print/layout";
import { modelFromSamples, type Surroundings } from "../samples/model";
import { exportNames } from "./commonjs";
import { dialectFor, helpersIn, supplyHelpers } from "./helpers";
import { paragraph } from "./lines";
import { declarationOffset, isBetweenStatements, startWithComments } from "./placement";
import type { Revision } from "./revision";
import { referencedNames, topLevelNames } from "./scope";

export interface Destination {
  file: string;
  /** The cursor, or the JSON that the classes replace. */
  span: Span;
  /** The style for whatever the file does not show yet. */
  style?: Partial<Style> | undefined;
}

export interface Pasted {
  root: string;
  warnings: string[];
}

export function paste(revision: Revision, to: Destination, samples: readonly string[], settings: Settings): Pasted {
  const { file, span } = to;
  const text = revision.read(file) ?? "";
  // JSON that is a value in the user's code stays, as the argument of fromDict.
  const literal = span.start < span.end ? valueLiteralAt(parse(file, text), span) : undefined;
  const removed = literal ? [] : [{ ...span, text: "" }];
  const source = parse(file, applyEdits(text, removed));
  const dialect = dialectFor(source, revision, to.style);
  const language = isTyped(file) ? "typescript" : "javascript";
  const { model, warnings } = modelFromSamples(samples, { ...settings, language }, surroundingsOf(source, dialect));

  revision.edit(file, removed);
  if (literal)
    revision.edit(file, [insertion(literal.getStart(), `${model.root.name}.fromDict(`), insertion(literal.end, ")")]);
  const offset = literal ? startOfStatement(literal) : span.start;
  declare(revision, source, offset, printDeclarations(model, dialect), declaredNames(model), dialect);
  supplyHelpers(source, dialect, revision, settings.helpersModule);
  return { root: model.root.name, warnings };
}

export function surroundingsOf(source: ts.SourceFile, { style }: Dialect): Surroundings {
  const referenced = referencedNames(source);
  return {
    names: new Set(topLevelNames(source).keys()),
    needsGlobal: (name) => style.module === "script" || referenced.has(name),
  };
}

/** Puts top-level declarations near `offset`, ahead of the helpers. The file must equal `source` up to there. */
export function declare(
  revision: Revision,
  source: ts.SourceFile,
  offset: number,
  paragraphs: Code[][],
  names: string[],
  dialect: Dialect,
): void {
  const { fileName: file, statements } = source;
  const { indent, lineEnd, module } = dialect.style;
  const helpers = new Set<unknown>([...helpersIn(source, revision).values()].map(({ origin }) => origin));
  const lastHelpers = statements.slice(statements.findLastIndex((statement) => !helpers.has(statement)) + 1);
  const at = declarationOffset(source, offset, lastHelpers.slice(0, 1));
  revision.edit(file, [
    paragraph(revision.read(file) ?? "", { start: at, end: at }, render(spaced(paragraphs), indent), lineEnd),
  ]);
  if (module === "commonjs" && names.length > 0)
    revision.edit(file, exportNames(parse(file, revision.text(file)), names, dialect));
}

export function startOfStatement(node: ts.Node): number {
  return startWithComments(ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent)) ?? node);
}

function valueLiteralAt(source: ts.SourceFile, span: Span): ts.Node | undefined {
  const selected = source.text.slice(span.start, span.end);
  const start = span.end - selected.trimStart().length;
  const node = nodeAt(source, start);
  const isLiteral = ts.isObjectLiteralExpression(node) || ts.isArrayLiteralExpression(node);
  const isWhole =
    isLiteral &&
    node.getStart() === start &&
    /^[\s;,]*$/.test(source.text.slice(node.end, span.end)) &&
    node.end <= span.end;
  return isWhole && !isBetweenStatements(source, start) ? node : undefined;
}
