// import json          import json
// ⎕              ──▶   from dataclasses import dataclass
//
//                      @dataclass(kw_only=True)
//                      class Order: …
import { JsonClassError } from "../../../model/errors";
import { PYTHON_IMPORTS, PYTHON_NAMING, type PythonImport } from "../print/names";
import type { Settings } from "../../../model/options";
import { insertion, type Span, type TextEdit } from "../../../model/text-edit";
import { firstFree } from "../../../model/words";
import type { Code } from "../../layout";
import { printPython } from "../print/declarations";
import { PYTHON_STYLE, PythonDialect } from "../print/dialect";
import { EARLY_HELPERS, type PythonHelper } from "../print/helper-table";
import { printPythonHelpers, pythonHelperIn } from "../print/helpers";
import { splitHelpers } from "../print/module";
import { modelFromSamples } from "../../../samples/model";
import { configuredStyle } from "../../../files/editorconfig";
import type { Style } from "../../../model/style";
import { lineEndOf, paragraph } from "../../../files/lines";
import { type Destination, type Pasted, pasted } from "../../jobs";
import type { Revision } from "../../../files/revision";
import { Imports } from "./imports";
import { definedName, namesIn, startWithComments, type Statement, statementsOf } from "../read/source";

export function pastePython(
  revision: Revision,
  to: Destination,
  samples: readonly string[],
  settings: Settings,
): Pasted {
  const { file, span } = to;
  // JSON that is a value in the user's code stays, as the argument of from_dict.
  const holder = valueHolder(revision.read(file) ?? "", span);
  if (!holder) revision.edit(file, [{ ...span, text: "" }]);
  const text = revision.text(file);
  const statements = statementsOf(text);
  const names = namesIn(statements);
  const imports = new Imports(text, statements, names);
  const helpers = helpersIn(statements);
  const localName = (name: PythonImport | PythonHelper): string =>
    name in PYTHON_IMPORTS
      ? imports.localName(name as PythonImport)
      : (helpers.get(name as PythonHelper)?.local ?? firstFree(name, (local) => names.has(local)));
  const fallback = { ...to.style, ...configuredStyle(revision, file) };
  const dialect = new PythonDialect(styleOf(text, fallback), localName);
  const lineEnd = lineEndOf(text) ?? fallback.lineEnd ?? "\n";

  const { model, warnings } = modelFromSamples(samples, settings, { naming: PYTHON_NAMING, names });
  const declarations = printPython(model, settings, dialect);
  const { early, late } = splitHelpers(printPythonHelpers(dialect, (name) => helpers.has(name)));
  const endOf = (isEarly: boolean): number =>
    Math.max(0, ...[...helpers].filter(([name]) => EARLY_HELPERS.includes(name) === isEarly).map(([, { end }]) => end));
  const at = Math.max(
    placeFor(text, statements, holder?.start ?? span.start, [...helpers.values()]),
    imports.end,
    endOf(true),
  );
  // New helpers join those that are there, which may define a type variable for them.
  const joins = endOf(false) > at && late.length > 0;
  const put = (offset: number, paragraphs: Code[][]): TextEdit =>
    paragraph(text, { start: offset, end: offset }, dialect.render(paragraphs), lineEnd, 2);

  checkBuiltins(dialect, names);
  const importEdits = imports.add(dialect.usedImports, lineEnd);
  const classes = put(at, [...early, ...declarations, ...(joins ? [] : late)]);
  const isFirst = importEdits.some(({ start }) => start === 0) && imports.end === 0;
  if (isFirst && classes.start === 0) classes.text = lineEnd.repeat(3) + classes.text;
  revision.edit(file, [
    ...importEdits,
    ...(isFirst && classes.start > 0 ? [insertion(0, lineEnd.repeat(3))] : []),
    classes,
    ...(joins ? [put(endOf(false), late)] : []),
    ...(holder && settings.style === "classes"
      ? [insertion(span.start, `${model.root.name}.from_dict(`), insertion(span.end, ")")]
      : []),
  ]);
  return pasted(model, warnings, settings);
}

/** The signatures of the methods name these builtins too. */
function checkBuiltins({ usedBuiltins }: PythonDialect, names: ReadonlySet<string>): void {
  const used = new Set([...usedBuiltins, ...(usedBuiltins.has("classmethod") ? ["dict", "str", "object"] : [])]);
  const hidden = [...names].find((name) => used.has(name));
  if (hidden) {
    throw new JsonClassError(
      `This file gives the name ${hidden} a meaning of its own, and the classes need the builtin. Rename it first.`,
    );
  }
}

function valueHolder(text: string, { start, end }: Span): Statement | undefined {
  const isLiteral = /^[{[][^]*[}\]]$/.test(text.slice(start, end));
  return isLiteral
    ? statementsOf(text).find((statement) => statement.start < start && end <= statement.end)
    : undefined;
}

function helpersIn(statements: Statement[]): Map<PythonHelper, Statement & { local: string }> {
  return new Map(
    statements.flatMap((statement) => {
      const local = definedName(statement) ?? "";
      const helper = pythonHelperIn(statement.text, local);
      return helper ? [[helper, { ...statement, local }] as const] : [];
    }),
  );
}

/** The nearest end of the statement at `offset`, ahead of the block that runs the program and of the last helpers. */
function placeFor(text: string, statements: Statement[], offset: number, helpers: Statement[]): number {
  const main = statements.find((statement) => /^if\s+__name__\s*==/.test(statement.text));
  const before = statements.filter(({ start }) => start < (main?.start ?? Infinity));
  const firstOfLast =
    before[before.findLastIndex(({ start }) => !helpers.some((helper) => helper.start === start)) + 1];
  const wanted = Math.min(offset, (firstOfLast ?? main)?.start ?? offset);
  const around = statements.find(({ start, end }) => startWithComments(text, start) <= wanted && wanted < end);
  if (!around) return wanted + (/^.*/.exec(text.slice(wanted))?.[0].length ?? 0);
  return wanted - around.start < around.end - wanted ? startWithComments(text, around.start) : around.end;
}

function styleOf(text: string, fallback: Partial<Style>): typeof PYTHON_STYLE {
  const indent = /:[ \t]*(?:#.*)?\r?\n(?:\s*\n)?([ \t]+)\S/.exec(text)?.[1] ?? fallback.indent ?? PYTHON_STYLE.indent;
  const quotes = text.replace(/#.*|"""[^]*?"""/g, "").match(/"[^"\n]*"|'[^'\n]*'/g) ?? [];
  const single = quotes.filter((literal) => literal.startsWith("'")).length;
  return { indent, lineWidth: fallback.lineWidth, quote: single * 2 > quotes.length ? "'" : '"' };
}
