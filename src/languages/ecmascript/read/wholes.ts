// The named unions and the companions of a file, by its syntax alone.
import ts from "typescript";
import { type TopLevel, type Whole, wholesAmong } from "../../wholes";
import { classNameOf, methodNamed } from "./find";
import { definitionOf, isAliasDeclaration, namesIn } from "./named-types";
import { spanOf } from "./syntax";

export function wholesIn(source: ts.SourceFile): Whole[] {
  return wholesAmong({
    classes: source.statements
      .filter(ts.isClassDeclaration)
      .filter((node) => methodNamed(node, "fromDict"))
      .map(classNameOf),
    unions: [...source.statements, source.endOfFileToken].flatMap(unionsAt),
    companions: source.statements.filter(ts.isVariableStatement).flatMap(companionsAt),
  });
}

/** The union that a statement declares, and those in the comments above it. */
function unionsAt(statement: ts.Node): TopLevel["unions"] {
  const tags = statement.getChildren().flatMap((child) => (ts.isJSDoc(child) ? [...(child.tags ?? [])] : []));
  return [...tags, statement].filter(isAliasDeclaration).flatMap((alias) => {
    const written = definitionOf(alias);
    const type = written && ts.isParenthesizedTypeNode(written) ? written.type : written;
    if (!alias.name || !type || !ts.isUnionTypeNode(type) || !type.types.every(isName)) return [];
    const span = spanOf(ts.isJSDocTypedefTag(alias) ? alias.parent : alias);
    return [{ name: alias.name.text, span, header: span, names: namesIn(type) }];
  });
}

function companionsAt(statement: ts.VariableStatement): TopLevel["companions"] {
  return statement.declarationList.declarations.flatMap(({ name, initializer }) => {
    if (!initializer || !ts.isObjectLiteralExpression(initializer)) return [];
    const reader = initializer.properties
      .filter(ts.isMethodDeclaration)
      .find((each) => each.name.getText() === "fromDict");
    const type = reader && (reader.type ?? ts.getJSDocReturnType(reader));
    const header = { start: statement.getStart(), end: initializer.getStart() + 1 };
    return type
      ? [{ name: name.getText(), span: spanOf(statement), header, names: namesIn(type), isBare: isName(type) }]
      : [];
  });
}

function isName(type: ts.TypeNode): boolean {
  return ts.isTypeReferenceNode(type) && !type.typeArguments;
}
