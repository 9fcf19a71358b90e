// The value of a configuration file, where that can be had without running it.
import ts from "typescript";
import { nameText, unwrap } from "../syntax";

/** Gives undefined for a file that is broken, or that is a program and more than data. */
export async function dataIn(file: string, text: string): Promise<unknown> {
  if (/\.[cm]?[jt]s$/.test(file)) return exportedData(file, text);
  if (/\.json[5c]?$/.test(file)) return exportedData("data.js", `export default ${text}`);
  if (file.endsWith(".toml")) {
    const { parse, TomlError } = await import("smol-toml");
    try {
      return parse(text);
    } catch (error) {
      if (error instanceof TomlError) return undefined;
      throw error;
    }
  }
  const document = (await import("yaml")).parseDocument(text);
  return document.errors.length > 0 ? undefined : (document.toJS() ?? {});
}

/** Any other statement might change the export, so only constants and types may stand beside it. */
function exportedData(file: string, text: string): unknown {
  const constants = new Map<string, unknown>();
  let exported: unknown;
  for (const statement of ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true).statements) {
    const value = exportedBy(statement);
    if (value) exported = literalValue(value, constants);
    else if (ts.isVariableStatement(statement)) {
      for (const { name, initializer } of statement.declarationList.declarations) {
        const constant = initializer && literalValue(initializer, constants);
        if (constant === undefined) return undefined;
        constants.set(name.getText(), constant);
      }
    } else if (!isInert(statement)) return undefined;
  }
  return exported;
}

function exportedBy(statement: ts.Statement): ts.Expression | undefined {
  if (ts.isExportAssignment(statement)) return statement.expression;
  const assignment = ts.isExpressionStatement(statement) ? statement.expression : undefined;
  const isExport = assignment && ts.isBinaryExpression(assignment) && assignment.left.getText() === "module.exports";
  return isExport ? assignment.right : undefined;
}

/** What an import binds is no constant here, so a value that uses it is not read. */
function isInert(statement: ts.Statement): boolean {
  const isDirective = ts.isExpressionStatement(statement) && ts.isStringLiteral(statement.expression);
  return isDirective || ts.isImportDeclaration(statement) || ts.isEmptyStatement(statement);
}

function literalValue(wrapped: ts.Expression, constants: ReadonlyMap<string, unknown>): unknown {
  const node = unwrap(wrapped);
  if (ts.isStringLiteralLike(node)) return node.text;
  if (ts.isNumericLiteral(node)) return Number(node.text);
  if (ts.isIdentifier(node)) return node.text === "Infinity" ? Infinity : constants.get(node.text);
  if (ts.isArrayLiteralExpression(node)) {
    const items = node.elements.map((element) => literalValue(element, constants));
    return items.includes(undefined) ? undefined : items;
  }
  if (!ts.isObjectLiteralExpression(node)) return KEYWORDS.get(node.kind);
  const entries = node.properties.map((property) => {
    const shorthand = ts.isShorthandPropertyAssignment(property) ? property.name : undefined;
    const value = ts.isPropertyAssignment(property) ? property.initializer : shorthand;
    return [nameText(property.name), value && literalValue(value, constants)] as const;
  });
  return entries.some((entry) => entry.includes(undefined)) ? undefined : Object.fromEntries(entries);
}

const KEYWORDS = new Map<ts.SyntaxKind, unknown>([
  [ts.SyntaxKind.TrueKeyword, true],
  [ts.SyntaxKind.FalseKeyword, false],
  [ts.SyntaxKind.NullKeyword, null],
]);
