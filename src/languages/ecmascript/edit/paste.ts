// const id = 1;        const id = 1;
// ⎕              ──▶
//                      export class Order { … }
//
//                      function asDict(…) { … }
import path from "pathe";
import ts from "typescript";
import type { Files } from "../../../files/files";
import { JsonClassError } from "../../../model/errors";
import { globalNamesAround } from "../read/global-scope";
import { isDeclarationFile, isTyped } from "../read/source-files";
import { nodeAt, parse } from "../read/syntax";
import type { Settings } from "../../../model/options";
import { ecmascriptStyles, styleIn } from "../../printers";
import { type Destination, type Pasted, pasted } from "../../jobs";
import { insertion, type Span, type TextEdit } from "../../../model/text-edit";
import { declaredNames } from "../print/declarations";
import type { Dialect } from "../print/dialect";
import { ECMASCRIPT_NAMING } from "../print/names";
import { type Code, render, spaced } from "../../layout";
import type { ModelMaker, Surroundings } from "../../../samples/model";
import { exportNames } from "./commonjs";
import { dialectFor, helpersIn, supplyHelpers } from "./helpers";
import { importLibrary, libraryIn, versionWarnings } from "./library";
import { paragraph } from "../../../files/lines";
import { declarationOffset, isBetweenStatements, startWithComments } from "./placement";
import { reusableIn } from "./reuse";
import type { Revision } from "../../../files/revision";
import { referencedNames, topLevelNames } from "../read/scope";

export function paste(revision: Revision, to: Destination, makeModel: ModelMaker, settings: Settings): Pasted {
  const { file, span } = to;
  const { needs, naming, loader, dependency, print } = styleIn(ecmascriptStyles(isTyped(file)), settings.style);
  if (needs.runs && isDeclarationFile(file)) {
    throw new JsonClassError(
      `Cannot put ${needs.library ? `${needs.library} code` : "classes"} in ${path.basename(file)}: a declaration file holds no code. Paste the JSON as interfaces (--style interfaces), or into a .ts file.`,
    );
  }
  // JSON that is a value in the user's code stays, as the argument of fromDict.
  const literal = span.start < span.end ? valueLiteralAt(parse(file, revision.text(file)), span) : undefined;
  if (!literal) revision.edit(file, [{ ...span, text: "" }]);
  const source = parse(file, revision.text(file));
  const dialect = dialectFor(source, revision, to.style);
  const reusable = reusableIn(revision, source, {
    ...settings,
    reuseClasses: settings.reuseClasses && needs.reusesClasses,
  });
  const surroundings = surroundingsOf(revision, source, dialect);
  const { model, warnings } = makeModel({ ...surroundings, naming, needs, classes: reusable.classes });

  const offset = literal ? startOfStatement(literal) : span.start;
  const at = declarationOffset(source, offset);
  const declared = topLevelNames(source);
  const library = dependency && libraryIn(source, at, dependency.module, dialect, declaredNames(model));
  const paragraphs = print(model, dialect, settings, {
    names: surroundings.names,
    earlier: (name) => [declared.get(name)].find((node) => node && node.end <= at)?.getText(),
    library: library?.local,
  });
  const edits = reusable.importsFor(dialect);
  if (literal && loader) {
    edits.push(insertion(literal.getStart(), `${model.root.name}.${loader}(`), insertion(literal.end, ")"));
  }
  declare(revision, source, { offset, paragraphs, exports: needs.runs ? declaredNames(model) : [], edits }, dialect);
  supplyHelpers(source, dialect, revision, settings.helpersModule);
  if (library) importLibrary(revision, file, library, dialect);
  return pasted(model, [...warnings, ...(library ? versionWarnings(revision, file) : [])], needs);
}

export function surroundingsOf(files: Files, source: ts.SourceFile, { style }: Dialect): Surroundings {
  const referenced = referencedNames(source);
  return {
    naming: ECMASCRIPT_NAMING,
    names: new Set([...topLevelNames(source).keys(), ...globalNamesAround(files, source).declared]),
    needsGlobal: (name) => style.module === "script" || referenced.has(name),
  };
}

export interface NewDeclarations {
  /** They go as near to this as they can, ahead of the helpers. */
  offset: number;
  paragraphs: Code[][];
  /** The names that a CommonJS file must export. */
  exports: string[];
  /** Other edits to `source` that go with them. */
  edits: TextEdit[];
}

export function declare(
  revision: Revision,
  source: ts.SourceFile,
  { offset, paragraphs, exports, edits }: NewDeclarations,
  dialect: Dialect,
): void {
  const { fileName: file, statements, text } = source;
  const { indent, lineEnd, lineWidth, module } = dialect.style;
  const helpers = new Set<unknown>([...helpersIn(source, revision).values()].map(({ origin }) => origin));
  const lastHelpers = statements.slice(statements.findLastIndex((statement) => !helpers.has(statement)) + 1);
  const at = declarationOffset(source, offset, lastHelpers.slice(0, 1));
  const code = render(spaced(paragraphs), indent, "", lineWidth);
  revision.edit(file, [...edits, paragraph(text, { start: at, end: at }, code, lineEnd)]);
  if (module === "commonjs" && exports.length > 0) {
    revision.edit(file, exportNames(parse(file, revision.text(file)), exports, dialect));
  }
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
