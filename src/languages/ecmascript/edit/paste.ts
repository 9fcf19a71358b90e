// Where a paste goes in a file, and the edits that put it there.
import path from "pathe";
import ts from "typescript";
import type { Revision } from "../../../files/revision";
import type { Model } from "../../../model/classes";
import type { Wordings } from "../../../model/contents";
import { JsonClassError } from "../../../model/errors";
import type { Settings } from "../../../model/options";
import { insertion, type Span } from "../../../model/text-edit";
import type { Destination, PasteSite } from "../../language";
import { type Code, render, spaced } from "../../layout";
import { ecmascriptStyles, styleIn } from "../../printers";
import { declaredNames, valueNames } from "../print/declarations";
import type { Dialect } from "../print/dialect";
import { forbidsDeprecated } from "../read/linters";
import { topLevelNames } from "../read/scope";
import { isDeclarationFile, isTyped } from "../read/source-files";
import { nodeAt, parse } from "../read/syntax";
import { wordingsIn } from "../read/wording";
import { declare, startOfStatement, surroundingsOf } from "./declare";
import { dialectFor, supplyHelpers } from "./helpers";
import { importLibrary, libraryIn, versionWarnings } from "./library";
import { allowingDeprecated } from "./lint/deprecations";
import { declarationOffset, isBetweenStatements } from "./placement";
import { ReusableClasses } from "./reuse";

export function pasteSite(revision: Revision, to: Destination, settings: Settings): PasteSite {
  const { file, span } = to;
  const { needs, naming, loader, dependency, print } = styleIn(ecmascriptStyles(isTyped(file)), settings.style);
  if (needs.runs && isDeclarationFile(file)) {
    throw new JsonClassError(
      `Cannot put ${needs.library ? `${needs.library} code` : "classes"} in ${path.basename(file)}: a declaration file holds no code. Paste the JSON as interfaces (--style interfaces), or into a .ts file.`,
    );
  }

  const literal = span.start < span.end ? valueLiteralAt(parse(file, revision.text(file)), span) : undefined;
  if (!literal) revision.edit(file, [{ ...span, text: "" }]);
  const source = parse(file, revision.text(file));
  const dialect = dialectFor(source, revision, to.style);
  const surroundings = { ...surroundingsOf(revision, source, dialect), naming, needs };
  const reusable = new ReusableClasses(revision, source);
  const declared = topLevelNames(source);
  const printed = (
    model: Model,
    at: number,
    into: Dialect,
  ): { library: ReturnType<typeof libraryIn> | undefined; paragraphs: Code[][] } => {
    const library = dependency && libraryIn(source, at, dependency.module, into, declaredNames(model));
    const paragraphs = print(model, into, settings, {
      names: surroundings.names,
      earlier: (name) => [declared.get(name)].find((node) => node && node.end <= at)?.getText(),
      library: library?.local,
    });
    return { library, paragraphs };
  };
  const wordingsOf = (model: Model): Wordings => {
    // A dialect notes the helpers that it has printed, and these must not be supplied.
    const { paragraphs } = printed(model, source.end, dialectFor(source, revision, to.style));
    return wordingsIn(parse(file, render(spaced(paragraphs), "  ")));
  };
  const write = (model: Model): string[] => {
    const reused = (model.reused ?? []).flatMap((name) => declared.get(name) ?? []);
    const ends = reused.map((node) => ts.findAncestor(node, ({ parent }) => parent === source)?.end ?? 0);
    const offset = literal ? startOfStatement(literal) : Math.max(span.start, ...ends);
    const { library, paragraphs: plain } = printed(model, declarationOffset(source, offset), dialect);
    const isLinted = dialect.typed && forbidsDeprecated(revision, file);
    const paragraphs = isLinted ? allowingDeprecated(plain, model, needs) : plain;
    const edits = reusable.importsFor(dialect);
    if (literal && loader) {
      edits.push(insertion(literal.getStart(), `${model.root.name}.${loader}(`), insertion(literal.end, ")"));
    }
    const exports = needs.library ? declaredNames(model) : needs.runs ? valueNames(model) : [];
    declare(revision, source, { offset, paragraphs, exports, edits }, dialect);
    supplyHelpers(source, dialect, revision, settings.helpersModule);
    if (library) importLibrary(revision, file, library, dialect);
    return library ? versionWarnings(revision, file) : [];
  };
  return {
    surroundings,
    isValue: literal !== undefined,
    classesInScope: () => reusable.find(),
    wordings: () => wordingsIn(source),
    wordingsOf,
    write,
  };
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
