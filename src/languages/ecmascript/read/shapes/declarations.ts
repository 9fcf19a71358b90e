// Finds the interfaces and type aliases that may become classes, from the syntax alone.
import path from "pathe";
import ts from "typescript";
import { cannotConvert, JsonClassError, listed } from "../../../../model/errors";
import { namesDeclaredBy } from "../scope";
import { hasModifier } from "../syntax";

export type TypeDeclaration = ts.InterfaceDeclaration | ts.TypeAliasDeclaration;

export function isTypeDeclaration(node: ts.Node): node is TypeDeclaration {
  return ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
}

/** The built-in generic types that are plainly no object with fixed keys. */
const COLLECTIONS = /^(?:(?:Readonly)?(?:Array|Map|Set)|Promise|Date)$/;

/** Those worth a lightbulb. Only the checker can tell what a reference leads to, so some are refused later. */
export function convertibleTypes(source: ts.SourceFile): TypeDeclaration[] {
  if (source.isDeclarationFile) return [];
  const others = source.statements.filter((node) => !isTypeDeclaration(node));
  const values = new Set(others.flatMap(namesDeclaredBy).map(({ text }) => text));
  return source.statements
    .filter(isTypeDeclaration)
    .filter((node) => !values.has(node.name.text) && !hasModifier(node, ts.SyntaxKind.DeclareKeyword))
    .filter((node) =>
      ts.isInterfaceDeclaration(node)
        ? node.members.every(isData) && (node.members.length > 0 || node.heritageClauses !== undefined)
        : mayBeObject(node.type),
    );
}

function isData(member: ts.TypeElement): boolean {
  return ts.isPropertySignature(member) ? !(member.type && ts.isFunctionTypeNode(member.type)) : ts.isAccessor(member);
}

function mayBeObject(type: ts.TypeNode): boolean {
  if (ts.isParenthesizedTypeNode(type)) return mayBeObject(type.type);
  if (ts.isUnionTypeNode(type) || ts.isIntersectionTypeNode(type)) return type.types.every(mayBeObject);
  if (ts.isTypeLiteralNode(type)) return type.members.length > 0 && type.members.every(isData);
  if (!ts.isTypeReferenceNode(type)) return ts.isMappedTypeNode(type) || ts.isTypeQueryNode(type);
  const isMap = type.typeName.getText() === "Record" && type.typeArguments?.[0]?.kind === ts.SyntaxKind.StringKeyword;
  return !isMap && !COLLECTIONS.test(type.typeName.getText());
}

export function findType(source: ts.SourceFile, name: string): TypeDeclaration {
  const file = path.basename(source.fileName);
  if (source.isDeclarationFile) {
    throw cannotConvert(name, `${file} is a declaration file, which holds no code`, "Move the type to a .ts file.");
  }
  const found = source.statements.filter(isTypeDeclaration).find((node) => node.name.text === name);
  if (found) return found;
  const names = [...new Set(convertibleTypes(source).map((node) => node.name.text))];
  const rest = names.length > 0 ? ` It has ${listed(names, "and", 50)}.` : "";
  throw new JsonClassError(`${file} has no interface or type alias ${name} at its top level.${rest}`);
}
