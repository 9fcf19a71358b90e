import ts from "typescript";
import { type Code, render } from "../../../layout";
import { helperNamed } from "../../print/helper-names";
import { accessedName, findAll, isAccess, nameText } from "../syntax";

/** A text that is equal for code which differs only in what a formatter or a linter changes, or in the names of parameters and helpers. */
export function fingerprint(node: ts.Node, names = new Map<string, string>()): string {
  const print = (child: ts.Node): string => fingerprint(child, names);
  if (ts.isParenthesizedExpression(node)) return print(node.expression);
  if (ts.isParenthesizedTypeNode(node)) return print(node.type);
  if (ts.isBlock(node) && node.statements.length === 1) return node.statements.map(print).join();
  const [method, effect] = [forwardedMethod(node), effectOf(node)];
  if (method) return print(method);
  if (effect) return `${ts.SyntaxKind.ReturnStatement}(${print(effect)})`;
  if (ts.isIdentifier(node)) return names.get(node.text) ?? helperNamed(node.text) ?? node.text;
  if (ts.isStringLiteralLike(node)) return JSON.stringify(node.text);
  if (ts.isNumericLiteral(node)) return String(Number(node.text));
  if (ts.isArrayTypeNode(node)) return `${ts.SyntaxKind.TypeReference}(Array,${print(node.elementType)})`;
  if (ts.isQualifiedName(node) && print(node.left) === "globalThis") return node.right.text;
  if (isAccess(node) && accessedName(node) !== undefined) {
    const object = `${print(node.expression)}${node.questionDotToken ? "?" : ""}.`;
    const path = (object === "globalThis." ? "" : object) + (accessedName(node) ?? "");
    // Which of the two is printed depends on the project's library.
    return path === "Object.fromEntries" ? "entriesToJson" : path;
  }
  if (ts.isPropertyAssignment(node)) return `${nameText(node.name) ?? print(node.name)}:${print(node.initializer)}`;
  if (ts.isShorthandPropertyAssignment(node)) return `${node.name.text}:${print(node.name)}`;
  if ((ts.isArrowFunction(node) || ts.isFunctionDeclaration(node)) && node.body) {
    const parameters = node.parameters.flatMap(({ name }) => findAll(name, ts.isIdentifier));
    // A parameter that hides another takes its place in `names`, so their count would not tell how many came before.
    const first = Math.max(-1, ...Array.from(names.values(), (each) => Number(each.slice(1)))) + 1;
    const inner = new Map([...names, ...parameters.map(({ text }, index) => [text, `$${first + index}`] as const)]);
    const result = resultOf(node.body) ?? (parameters.length === 0 ? effectOf(node.body) : undefined);
    return `(${parameters.length})=>${fingerprint(result ?? node.body, inner)}`;
  }
  const children: string[] = [];
  node.forEachChild((child) => void children.push(print(child)));
  const isUnordered =
    ts.isObjectLiteralExpression(node) ||
    ts.isUnionTypeNode(node) ||
    isComparison(node) ||
    (ts.isCallExpression(node) && children[0] === "oneOf") ||
    (ts.isArrayLiteralExpression(node) && node.elements.every(ts.isStringLiteralLike));
  const operator = ts.isPrefixUnaryExpression(node) ? node.operator : "";
  const text = ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node) ? node.text : "";
  return `${node.kind}${operator}(${(isUnordered ? children.sort() : children).join()}${text})`;
}

/** `Line.fromDict` for `(value) => Line.fromDict(value)`. */
function forwardedMethod(node: ts.Node): ts.Expression | undefined {
  if (!ts.isArrowFunction(node)) return undefined;
  const result = resultOf(node.body);
  if (!result || !ts.isCallExpression(result) || !isAccess(result.expression)) return undefined;
  const [taken, given] = [node.parameters.map(({ name }) => name), result.arguments].map(([only, second]) =>
    only && !second && ts.isIdentifier(only) ? only.text : undefined,
  );
  const isForwarded = taken !== undefined && taken === given && accessedName(result.expression) === "fromDict";
  return isForwarded ? result.expression : undefined;
}

/** The call in `{ run(); }` or `{ run(); return; }`, which is what a linter makes of returning a void result. */
function effectOf(node: ts.Node): ts.Expression | undefined {
  const [first, second, third] = ts.isBlock(node) ? node.statements : [];
  const isAll = !second || (!third && ts.isReturnStatement(second) && !second.expression);
  return first && isAll && ts.isExpressionStatement(first) ? first.expression : undefined;
}

/** `a === b`, which means the same the other way round. */
export function isComparison(node: ts.Node): node is ts.BinaryExpression {
  const operator = ts.isBinaryExpression(node) ? ts.tokenToString(node.operatorToken.kind) : undefined;
  return ["===", "!==", "==", "!="].includes(operator ?? "");
}

/** What the body of a function gives, if that is all it does: `x` or `{ return x; }`. */
export function resultOf(body: ts.ConciseBody): ts.Expression | undefined {
  if (!ts.isBlock(body)) return body;
  const [only, second] = body.statements;
  return only && !second && ts.isReturnStatement(only) ? only.expression : undefined;
}

/** Whether `code` is the same syntax as `node`, which is an expression or an entry of an object literal. */
export function isPrintOf(node: ts.Expression | ts.ObjectLiteralElementLike, code: Code): boolean {
  const text = render([code], "", "", Infinity);
  if (text === node.getText()) return true;
  const isEntry = ts.isObjectLiteralElementLike(node);
  const { fileName } = node.getSourceFile();
  const source = ts.createSourceFile(fileName, `({ ${isEntry ? "" : "_: "}${text} })`, ts.ScriptTarget.Latest);
  const [entry] = findAll(source, ts.isObjectLiteralExpression)[0]?.properties ?? [];
  return entry !== undefined && fingerprint(entry) === (isEntry ? "" : "_:") + fingerprint(node);
}
