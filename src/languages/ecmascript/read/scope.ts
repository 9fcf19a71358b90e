import ts from "typescript";
import { findAll } from "./syntax";

/** Each name that `source` declares or imports at its top level, with a node that does so. */
export function topLevelNames(source: ts.SourceFile): Map<string, ts.Node> {
  const names = new Map<string, ts.Node>();
  for (const statement of source.statements) {
    for (const name of namesDeclaredBy(statement)) names.set(name.text, name.parent);
  }
  for (const [, name = ""] of source.text.matchAll(
    /@(?:typedef|callback)\s+(?:\{[^@]*?\}\s+)?([\p{ID_Continue}$]+)/gu,
  )) {
    if (!names.has(name)) names.set(name, source);
  }
  return names;
}

export function namesDeclaredBy(statement: ts.Statement): ts.Identifier[] {
  if (ts.isImportDeclaration(statement)) {
    const { name, namedBindings } = statement.importClause ?? {};
    const bound = !namedBindings ? [] : ts.isNamespaceImport(namedBindings) ? [namedBindings] : namedBindings.elements;
    return [...(name ? [name] : []), ...bound.map((binding) => binding.name)];
  }
  if (ts.isVariableStatement(statement)) {
    return statement.declarationList.declarations.flatMap(({ name }) => boundNames(name));
  }
  if (ts.isExportDeclaration(statement)) {
    const clause = statement.exportClause;
    const exported = !clause ? [] : ts.isNamedExports(clause) ? clause.elements : [clause];
    // `export { A } from` binds nothing, but a class A would be a second export of that name.
    return exported
      .filter((item) => statement.moduleSpecifier ?? ("propertyName" in item && item.propertyName))
      .map(({ name }) => name)
      .filter(ts.isIdentifier);
  }
  const { name } = statement as ts.DeclarationStatement;
  return name && ts.isIdentifier(name) ? [name] : [];
}

function boundNames(name: ts.BindingName): ts.Identifier[] {
  if (ts.isIdentifier(name)) return [name];
  return name.elements.flatMap((element) => (ts.isBindingElement(element) ? boundNames(element.name) : []));
}

/** The names that the code under `root` refers to, leaving out those of properties and declarations. */
export function referencedNames(root: ts.Node): Set<string> {
  const references = findAll(root, ts.isIdentifier).filter(
    (name) =>
      (name.parent as ts.NamedDeclaration).name !== name ||
      ts.isShorthandPropertyAssignment(name.parent) ||
      ts.isExportSpecifier(name.parent),
  );
  return new Set(references.map((name) => name.text));
}
