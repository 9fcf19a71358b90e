import ts from "typescript";
import { exportsAssignment } from "./commonjs";
import { endOfPreamble, endWithComment } from "./imports";

/** The offset nearest to `offset` where a top-level declaration can go, and never after the start of `before`. */
export function declarationOffset(source: ts.SourceFile, offset: number, before: readonly ts.Node[] = []): number {
  // `module.exports = { A }` would use a class before its declaration.
  const limits = [...before, exportsAssignment(source)?.statement].flatMap((node) =>
    node ? [startWithComments(node)] : [],
  );
  const wanted = Math.max(Math.min(offset, ...limits), endOfPreamble(source));
  const next = source.statements.find(
    (statement) =>
      endWithComment(statement) > wanted || (statement === source.statements.at(-1) && isUnfinished(statement)),
  );
  if (!next || wanted <= startWithComments(next)) {
    return outsideComments(source, next?.pos ?? source.endOfFileToken.pos, wanted);
  }

  const { first, last } = withOverloads(next);
  const [start, end] = [startWithComments(first), endWithComment(last)];
  const lineOf = (at: number): number => source.getLineAndCharacterOfPosition(at).line;
  const [up, down] = [lineOf(wanted) - lineOf(start), lineOf(end) - lineOf(wanted)];
  const goesUp = wanted <= next.getStart() || up < down || isUnfinished(last);
  return goesUp ? start : end;
}

/** Whether `offset` lies between top-level statements, outside comments. */
export function isBetweenStatements(source: ts.SourceFile, offset: number): boolean {
  const next = source.statements.find(
    (statement) => statement.end > offset || (statement.end === offset && isUnfinished(statement)),
  );
  const previous = source.statements.findLast((statement) => statement.end <= offset);
  if ((next && next.getStart() < offset) || (previous && isUnfinished(previous))) return false;
  const trivia = next?.pos ?? source.endOfFileToken.pos;
  return !commentsAt(source, trivia).some(
    ({ pos, end, kind }) =>
      pos < offset && (offset < end || (offset === end && kind === ts.SyntaxKind.SingleLineCommentTrivia)),
  );
}

/** The start of the comments that stand directly above `node`, or else its own. */
export function startWithComments(node: ts.Node): number {
  const { text } = node.getSourceFile();
  let start = node.getStart();
  for (const comment of ts.getLeadingCommentRanges(text, node.pos)?.reverse() ?? []) {
    if (/\n\s*\n/.test(text.slice(comment.end, start))) break;
    start = comment.pos;
  }
  return start;
}

function commentsAt({ text }: ts.SourceFile, trivia: number): ts.CommentRange[] {
  return [...(ts.getTrailingCommentRanges(text, trivia) ?? []), ...(ts.getLeadingCommentRanges(text, trivia) ?? [])];
}

function outsideComments(source: ts.SourceFile, trivia: number, offset: number): number {
  return commentsAt(source, trivia).find(({ pos, end }) => pos < offset && offset < end)?.end ?? offset;
}

/** The signatures of an overloaded function must stay together. */
function withOverloads(statement: ts.Statement): { first: ts.Statement; last: ts.Statement } {
  const name = ts.isFunctionDeclaration(statement) ? statement.name?.text : undefined;
  const group = statement
    .getSourceFile()
    .statements.filter((other) => name && ts.isFunctionDeclaration(other) && other.name?.text === name);
  return { first: group[0] ?? statement, last: group.at(-1) ?? statement };
}

/** Whether the parser had to make up the end of `node`, so that code after it would become a part of it. */
function isUnfinished(node: ts.Node): boolean {
  const last = node.getChildren().at(-1);
  const closer =
    ts.isBlock(node) ||
    ts.isModuleBlock(node) ||
    ts.isClassLike(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isObjectLiteralExpression(node)
      ? ts.SyntaxKind.CloseBraceToken
      : ts.isCallExpression(node) || ts.isParenthesizedExpression(node)
        ? ts.SyntaxKind.CloseParenToken
        : ts.isArrayLiteralExpression(node)
          ? ts.SyntaxKind.CloseBracketToken
          : undefined;
  if (closer !== undefined) return last?.kind !== closer;
  return last ? isUnfinished(last) : node.getWidth() === 0;
}
