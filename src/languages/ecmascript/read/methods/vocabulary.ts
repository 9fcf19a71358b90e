// Generated code carries no marker. It is known by using only the few forms that the printer has: what uses any other
// is the user's own, and is kept.
import ts from "typescript";
import { type HelperName, helperNamed } from "../../print/helper-names";
import { accessedName, isAccess } from "../syntax";

const Kind = ts.SyntaxKind;
const WRITE_METHODS = new Set(["map", "toDict", "toJSON", "toISOString", "toString"]);
const WRITE_FUNCTIONS = /^(?:globalThis\.)?(?:Array\.from|Array\.isArray|Object\.fromEntries)$/;

export function bare(node: ts.Expression): ts.Expression {
  return ts.isParenthesizedExpression(node) ? bare(node.expression) : node;
}

export function helperCalled(node: ts.Node | undefined): HelperName | undefined {
  return node && ts.isCallExpression(node) && ts.isIdentifier(node.expression)
    ? helperNamed(node.expression.text)
    : undefined;
}

/** The key in `dict["key"]`, `dict.key` or `ownValue(dict, "key")`. */
export function keyRead(node: ts.Node): string | undefined {
  if (isAccess(node)) {
    return ts.isIdentifier(node.expression) && node.expression.text === "dict" ? accessedName(node) : undefined;
  }
  const [dict, key] = ts.isCallExpression(node) && helperCalled(node) === "ownValue" ? node.arguments : [];
  return dict?.getText() === "dict" && key && ts.isStringLiteralLike(key) ? key.text : undefined;
}

/** The parts of `...(value !== undefined && { key: … })`. */
export function conditionalEntry(node: ts.Node): { value: ts.Expression; property: ts.PropertyAssignment } | undefined {
  const spread = ts.isSpreadAssignment(node) ? bare(node.expression) : undefined;
  if (!spread || !ts.isBinaryExpression(spread) || spread.operatorToken.kind !== Kind.AmpersandAmpersandToken) {
    return undefined;
  }
  const [value, literal] = [testedForPresence(spread.left) ?? keyTestedForNull(spread.left), bare(spread.right)];
  const [property, second] = ts.isObjectLiteralExpression(literal) ? literal.properties : [];
  return value && property && !second && ts.isPropertyAssignment(property) ? { value, property } : undefined;
}

/** `value` in `value !== undefined`. */
export function testedForPresence(wrapped: ts.Expression): ts.Expression | undefined {
  const node = bare(wrapped);
  const isTest = ts.isBinaryExpression(node) && node.operatorToken.kind === Kind.ExclamationEqualsEqualsToken;
  return isTest && node.right.getText() === "undefined" ? node.left : undefined;
}

/** `dict["key"]` in `dict["key"] != null`, which guards an option that takes neither null nor undefined. */
function keyTestedForNull(wrapped: ts.Expression): ts.Expression | undefined {
  const node = bare(wrapped);
  const isTest = ts.isBinaryExpression(node) && node.operatorToken.kind === Kind.ExclamationEqualsToken;
  return isTest && node.right.kind === Kind.NullKeyword && keyRead(node.left) !== undefined ? node.left : undefined;
}

function isGeneratedObject(node: ts.ObjectLiteralExpression, isGenerated: (value: ts.Expression) => boolean): boolean {
  return node.properties.every((property) => {
    const entry = conditionalEntry(property)?.property ?? property;
    if (ts.isSpreadAssignment(entry)) return node.properties.length === 1 && isPath(entry.expression);
    return ts.isPropertyAssignment(entry) && isGenerated(entry.initializer);
  });
}

/** A variable, `this`, or a member of one. */
function isPath(node: ts.Expression): boolean {
  if (ts.isElementAccessExpression(node)) {
    return ts.isLiteralExpression(node.argumentExpression) && isPath(node.expression);
  }
  return ts.isPropertyAccessExpression(node)
    ? isPath(node.expression)
    : ts.isIdentifier(node) || node.kind === Kind.ThisKeyword;
}

export function isGeneratedRead(wrapped: ts.Expression): boolean {
  const node = bare(wrapped);
  if (keyRead(node) !== undefined) return true;
  if (ts.isIdentifier(node)) {
    return helperNamed(node.text) !== undefined || /^(?:value|dict|undefined)$/.test(node.text) || isConverter(node);
  }
  if (ts.isPropertyAccessExpression(node)) return /^from(?:Dict|JSON)$/.test(node.name.text);
  if (ts.isAsExpression(node)) return keyRead(bare(node.expression)) === undefined && isGeneratedRead(node.expression);
  if (ts.isArrowFunction(node)) return !ts.isBlock(node.body) && isGeneratedRead(node.body);
  if (ts.isObjectLiteralExpression(node)) return isGeneratedObject(node, isGeneratedRead);
  if (ts.isBinaryExpression(node)) {
    return (
      node.operatorToken.kind === Kind.QuestionQuestionToken &&
      node.right.getText() === "undefined" &&
      isGeneratedRead(node.left)
    );
  }
  const isPart = (part: ts.Expression): boolean =>
    ts.isStringLiteralLike(part) || ts.isNumericLiteral(part) || isGeneratedRead(part);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every(isPart);
  if (!ts.isCallExpression(node)) return false;
  if (helperCalled(node) === "oneOf") return true;
  // The printer reads a nested object through asField, never as `Line.fromDict(dict["line"])`.
  const isDirect = !helperCalled(node) && node.arguments.some((argument) => keyRead(argument) !== undefined);
  return !isDirect && isGeneratedRead(node.expression) && node.arguments.every(isPart);
}

/** `readT` for a type parameter, or `readTree` for a recursive type. The user's own live outside the method. */
function isConverter(name: ts.Identifier): boolean {
  const method = ts.findAncestor(name, ts.isMethodDeclaration);
  const declared = [
    ...(method?.parameters ?? []),
    ...(method?.body?.statements.filter(ts.isFunctionDeclaration) ?? []),
  ];
  return (
    /^(?:read|write)\p{Lu}/u.test(name.text) &&
    declared.some((declaration) => declaration.name?.getText() === name.text)
  );
}

/** `inObject` is for the members of an object type, where `this.stop.at` is how the printer reaches one. */
export function isGeneratedWrite(wrapped: ts.Expression, inObject = false): boolean {
  const node = bare(wrapped);
  const isPart = (part: ts.Expression): boolean => isGeneratedWrite(part, inObject);
  if (node.kind === Kind.NullKeyword || ts.isIdentifier(node)) return true;
  if (isAccess(node)) {
    const isStep =
      inObject ||
      accessedName(node) === "href" ||
      (ts.isElementAccessExpression(node) && ts.isArrayLiteralExpression(node.parent));
    return node.expression.kind === Kind.ThisKeyword || (isStep && isPath(node));
  }
  if (ts.isSpreadElement(node)) return isPart(node.expression);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every((element) => isGeneratedWrite(element, true));
  if (ts.isObjectLiteralExpression(node)) return isGeneratedObject(node, (value) => isGeneratedWrite(value, true));
  if (ts.isArrowFunction(node)) return !ts.isBlock(node.body) && isGeneratedWrite(node.body);
  if (ts.isConditionalExpression(node)) {
    return isTypeTest(node.condition) && isPart(node.whenTrue) && isPart(node.whenFalse);
  }
  if (ts.isBinaryExpression(node)) {
    return (
      node.operatorToken.kind === Kind.QuestionQuestionToken &&
      node.right.kind === Kind.NullKeyword &&
      isPart(node.left) &&
      !(ts.isPropertyAccessExpression(node.left) && !ts.isOptionalChain(node.left))
    );
  }
  if (!ts.isCallExpression(node)) return false;
  const callee = node.expression;
  const isMethod =
    ts.isPropertyAccessExpression(callee) && WRITE_METHODS.has(callee.name.text) && isPart(callee.expression);
  const isFunction = ts.isIdentifier(callee)
    ? helperCalled(node) !== undefined || isConverter(callee)
    : WRITE_FUNCTIONS.test(callee.getText());
  const cutsTuple =
    ts.isPropertyAccessExpression(callee) &&
    callee.name.text === "slice" &&
    ts.isArrayLiteralExpression(callee.expression);
  if (cutsTuple) return isPart(callee.expression);
  const passesFunction = isMethod && node.arguments.some((argument) => !ts.isArrowFunction(argument));
  return (isMethod || isFunction) && !passesFunction && node.arguments.every(isPart);
}

function isTypeTest(wrapped: ts.Expression): boolean {
  const node = bare(wrapped);
  if (ts.isPrefixUnaryExpression(node)) return isTypeTest(node.operand);
  if (ts.isCallExpression(node)) return /is(?:Array|List\d*)$/.test(node.expression.getText());
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  if (kind === Kind.AmpersandAmpersandToken || kind === Kind.BarBarToken) {
    return isTypeTest(node.left) && isTypeTest(node.right);
  }
  return [
    Kind.InstanceOfKeyword,
    Kind.InKeyword,
    Kind.EqualsEqualsEqualsToken,
    Kind.ExclamationEqualsEqualsToken,
  ].includes(kind);
}
