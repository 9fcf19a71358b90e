// What the files that use a class do with its fields.
import path from "pathe";
import ts from "typescript";
import type { FieldFacts } from "../../../fields/facts";
import type { Uses } from "../../../fields/uses";
import { isWithin, type Slot } from "../../../fields/values";
import { remembered } from "../../../model/memo";
import type { Analysis, SourceField } from "./analyse";
import { isChanged } from "./changes";
import { classNameOf, type ClassNode } from "./find";
import { isAssignment } from "./flow/expressions";
import { classDeclaring } from "./lineage";
import { isUnchecked, type Project } from "./service";
import { type Access, accessedName, findAll, isAccess, nameText, unwrap } from "./syntax";

/** `wanted` may be from another program than `project`, so declarations are compared by their places. */
export function usesIn(
  project: Project,
  files: readonly string[],
  wanted: readonly [Analysis, SourceField][],
): Map<FieldFacts, Uses> {
  const { checker, program } = project;
  const sources = files.flatMap((file) => program.getSourceFile(file) ?? []);
  const accesses = new Map<string | undefined, Access[]>();
  const creations = new Map<string, ts.NewExpression[]>();
  for (const source of sources) {
    for (const access of findAll(source, isAccess)) remembered(accesses, accessedName(access), () => []).push(access);
    for (const call of findAll(source, ts.isNewExpression)) {
      const made = checker.getTypeAtLocation(call.expression);
      remembered(creations, placeOf(classDeclaring(made)), () => []).push(call);
    }
  }

  const usesOf = ({ node, parameters }: Analysis, field: SourceField): Uses => {
    const places = new Set(field.symbol.declarations?.map(placeOf));
    const isOwn = (access: Access): boolean => {
      const receiver = checker.getTypeAtLocation(access.expression);
      // In JavaScript, a parameter has no type to say what it is.
      if (receiver.flags & ts.TypeFlags.Any) return isUnchecked(project, access) && ts.isIdentifier(access.expression);
      const property = checker.getNonNullableType(receiver).getProperty(field.name);
      const declarations = (property ?? checker.getSymbolAtLocation(access))?.declarations;
      return declarations?.some((declaration) => places.has(placeOf(declaration))) ?? false;
    };
    const own = (accesses.get(field.name) ?? []).filter((access) => isChanged(access) && isOwn(access));
    const isOutside = (access: Access): boolean =>
      access.expression.kind !== ts.SyntaxKind.ThisKeyword &&
      !/^(?:fromDict|updateFromDict)$/.test(functionAround(access) ?? "");

    const slot = field.value?.kind === "held" ? field.value.slot : undefined;
    const index = parameters.findIndex((parameter) => slot && isWithin(slot, parameter.slot));
    const passed = (creations.get(placeOf(node)) ?? []).flatMap(
      (call) => optionIn(call.arguments?.[index], slot) ?? [],
    );
    const declared = [field.declaration, ...(slot && !slot.parent ? [parameters[index]?.declaration] : [])];
    const first = declared.flatMap((each) => initializerAt(program, each) ?? []);
    const values = [...first, ...own.flatMap(valuesPutIn), ...passed];
    return {
      changedBy: [...new Set(own.filter(isOutside).map(labelOf))],
      instances: [...new Set(values.flatMap((value) => hiddenClasses(checker, value)).map(classNameOf))],
    };
  };
  return new Map(wanted.map(([analysis, field]) => [field, usesOf(analysis, field)]));
}

function placeOf(node: ts.Node | undefined): string {
  return node ? `${node.getSourceFile().fileName}:${node.pos}` : "";
}

function initializerAt(program: ts.Program, declaration: ts.Node | undefined): ts.Expression | undefined {
  const isInitialized = declaration && (ts.isPropertyDeclaration(declaration) || ts.isParameter(declaration));
  const value = isInitialized ? declaration.initializer : undefined;
  const source = value && program.getSourceFile(value.getSourceFile().fileName);
  if (!value || !source) return undefined;
  return findAll(source, ts.isExpression, ({ pos, end }) => pos <= value.pos && value.end <= end).find(
    ({ pos, end }) => pos === value.pos && end === value.end,
  );
}

function functionAround(node: ts.Node): string | undefined {
  const nameOf = (outer: ts.Node): string | undefined =>
    ts.isFunctionLike(outer)
      ? nameText(outer.name ?? (ts.isVariableDeclaration(outer.parent) ? outer.parent.name : undefined))
      : undefined;
  const named = ts.findAncestor(node, (outer) => nameOf(outer) !== undefined);
  return named && nameOf(named);
}

function labelOf(access: Access): string {
  const [name, file] = [functionAround(access), path.basename(access.getSourceFile().fileName)];
  return `${name === undefined ? "code" : `${name}()`} in ${file}`;
}

/** The part of an argument that goes into `slot`. */
function optionIn(argument: ts.Expression | undefined, slot: Slot | undefined): ts.Expression | undefined {
  if (!slot?.parent) return argument;
  const outer = optionIn(argument, slot.parent);
  const name = slot.name.replace(/.*\./, "");
  const property =
    outer && ts.isObjectLiteralExpression(outer)
      ? outer.properties.find((each) => nameText(each.name) === name)
      : undefined;
  return property && valueOfProperty(property);
}

function valueOfProperty(property: ts.ObjectLiteralElementLike): ts.Expression | undefined {
  if (ts.isShorthandPropertyAssignment(property)) return property.name;
  return ts.isPropertyAssignment(property) ? property.initializer : undefined;
}

/** `b` in `a.x = b`, `a.x[0] = b` and `a.x.push(b)`. */
function valuesPutIn(node: ts.Node): ts.Expression[] {
  const { parent } = node;
  if (isAssignment(parent)) return parent.left === node ? [parent.right] : [];
  if (ts.isCallExpression(parent)) {
    return isAccess(node) && /^(?:push|unshift|splice|fill|add|set)$/.test(accessedName(node) ?? "")
      ? [...parent.arguments]
      : [];
  }
  return isAccess(parent) && parent.expression === node ? valuesPutIn(parent) : [];
}

/** The classes of the instances in `value` that stand where no class is expected. */
function hiddenClasses(checker: ts.TypeChecker, value: ts.Expression): ClassNode[] {
  const parts = partsOf(value);
  if (parts) return parts.flatMap((part) => hiddenClasses(checker, part));
  const expected = checker.getContextualType(value);
  const isPlain =
    expected && typesIn(checker, expected).every((type) => !classDeclaring(type) && !type.isTypeParameter());
  if (!isPlain) return [];
  // `const start: Point = new Vec()` has lost its class already.
  const variable = ts.isIdentifier(value) ? checker.getSymbolAtLocation(value)?.valueDeclaration : undefined;
  const first = variable && ts.isVariableDeclaration(variable) ? variable.initializer : undefined;
  return [value, ...(first ? [first] : [])]
    .flatMap((each) => typesIn(checker, checker.getTypeAtLocation(each)))
    .flatMap((type) => (type.getConstructSignatures().length === 0 ? (classDeclaring(type) ?? []) : []));
}

/** The expressions that make up a literal, or that a choice is among. */
function partsOf(value: ts.Expression): readonly ts.Expression[] | undefined {
  if (ts.isArrayLiteralExpression(value)) return value.elements;
  if (ts.isObjectLiteralExpression(value)) return value.properties.flatMap((each) => valueOfProperty(each) ?? []);
  if (ts.isConditionalExpression(value)) return [value.whenTrue, value.whenFalse];
  if (ts.isBinaryExpression(value) && /^(?:\|\||\?\?)$/.test(value.operatorToken.getText())) {
    return [value.left, value.right];
  }
  return unwrap(value) === value ? undefined : [unwrap(value)];
}

/** The members of a union, and the items of a collection. */
function typesIn(checker: ts.TypeChecker, type: ts.Type, seen = new Set<ts.Type>()): ts.Type[] {
  if (seen.has(type)) return [];
  seen.add(type);
  const isCollection =
    checker.isTupleType(type) || /^(?:Readonly)?(?:Array|Set|Map)$/.test(type.getSymbol()?.name ?? "");
  const inner = type.isUnionOrIntersection()
    ? type.types
    : isCollection && !classDeclaring(type)
      ? checker.getTypeArguments(type as ts.TypeReference)
      : type.aliasSymbol?.name === "Readonly"
        ? type.aliasTypeArguments
        : undefined;
  return inner ? inner.flatMap((each) => typesIn(checker, each, seen)) : [type];
}
