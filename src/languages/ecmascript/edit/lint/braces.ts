// if (!match) throw error;  ──▶  if (!match) {
//                                  throw error;
//                                }
import ts from "typescript";
import { indentAt, lineEndOf } from "../../../../files/lines";
import type { TextEdit } from "../../../../model/text-edit";
import { findAll } from "../../read/syntax";
import { habitsOf } from "../file-style";

/** Makes a block of each new branch and loop body. */
export function braceEdits(source: ts.SourceFile, isNew: (node: ts.Node) => boolean): TextEdit[] {
  const indent = habitsOf(source).indent ?? "  ";
  return findAll(source, isBareBody)
    .filter(({ parent }) => isNew(parent))
    .flatMap((body) => braced(body, indent));
}

function isBareBody(node: ts.Node): node is ts.Statement {
  if (!ts.isStatement(node) || ts.isBlock(node)) return false;
  const { parent } = node;
  if (!ts.isIfStatement(parent)) return ts.isIterationStatement(parent, false);
  return parent.thenStatement === node || !ts.isIfStatement(node);
}

function braced(body: ts.Statement, indent: string): TextEdit[] {
  const { text } = body.getSourceFile();
  const { parent } = body;
  const newLine = (lineEndOf(text) ?? "\n") + indentAt(text, parent.getStart());
  const otherwise =
    ts.isIfStatement(parent) && parent.thenStatement === body
      ? parent.getChildren().find(({ kind }) => kind === ts.SyntaxKind.ElseKeyword)
      : undefined;
  const innerLines = Array.from(body.getText().matchAll(/\n/g), ({ index }) => body.getStart() + index + 1);
  return [
    { start: body.pos, end: body.getStart(), text: ` {${newLine}${indent}` },
    ...innerLines.map((start) => ({ start, end: start, text: indent })),
    { start: body.end, end: otherwise?.getStart() ?? body.end, text: `${newLine}}${otherwise ? " " : ""}` },
  ];
}
