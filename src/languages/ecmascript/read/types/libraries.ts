// Finds a type in the table of library types.
import ts from "typescript";
import type { Type } from "../../../../model/types";
import { jsonFormOf, LIBRARY_TYPES } from "../../print/library-types";
import { isForeign, packageOf } from "../source-files";
import type { CodeSite } from "./type-code";

export function readLibraryType({ project, names, scope }: CodeSite, type: ts.Type): Type | undefined {
  const symbol = type.getSymbol();
  const declaration = symbol?.declarations?.[0];
  if (!symbol || !declaration || type.getConstructSignatures().length > 0) return undefined;
  const { fileName } = declaration.getSourceFile();
  if (!isForeign(fileName)) return undefined;

  const namespace = namespaceOf(project.checker, declaration);
  const name = namespace ? `${namespace.name}.${symbol.name}` : symbol.name;
  // A plugin adds declarations of its own.
  const packages = symbol.declarations?.map((each) => packageOf(each.getSourceFile().fileName));
  const [row, library] =
    Object.entries(LIBRARY_TYPES).find(
      ([, each]) => each.names.test(name) && (!each.package || packages?.includes(each.package)),
    ) ?? [];
  if (!library) return undefined;

  const root = names.of(namespace ?? symbol, "value", scope);
  const code =
    namespace && !library.guard ? names.spell(() => `${names.of(namespace, "value", scope)}.${symbol.name}`) : root;
  return { kind: "wrapped", name: code, row, base: jsonFormOf(library), isLate: true };
}

function namespaceOf(checker: ts.TypeChecker, declaration: ts.Node): ts.Symbol | undefined {
  const holder = ts.findAncestor(declaration, ts.isModuleDeclaration);
  const isNamed = holder && ts.isIdentifier(holder.name) && !(holder.flags & ts.NodeFlags.GlobalAugmentation);
  return isNamed ? checker.getSymbolAtLocation(holder.name) : undefined;
}
