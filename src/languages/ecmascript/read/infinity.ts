// Whether a class puts Infinity or NaN in a field by way of its constructor, a constant or a list.

import ts from "typescript";
import type { Slot } from "../../../fields/values";
import type { Flow } from "./flow/construct";
import { isAssignment } from "./flow/expressions";
import { classDeclaring, type Lineage } from "./lineage";
import { isComparison } from "./methods/fingerprint";
import { findAll, isAccess, nameText } from "./syntax";

const NON_FINITE = /\b(?:Infinity|NaN|(?:POSI|NEGA)TIVE_INFINITY)\b/;
const MAX_ALIASES = 3;

/** The values that a class's files give its fields and parameters: `static ALL = new Range(-Infinity, Infinity)`. */
export function infiniteFields(
  checker: ts.TypeChecker,
  { classes }: Lineage,
  { fields, parameters }: Flow,
): Set<ts.Symbol> {
  const [own] = classes;
  const sources = [...new Set(classes.map((node) => node.getSourceFile()))].filter(({ text }) => NON_FINITE.test(text));
  const holds = (node: ts.Node | undefined): boolean => node !== undefined && isInfinite(checker, node, 0);
  const creates = ({ expression }: ts.NewExpression): boolean =>
    classDeclaring(checker.getTypeAtLocation(expression)) === own;
  const creations = sources.flatMap((source) => findAll(source, ts.isNewExpression)).filter(creates);
  const assigned = sources
    .flatMap((source) => findAll(source, isAssignment))
    .filter(({ left, right }) => isAccess(left) && holds(right))
    .flatMap(({ left }) => checker.getSymbolAtLocation(left)?.declarations ?? []);

  const passedAs = (slot: Slot, creation: ts.NewExpression): ts.Node | undefined => {
    if (!slot.parent) return creation.arguments?.[parameters.findIndex((each) => each.slot === slot)];
    const outer = passedAs(slot.parent, creation);
    return outer && ts.isObjectLiteralExpression(outer)
      ? outer.properties.find(({ name }) => slot.parent?.children.get(nameText(name) ?? "") === slot)
      : undefined;
  };
  const isGiven = (slot: Slot): boolean =>
    holds(parameters.find((each) => each.slot === slot)?.declaration.initializer) ||
    creations.some((creation) => holds(passedAs(slot, creation)));
  const isSet = (node: ts.Declaration): boolean =>
    assigned.includes(node) || (ts.isPropertyDeclaration(node) && holds(node.initializer));
  const found = [...(sources.length > 0 ? fields : [])].filter(
    ([symbol, value]) => symbol.declarations?.some(isSet) === true || (value.kind === "held" && isGiven(value.slot)),
  );
  return new Set(found.map(([symbol]) => symbol));
}

function isInfinite(checker: ts.TypeChecker, node: ts.Node, depth: number): boolean {
  if (ts.isFunctionLike(node) || ts.isNewExpression(node) || isComparison(node)) return false;
  if (!ts.isIdentifier(node)) return ts.forEachChild(node, (child) => isInfinite(checker, child, depth)) === true;
  if (NON_FINITE.test(node.text)) return true;
  const declaration = depth < MAX_ALIASES ? checker.getSymbolAtLocation(node)?.valueDeclaration : undefined;
  const isConstant = declaration && (ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration));
  return isConstant && declaration.initializer ? isInfinite(checker, declaration.initializer, depth + 1) : false;
}
