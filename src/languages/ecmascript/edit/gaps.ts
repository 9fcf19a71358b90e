// The places in code that one style fills with a space, a comma or a blank line, and another leaves empty.
import ts from "typescript";
import { lineEndOf, lineStart } from "../../../files/lines";
import type { Span } from "../../../model/text-edit";

/** Its span is empty, or holds what fills it. */
export interface Gap extends Span {
  place:
    | `inside ${"parentheses" | "an array" | "an index" | "an object" | "a block" | "a class"}`
    | `after the last ${"argument" | "item"}`
    | "before parameters"
    | "after a prefix";
  filling: string;
}

const { OpenParenToken, CloseParenToken, OpenBraceToken, CloseBraceToken, OpenBracketToken, CloseBracketToken } =
  ts.SyntaxKind;

/** The gaps between the tokens of `node` itself. */
export function gapsIn(node: ts.Node, source: ts.SourceFile): Gap[] {
  const { text } = source;
  const children = node.getChildren(source);
  const between = (first: ts.SyntaxKind, last: ts.SyntaxKind): Span | undefined => {
    const [open, close] = [children.find(({ kind }) => kind === first), children.find(({ kind }) => kind === last)];
    return open && close && { start: open.end, end: close.end - 1 };
  };
  const parentheses = between(OpenParenToken, CloseParenToken);
  const brackets = between(OpenBracketToken, CloseBracketToken);
  const braces = between(OpenBraceToken, CloseBraceToken);
  const gaps: Gap[] = [];

  if (parentheses) {
    gaps.push(...spacesInside(text, parentheses, "inside parentheses"));
    if (ts.isCallOrNewExpression(node)) gaps.push(...lastComma(text, node.arguments, "after the last argument"));
    if (ts.isFunctionLike(node)) gaps.push(...lastComma(text, node.parameters, "after the last argument"));
    if (ts.isFunctionDeclaration(node) || ts.isClassElement(node)) {
      gaps.push(spaceBefore(text, parentheses.start - 1, "before parameters"));
    }
  }
  if (brackets && (ts.isArrayLiteralExpression(node) || ts.isArrayBindingPattern(node))) {
    gaps.push(...spacesInside(text, brackets, "inside an array"));
    gaps.push(...lastComma(text, node.elements, "after the last item"));
  }
  if (brackets && (ts.isElementAccessExpression(node) || ts.isComputedPropertyName(node))) {
    gaps.push(...spacesInside(text, brackets, "inside an index"));
  }
  const entries = entriesOf(node);
  if (braces && entries) {
    gaps.push(...spacesInside(text, braces, "inside an object"), ...lastComma(text, entries, "after the last item"));
  }
  if (braces && (ts.isBlock(node) || ts.isClassLike(node))) {
    gaps.push(...blankLinesInside(text, braces, ts.isBlock(node) ? "inside a block" : "inside a class"));
  }
  if (ts.isPrefixUnaryExpression(node) && !ts.isPrefixUnaryExpression(node.operand)) {
    gaps.push(spaceBefore(text, node.operand.getStart(source), "after a prefix"));
  }
  return gaps;
}

function entriesOf(node: ts.Node): ts.NodeArray<ts.Node> | undefined {
  if (ts.isObjectLiteralExpression(node)) return node.properties;
  return ts.isObjectBindingPattern(node) || ts.isNamedImports(node) || ts.isNamedExports(node)
    ? node.elements
    : undefined;
}

function spaceBefore(text: string, end: number, place: Gap["place"]): Gap {
  return { place, start: text[end - 1] === " " ? end - 1 : end, end, filling: " " };
}

/** A side that ends or starts a line has no gap. */
function spacesInside(text: string, { start, end }: Span, place: Gap["place"]): Gap[] {
  const inner = text.slice(start, end);
  const gaps: Gap[] = [];
  if (/^ ?\S/.test(inner)) gaps.push({ place, start, end: inner.startsWith(" ") ? start + 1 : start, filling: " " });
  if (/\S ?$/.test(inner.slice(-2))) gaps.push(spaceBefore(text, end, place));
  return gaps;
}

/** Only where the closing bracket starts a line. A comma after a rest element does not compile. */
function lastComma(text: string, items: ts.NodeArray<ts.Node> | undefined, place: Gap["place"]): Gap[] {
  const last = items?.at(-1);
  if (!last || ts.isOmittedExpression(last)) return [];
  if ((ts.isParameter(last) || ts.isBindingElement(last)) && last.dotDotDotToken) return [];
  const comma = /^(,?)\r?\n/.exec(text.slice(last.end, last.end + 3))?.[1];
  return comma === undefined ? [] : [{ place, start: last.end, end: last.end + comma.length, filling: "," }];
}

function blankLinesInside(text: string, { start, end }: Span, place: Gap["place"]): Gap[] {
  const inner = text.slice(start, end);
  const first = /^\r?\n(\r?\n)?/.exec(inner);
  const closing = lineStart(text, end);
  if (!first || inner.trim() === "" || text.slice(closing, end).trim() !== "") return [];
  const filling = lineEndOf(first[0]) ?? "\n";
  const opening = start + filling.length;
  const isPadded = text.endsWith(`\n${filling}`, closing);
  return [
    { place, start: opening, end: start + first[0].length, filling },
    { place, start: isPadded ? closing - filling.length : closing, end: closing, filling },
  ];
}
