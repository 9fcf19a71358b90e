// The type aliases and typedefs for listed values, and for unions of classes.
import ts from "typescript";
import type { NamedType } from "../../../model/named-type";
import { classDeclaring, declaredSymbol } from "./lineage";
import type { Project } from "./service";
import { isForeign } from "./source-files";
import { findAll } from "./syntax";
import { unionParts } from "./types/union-parts";

export type AliasDeclaration = ts.TypeAliasDeclaration | ts.JSDocTypedefTag;

export function isAliasDeclaration(node: ts.Node): node is AliasDeclaration {
  return ts.isTypeAliasDeclaration(node) || ts.isJSDocTypedefTag(node);
}

/** Those that a file declares or imports. */
export function namedTypesIn({ checker }: Project, source: ts.SourceFile): NamedType[] {
  const { TypeAlias, Alias } = ts.SymbolFlags;
  return checker.getSymbolsInScope(source.endOfFileToken, TypeAlias | Alias).flatMap((local) => {
    const symbol = local.declarations?.[0]?.getSourceFile() === source ? declaredSymbol(checker, local) : undefined;
    const declaration = symbol?.declarations?.find(isAliasDeclaration);
    const home = declaration?.getSourceFile();
    if (!symbol || !declaration || !home || home.isDeclarationFile || isForeign(home.fileName)) return [];
    const parts = unionParts(checker.getDeclaredTypeOfSymbol(symbol));
    const values = parts.flatMap((part) =>
      (part.isStringLiteral() || part.isNumberLiteral()) && !(part.flags & ts.TypeFlags.EnumLiteral) ? part.value : [],
    );
    const classes = inWrittenOrder(checker, declaration, parts).flatMap((part) => classDeclaring(part) ?? []);
    const named = { name: local.name, declared: { file: home.fileName, name: symbol.name }, values, classes };
    return parts.length === values.length || parts.length === classes.length ? [named] : [];
  });
}

/** The checker has an order of its own. */
function inWrittenOrder(checker: ts.TypeChecker, alias: AliasDeclaration, parts: readonly ts.Type[]): ts.Type[] {
  const written = findAll(alias, ts.isTypeReferenceNode).flatMap((node) =>
    unionParts(checker.getTypeFromTypeNode(node)),
  );
  return parts.toSorted((a, b) => written.indexOf(a) - written.indexOf(b));
}

export function aliasNamed({ checker }: Project, source: ts.SourceFile, name: string): AliasDeclaration | undefined {
  const local = checker.resolveName(name, source.endOfFileToken, ts.SymbolFlags.TypeAlias, true);
  const declaration = local && declaredSymbol(checker, local).declarations?.find(isAliasDeclaration);
  return declaration?.getSourceFile() === source ? declaration : undefined;
}

/** The names in a type, and in the aliases of the same file behind those. */
export function namesWithin(project: Project, type: ts.TypeNode): string[] {
  const names = new Set(namesIn(type));
  for (const name of names) {
    const alias = aliasNamed(project, type.getSourceFile(), name);
    for (const inner of namesIn(alias && definitionOf(alias))) names.add(inner);
  }
  return [...names];
}

export function definitionOf(alias: AliasDeclaration): ts.TypeNode | undefined {
  if (ts.isTypeAliasDeclaration(alias)) return alias.type;
  return alias.typeExpression && ts.isJSDocTypeExpression(alias.typeExpression) ? alias.typeExpression.type : undefined;
}

export function namesIn(type: ts.Node | undefined): string[] {
  return type ? findAll(type, ts.isTypeReferenceNode).map(({ typeName }) => typeName.getText()) : [];
}
