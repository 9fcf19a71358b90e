// Where no-use-before-define wants the helpers: above the code that calls them, and each below those that it calls.
import ts from "typescript";
import { endWithComment } from "../imports";

/** The offset behind the file's directives and imports, and those of `helpers` that follow them. */
export function placeAboveCode(source: ts.SourceFile, helpers: readonly unknown[]): number {
  const { statements, text } = source;
  const isHead = (node: ts.Statement): boolean =>
    ts.isImportDeclaration(node) ||
    (ts.isExpressionStatement(node) && ts.isStringLiteral(node.expression)) ||
    helpers.includes(node);
  const first = statements.find((node) => !isHead(node));
  if (!first) return text.length;
  const last = statements[statements.indexOf(first) - 1];
  if (last) return endWithComment(last);
  // A comment with a blank line below it heads the file, and any other belongs to the statement.
  const header = ts.getLeadingCommentRanges(text, 0)?.findLast(({ end }) => /^[ \t]*\r?\n\s*\n/.test(text.slice(end)));
  return header?.end ?? ts.getShebang(text)?.length ?? 0;
}
