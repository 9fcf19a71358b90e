import ts from "typescript";
import type { Tags } from "../../../fields/facts";
import { hasConverterTag, hasIdentityTag, tagsIn, typeKeyIn } from "../../../fields/tags";

/** The node that carries a field's comment. In JavaScript that is the statement which assigns it. */
export function commentHolder(declaration: ts.Node): ts.Node {
  return ts.isExpression(declaration) ? (ts.findAncestor(declaration, ts.isStatement) ?? declaration) : declaration;
}

/** The comments before `node`, those between its decorators and its name, and a line comment after it. */
export function commentsOf(node: ts.Node): ts.CommentRange[] {
  const { text } = node.getSourceFile();
  const decorator = ts.canHaveDecorators(node) ? ts.getDecorators(node)?.at(-1) : undefined;
  const before = (offset: number, start: number): ts.CommentRange[] => {
    const sameLine = ts.getTrailingCommentRanges(text, offset) ?? [];
    const isOwn = !text.slice(offset, start).includes("\n");
    return [...(isOwn ? sameLine : []), ...(ts.getLeadingCommentRanges(text, offset) ?? [])];
  };
  const after = ts
    .getTrailingCommentRanges(text, node.end + Number(text[node.end] === ","))
    ?.filter(({ end }) => /[\r\n]/.test(text.charAt(end)));
  return [
    ...before(node.pos, node.getStart()),
    ...(decorator ? before(decorator.end, decorator.end) : []),
    ...(after ?? []),
  ];
}

export function tagsOf(declarations: readonly ts.Node[]): Tags {
  return tagsIn(commentText(declarations));
}

/** The comment of a class expression stands before the statement that names it. */
export function hasIdentity(classes: readonly ts.Node[]): boolean {
  return hasIdentityTag(commentText(classes));
}

/** The topmost tag counts, so that a whole family has one key. */
export function typeKeyOf(classes: readonly ts.Node[]): string | undefined {
  return typeKeyIn(commentText(classes.toReversed()));
}

export function isTaggedConverter(statement: ts.Statement): boolean {
  return hasConverterTag(commentText([statement]));
}

function commentText(declarations: readonly ts.Node[]): string {
  return declarations
    .map(commentHolder)
    .flatMap((node) =>
      commentsOf(node).map(({ pos, end }) => node.getSourceFile().text.slice(pos, end).replace(/\*\/$/, "")),
    )
    .join("\n");
}
