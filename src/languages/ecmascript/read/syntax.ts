import ts from "typescript";
import type { Location } from "../../../model/report";
import type { Span } from "../../../model/text-edit";

let last: ts.SourceFile | undefined;

/** The syntax tree of a text. Jobs come in bursts for one document, so the last tree is kept. */
export function parse(file: string, text: string): ts.SourceFile {
  if (last?.fileName !== file || last.text !== text) {
    last = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  }
  return last;
}

export function spanOf(node: ts.Node): Span {
  return { start: node.getStart(), end: node.end };
}

export function locationOf(node: ts.Node): Location {
  const source = node.getSourceFile();
  const { line, character } = source.getLineAndCharacterOfPosition(node.getStart());
  return { file: source.fileName, line: line + 1, column: character + 1 };
}

/** The text of `node` on one line. */
export function oneLine(node: ts.Node): string {
  return node.getText().replace(/\s+/g, " ");
}

/** The nodes under `root` that pass `test`, in source order. `enter` can keep the search out of a subtree. */
export function findAll<T extends ts.Node>(
  root: ts.Node,
  test: (node: ts.Node) => node is T,
  enter: (node: ts.Node) => boolean = () => true,
): T[] {
  const found: T[] = [];
  const pending = [root];
  for (let node; (node = pending.pop());) {
    if (test(node)) found.push(node);
    if (node !== root && !enter(node)) continue;
    const children: ts.Node[] = [];
    node.forEachChild((child) => void children.push(child));
    for (const child of children.reverse()) pending.push(child);
  }
  return found;
}

/** The innermost node that holds `offset`. */
export function nodeAt(root: ts.Node, offset: number): ts.Node {
  let node = root;
  for (
    let inner;
    (inner = node.forEachChild((child) => (offset < child.end && child.getStart() <= offset ? child : undefined)));
  ) {
    node = inner;
  }
  return node;
}

export function hasModifier(node: ts.Node, kind: ts.SyntaxKind): boolean {
  return ts.canHaveModifiers(node) && (ts.getModifiers(node)?.some((modifier) => modifier.kind === kind) ?? false);
}

/** `node` without the parentheses and type assertions around it. */
export function unwrap(node: ts.Expression): ts.Expression {
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node);
  return isWrapper ? unwrap(node.expression) : node;
}

/** The text of a property's name, unless it is computed from more than a string. */
export function nameText(name: ts.Node | undefined): string | undefined {
  if (!name) return undefined;
  if (ts.isComputedPropertyName(name)) {
    return ts.isStringLiteralLike(name.expression) ? name.expression.text : undefined;
  }
  return ts.isMemberName(name) || ts.isStringLiteralLike(name) || ts.isNumericLiteral(name) ? name.text : undefined;
}

export type Access = ts.PropertyAccessExpression | ts.ElementAccessExpression;

export function isAccess(node: ts.Node): node is Access {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** `b` for `a.b` and `a["b"]`. */
export function accessedName(node: Access): string | undefined {
  if (ts.isPropertyAccessExpression(node)) return node.name.text;
  const given = node.argumentExpression;
  const name = ts.isAsExpression(given) && ts.isConstTypeReference(given.type) ? given.expression : given;
  return ts.isStringLiteralLike(name) ? name.text : undefined;
}
