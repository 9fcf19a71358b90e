// Puts new declarations into a file.
import ts from "typescript";
import type { Files } from "../../../files/files";
import { paragraph } from "../../../files/lines";
import type { Revision } from "../../../files/revision";
import type { TextEdit } from "../../../model/text-edit";
import type { Surroundings } from "../../../samples/model";
import { type Code, render, spaced } from "../../layout";
import type { Dialect } from "../print/dialect";
import { ECMASCRIPT_NAMING } from "../print/names";
import { globalNamesAround } from "../read/global-scope";
import { referencedNames, topLevelNames } from "../read/scope";
import { parse } from "../read/syntax";
import { exportNames } from "./commonjs";
import { helpersIn } from "./helpers";
import { declarationOffset, startWithComments } from "./placement";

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
