// The parts of a TypeScript or JavaScript file that are formatted one by one.
import ts from "typescript";
import type { FileChange } from "../../../../model/text-edit";
import { type CodePart, withOwnPartsFormatted } from "../../../own-code";
import { findAll } from "../../read/syntax";

export function withOwnCodeFormatted(change: FileChange, formatted: { before: string; after: string }): string {
  return withOwnPartsFormatted(change, formatted, partsOf);
}

/** Each statement, member and property, with its JSDoc. */
function partsOf(file: string, text: string): CodePart[] {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  return findAll(source, isPart).map((node) => {
    const start = node.getStart(source, true);
    return { start, end: node.end, text: text.slice(start, node.end) };
  });
}

function isPart(node: ts.Node): node is ts.Node {
  if (ts.isEmptyStatement(node) || ts.isSemicolonClassElement(node) || ts.isBlock(node)) return false;
  return ts.isStatement(node) || ts.isClassElement(node) || ts.isTypeElement(node) || ts.isObjectLiteralElement(node);
}
