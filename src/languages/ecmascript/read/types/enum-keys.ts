// The records whose keys are all the values of an enum.
import ts from "typescript";
import { ifItHasJsonForm } from "../../../../fields/refusals";
import { OBJECT_MEMBERS } from "../../../../model/words";
import { findAll } from "../syntax";
import { type CodeSite, enumerationOf } from "./type-code";

/** `Hue` for `Record<Hue, T>`, `Partial<Record<Hue, T>>` and `{ [K in Hue]: T }`, under any alias. */
export function keyEnumOf(site: CodeSite, type: ts.Type): string | undefined {
  const { checker } = site.project;
  if (!(type.flags & ts.TypeFlags.Object && (type as ts.ObjectType).objectFlags & ts.ObjectFlags.Mapped)) {
    return undefined;
  }
  const properties = checker.getPropertiesOfType(type);
  const keys = new Set(properties.map(({ name }) => name));
  const isUniform =
    new Set(properties.map((property) => checker.getTypeOfSymbol(property))).size === 1 &&
    new Set(properties.map(({ flags }) => flags & ts.SymbolFlags.Optional)).size === 1;
  // A loop would find a key such as "constructor" in every dict.
  if (!isUniform || [...keys].some((key) => OBJECT_MEMBERS.has(key))) return undefined;
  const isKey = (part: ts.Type): boolean =>
    (part.isStringLiteral() || part.isNumberLiteral()) && keys.has(String(part.value));
  const found = typesBehind(checker, type).find(
    (each) =>
      each.flags & ts.TypeFlags.EnumLiteral &&
      each.isUnion() &&
      each.types.length === keys.size &&
      each.types.every(isKey),
  );
  return found && ifItHasJsonForm(() => enumerationOf(site, found.symbol)?.name);
}

/** The checker does not tell what a mapped type maps, so these are all the types that it is written with. */
function typesBehind(checker: ts.TypeChecker, type: ts.Type): ts.Type[] {
  const found = new Set([type]);
  const entered = new Set<ts.Node>();
  for (const { aliasSymbol, aliasTypeArguments = [], symbol } of found) {
    const declarations = [aliasSymbol, symbol as ts.Symbol | undefined].flatMap((each) => each?.declarations ?? []);
    for (const argument of aliasTypeArguments) found.add(argument);
    for (const node of declarations) {
      if (entered.has(node) || !(ts.isTypeAliasDeclaration(node) || ts.isMappedTypeNode(node))) continue;
      entered.add(node);
      for (const reference of findAll(node, ts.isTypeReferenceNode)) found.add(checker.getTypeFromTypeNode(reference));
    }
  }
  return [...found];
}
