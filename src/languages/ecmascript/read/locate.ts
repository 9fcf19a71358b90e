import ts from "typescript";
import type { Span } from "../../../model/text-edit";
import type { Target } from "../../language";
import { classesIn, classNameOf } from "./find";
import { findAll, nameText, spanOf } from "./syntax";

export function locate(source: ts.SourceFile, { name, method, member = method }: Target): Span[] {
  if (member === undefined) {
    const mentions = mentionsOf(source, name);
    const isDeclared = ({ parent }: ts.Node): boolean =>
      ts.isClassDeclaration(parent) ||
      ts.isInterfaceDeclaration(parent) ||
      ts.isTypeAliasDeclaration(parent) ||
      ts.isVariableDeclaration(parent) ||
      ts.isJSDocTypedefTag(parent);
    return mentions.sort((a, b) => Number(isDeclared(b)) - Number(isDeclared(a))).map(spanOf);
  }
  const owner =
    classesIn(source).find((node) => classNameOf(node) === name) ??
    source.statements.filter(ts.isInterfaceDeclaration).find((node) => node.name.text === name) ??
    findAll(source, ts.isVariableDeclaration).find((node) => node.name.getText() === name);
  const declarations = owner ? findAll(owner, isMember, (node) => !ts.isBlock(node)) : [];
  const found = declarations.find((node) => nameText(node.name) === member)?.name;
  return found ? [spanOf(found)] : locate(source, { name }).slice(0, 1);
}

function isMember(node: ts.Node): node is ts.NamedDeclaration {
  return (
    ts.isClassElement(node) ||
    ts.isTypeElement(node) ||
    ts.isPropertyAssignment(node) ||
    ts.isParameterPropertyDeclaration(node, node.parent)
  );
}

/** Where code or JSDoc names a top-level declaration. A property of the same name is something else. */
export function mentionsOf(root: ts.Node, name: string): ts.Identifier[] {
  if (!ts.isIdentifier(root)) {
    const holdsName = (child: ts.Node): boolean => child.getFullText().includes(name);
    return [
      ...new Set(
        root
          .getChildren()
          .filter(holdsName)
          .flatMap((child) => mentionsOf(child, name)),
      ),
    ];
  }
  const { parent } = root;
  const isProperty = ts.isPropertyAccessExpression(parent) || ts.isPropertyAssignment(parent) || isMember(parent);
  return root.text === name && !(isProperty && parent.name === root) ? [root] : [];
}
