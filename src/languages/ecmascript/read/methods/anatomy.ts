// The parts of a method in the shape that the printer gives it, whatever has been added around them since.
import ts from "typescript";
import { ownAccesses } from "../changes";
import { accessedName, findAll, isAccess, nameText, unwrap } from "../syntax";
import { bare, conditionalEntry, helperCalled, keyRead, testedForPresence } from "./vocabulary";

export type Method = ts.MethodDeclaration & { body: ts.Block };

export function isMethod(node: ts.Node | undefined): node is Method {
  return node !== undefined && ts.isMethodDeclaration(node) && node.body !== undefined;
}

/** The one variable that a statement declares. */
export function declaredBy(statement: ts.Node): ts.VariableDeclaration | undefined {
  const [declaration, second] = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  return second ? undefined : declaration;
}

/** `const dict = asDict(value)`, or the bare call in a class with no fields. */
export function isDictStatement(statement: ts.Statement): boolean {
  const declaration = declaredBy(statement);
  const call =
    declaration?.name.getText() === "dict"
      ? declaration.initializer
      : ts.isExpressionStatement(statement)
        ? statement.expression
        : undefined;
  return helperCalled(call) === "asDict";
}

export interface Creation {
  /** `new A(…)`, or `Object.create(A.prototype)`. */
  call: ts.NewExpression | ts.CallExpression;
  /** The statement of the method that holds it. */
  statement: ts.Statement;
  /** It is all that the statement returns, or all that it puts in `variable`. */
  isPlain: boolean;
  variable: string | undefined;
}

export function creationIn({ body }: Method, className: string): Creation | undefined {
  const creates = (node: ts.Node): node is ts.NewExpression | ts.CallExpression =>
    ts.isNewExpression(node)
      ? [className, "this"].includes(node.expression.getText())
      : ts.isCallExpression(node) && /Object\.create\(\s*[^)]+\.prototype,?\s*\)$/.test(node.getText());
  for (const statement of body.statements.toReversed()) {
    const [call] = findAll(statement, creates, (node) => !ts.isFunctionLike(node));
    if (!call) continue;
    const declaration = declaredBy(statement);
    const value = ts.isReturnStatement(statement) ? statement.expression : declaration?.initializer;
    return {
      call,
      statement,
      isPlain: value !== undefined && unwrap(value) === call,
      variable: declaration?.name.getText(),
    };
  }
  return undefined;
}

export interface Assignment {
  field: string;
  value: ts.Expression;
}

/** `object.field = value` or `Object.assign(object, { field: value })`, perhaps behind a test for presence. */
export function assignmentIn(statement: ts.Statement, object: string | undefined): Assignment | undefined {
  if (ts.isIfStatement(statement)) {
    return !statement.elseStatement && testedForPresence(statement.expression)
      ? assignmentIn(statement.thenStatement, object)
      : undefined;
  }
  if (ts.isBlock(statement)) {
    return statement.statements.length === 1 && statement.statements[0]
      ? assignmentIn(statement.statements[0], object)
      : undefined;
  }
  const node = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  if (node && ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.EqualsToken) {
    const field =
      isAccess(node.left) && node.left.expression.getText() === object ? accessedName(node.left) : undefined;
    return field === undefined ? undefined : { field, value: node.right };
  }
  const [target, literal] =
    node && ts.isCallExpression(node) && node.expression.getText().endsWith("Object.assign") ? node.arguments : [];
  const [property, second] =
    literal && target?.getText() === object && ts.isObjectLiteralExpression(literal) ? literal.properties : [];
  const field = nameText(property?.name);
  return property && !second && ts.isPropertyAssignment(property) && field !== undefined
    ? { field, value: property.initializer }
    : undefined;
}

/** The keys of `dict` that `node` reads, itself or through the method's variables. */
export function keysRead(node: ts.Node, seen = new Set<ts.Node>()): string[] {
  const variables =
    ts.findAncestor(node, isMethod)?.body.statements.flatMap((statement) => declaredBy(statement) ?? []) ?? [];
  // An inner function with a parameter `dict` reads another object.
  const sameDict = (inner: ts.Node): boolean =>
    !ts.isFunctionLike(inner) || !inner.parameters.some(({ name }) => name.getText() === "dict");
  const keys = findAll(node, ts.isExpression, sameDict).flatMap((inner) => {
    const isName = ts.isIdentifier(inner) && !(ts.isPropertyAssignment(inner.parent) && inner.parent.name === inner);
    const variable = isName ? variables.find(({ name }) => name.getText() === inner.text) : undefined;
    if (!variable?.initializer || seen.has(variable)) return keyRead(inner) ?? [];
    return keysRead(variable.initializer, seen.add(variable));
  });
  return [...new Set(keys)];
}

/** The object literal that toDict returns, directly, through a variable or through one call. */
export function dictLiteralIn({ body }: Method): ts.ObjectLiteralExpression | undefined {
  const returned = body.statements.findLast(ts.isReturnStatement)?.expression;
  let node = returned && unwrap(returned);
  if (node && ts.isCallExpression(node)) [node] = node.arguments;
  const name = node && ts.isIdentifier(node) ? node.text : undefined;
  if (name !== undefined) {
    node = body.statements.map(declaredBy).find((declaration) => declaration?.name.getText() === name)?.initializer;
  }
  return node && ts.isObjectLiteralExpression(node) ? node : undefined;
}

export interface Entry {
  node: ts.ObjectLiteralElementLike;
  key: string | undefined;
  /** The value under the key. A plain spread has what it spreads. */
  value: ts.Expression | undefined;
  /** Whether the entry has one of the printer's forms, apart from its value. */
  isRegular: boolean;
  isConditional: boolean;
  /** The members of `this` that it reads. */
  members: string[];
}

export function entryOf(node: ts.ObjectLiteralElementLike): Entry {
  const members = [...new Set(ownAccesses(node).flatMap((access) => accessedName(access) ?? []))];
  const conditional = conditionalEntry(node);
  const property = conditional?.property ?? node;
  if (!ts.isSpreadAssignment(property)) {
    const value = ts.isPropertyAssignment(property)
      ? property.initializer
      : ts.isShorthandPropertyAssignment(property)
        ? property.name
        : undefined;
    return {
      node,
      key: nameText(property.name),
      value,
      isRegular: true,
      isConditional: conditional !== undefined,
      members,
    };
  }
  // A condition of the user's own: `...(this.note ? { note: this.note } : {})`.
  const inner = findAll(property, ts.isPropertyAssignment, (child) => !ts.isPropertyAssignment(child));
  const key = inner.length === 1 ? nameText(inner[0]?.name) : undefined;
  return {
    node,
    key,
    value: inner[0]?.initializer ?? bare(property.expression),
    isRegular: key === undefined,
    isConditional: true,
    members,
  };
}

/** A text that is equal for code which differs only in layout, quotes, brackets, or the names of callback parameters. */
export function fingerprint(node: ts.Node, names = new Map<string, string>()): string {
  const print = (child: ts.Node): string => fingerprint(child, names);
  if (ts.isParenthesizedExpression(node)) return print(node.expression);
  if (ts.isParenthesizedTypeNode(node)) return print(node.type);
  if (ts.isBlock(node) && node.statements.length === 1) return node.statements.map(print).join();
  if (ts.isIdentifier(node)) return names.get(node.text) ?? node.text;
  if (ts.isStringLiteralLike(node)) return JSON.stringify(node.text);
  if (ts.isNumericLiteral(node)) return String(Number(node.text));
  if (isAccess(node) && accessedName(node) !== undefined) {
    return `${print(node.expression)}${node.questionDotToken ? "?" : ""}.${accessedName(node) ?? ""}`;
  }
  if (ts.isPropertyAssignment(node)) return `${nameText(node.name) ?? print(node.name)}:${print(node.initializer)}`;
  if (ts.isShorthandPropertyAssignment(node)) return `${node.name.text}:${print(node.name)}`;
  if (ts.isArrowFunction(node)) {
    const parameters = node.parameters.flatMap(({ name }) => findAll(name, ts.isIdentifier));
    const inner = new Map([
      ...names,
      ...parameters.map(({ text }, index): [string, string] => [text, `$${names.size + index}`]),
    ]);
    return `(${parameters.length})=>${fingerprint(node.body, inner)}`;
  }
  const children: string[] = [];
  node.forEachChild((child) => void children.push(print(child)));
  const isUnordered =
    ts.isObjectLiteralExpression(node) ||
    ts.isUnionTypeNode(node) ||
    helperCalled(node) === "oneOf" ||
    (ts.isArrayLiteralExpression(node) && node.elements.every(ts.isStringLiteralLike));
  const operator = ts.isPrefixUnaryExpression(node) ? node.operator : "";
  return `${node.kind}${operator}(${(isUnordered ? children.sort() : children).join()}${children.length === 0 && ts.isLiteralExpression(node) ? node.text : ""})`;
}
