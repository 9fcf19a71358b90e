// Types as they are written, for what needs no checker.
import ts from "typescript";
import { type ClassNode, constructorOf, isStatic } from "./find";
import { nameText } from "./syntax";

/** The fields of a class with their declared types, from the syntax alone. */
export function typedFields(node: ClassNode): { name: string; declaration: ts.Declaration; type: ts.TypeNode }[] {
  const parameters =
    constructorOf(node)?.parameters.filter((each) => ts.isParameterPropertyDeclaration(each, each.parent)) ?? [];
  const properties = node.members
    .filter(ts.isPropertyDeclaration)
    .filter((each) => !isStatic(each) && !each.initializer);
  return [...properties, ...parameters].flatMap((declaration) => {
    const [name, type] = [nameText(declaration.name), typeNodeOf(declaration)];
    return name !== undefined && type ? [{ name, declaration, type }] : [];
  });
}

export function hasAnnotation(
  node: ts.Node,
): node is ts.PropertyDeclaration | ts.PropertySignature | ts.ParameterDeclaration {
  return ts.isPropertyDeclaration(node) || ts.isPropertySignature(node) || ts.isParameter(node);
}

/** From the annotation, or from JSDoc. */
export function typeNodeOf(declaration: ts.Declaration): ts.TypeNode | undefined {
  return (
    (hasAnnotation(declaration) ? declaration.type : undefined) ??
    (ts.isJSDocPropertyLikeTag(declaration) ? declaration.typeExpression?.type : ts.getJSDocType(declaration))
  );
}

export function alternativesIn(type: ts.TypeNode): readonly ts.TypeNode[] {
  return ts.isUnionTypeNode(type) ? type.types : [type];
}
