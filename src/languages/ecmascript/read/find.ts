import path from "pathe";
import ts from "typescript";
import type { MethodName, TypeParameter } from "../../../model/classes";
import { JsonClassError, listed } from "../../../model/errors";
import type { Span } from "../../../model/text-edit";
import type { ClassSelector } from "../../codebase";
import { accessedName, findAll, hasModifier, isAccess, nameText } from "./syntax";

export type ClassNode = ts.ClassLikeDeclaration;

/** The search for subclasses asks once for each class, and a file may have hundreds. */
const classesByFile = new WeakMap<ts.SourceFile, ClassNode[]>();

export function classesIn(source: ts.SourceFile): ClassNode[] {
  const classes = classesByFile.get(source) ?? findAll(source, ts.isClassLike);
  classesByFile.set(source, classes);
  return [...classes];
}

/** The node that gives a class the name that other code knows it by. */
function nameNodeOf(node: ClassNode): ts.Node | undefined {
  const { parent } = node;
  if (ts.isVariableDeclaration(parent) || ts.isPropertyAssignment(parent) || ts.isPropertyDeclaration(parent)) {
    return parent.name;
  }
  const target = ts.isBinaryExpression(parent) && isAccess(parent.left) ? parent.left : undefined;
  return (
    node.name ??
    (target && ts.isPropertyAccessExpression(target) && accessedName(target) !== "exports" ? target.name : undefined)
  );
}

export function classNameOf(node: ClassNode): string {
  return nameText(nameNodeOf(node)) ?? (hasModifier(node, ts.SyntaxKind.DefaultKeyword) ? "default" : "(anonymous)");
}

/** The name that a class has inside its own methods: `B` in `const A = class B {}`. */
export function innerNameOf(node: ClassNode): string {
  return node.name?.text ?? classNameOf(node);
}

/** From the first keyword to the opening brace. */
export function headerOf(node: ClassNode): Span {
  const start = ts.getModifiers(node)?.[0]?.getStart() ?? ts.getDecorators(node)?.at(-1)?.end ?? node.getStart();
  return { start, end: node.members.pos };
}

/** Where a finding about the class as a whole is shown. */
export function anchorOf(node: ClassNode): ts.Node {
  return nameNodeOf(node) ?? node.getChildren().find(({ kind }) => kind === ts.SyntaxKind.ClassKeyword) ?? node;
}

export function findClass(source: ts.SourceFile, selector: ClassSelector): ClassNode {
  const classes = classesIn(source);
  const named = classes.filter((node) => classNameOf(node) === selector || node.name?.text === selector);
  const found =
    typeof selector === "number" ? classes[selector] : (named.find((node) => node.parent === source) ?? named[0]);
  if (found) return found;
  const names = [...new Set(classes.map(classNameOf))];
  const rest = names.length > 0 ? `Its classes are ${listed(names, "and", 50)}.` : "It declares no class.";
  throw new JsonClassError(`${path.basename(source.fileName)} has no class ${selector}. ${rest}`);
}

/** The member of `node` with that name. Of an overloaded method, it is the implementation. */
export function memberNamed(node: ClassNode, name: string, wantsStatic = false): ts.ClassElement | undefined {
  return node.members.findLast((member) => nameText(member.name) === name && isStatic(member) === wantsStatic);
}

/** One of the dict methods. toDict and updateFromDict may have either form. */
export function methodNamed(node: ClassNode, name: MethodName): ts.ClassElement | undefined {
  const instance = name === "fromDict" ? undefined : memberNamed(node, name);
  return instance ?? (name === "toJSON" ? undefined : memberNamed(node, name, true));
}

export function isStatic(member: ts.Node): boolean {
  return hasModifier(member, ts.SyntaxKind.StaticKeyword);
}

/** The parameter that a static toDict or updateFromDict has in place of `this`. */
export function selfNameOf(method: ts.Node | undefined): string | undefined {
  const takesSelf =
    method &&
    ts.isMethodDeclaration(method) &&
    isStatic(method) &&
    /^(?:toDict|updateFromDict)$/.test(method.name.getText());
  return takesSelf ? method.parameters[0]?.name.getText() : undefined;
}

export function constructorOf(node: ClassNode): (ts.ConstructorDeclaration & { body: ts.Block }) | undefined {
  return node.members.find(
    (member): member is ts.ConstructorDeclaration & { body: ts.Block } =>
      ts.isConstructorDeclaration(member) && member.body !== undefined,
  );
}

/** The first syntax error inside `node`. */
export function syntaxErrorIn(program: ts.Program, node: ts.Node): ts.Diagnostic | undefined {
  return program
    .getSyntacticDiagnostics(node.getSourceFile())
    .find(({ start }) => node.pos <= start && start <= node.end);
}

/** From the declaration, or in JavaScript from its `@template` tags. */
export function typeParametersOf(node: ClassNode): readonly ts.TypeParameterDeclaration[] {
  return ts.getEffectiveTypeParameterDeclarations(node);
}

export function typeParameterModels(node: ClassNode): TypeParameter[] {
  return typeParametersOf(node).map((parameter) => {
    const written = ts.getEffectiveConstraintOfTypeParameter(parameter);
    const constraint = written && ts.isJSDocTypeExpression(written) ? written.type : written;
    return { name: parameter.name.text, constraint: constraint?.getText() };
  });
}

export function isAbstract(node: ts.Node): boolean {
  return hasModifier(node, ts.SyntaxKind.AbstractKeyword);
}
