// What the syntax of one file shows.
import ts from "typescript";
import type { Sketch } from "../../sketch";
import { ownAccesses } from "../read/changes";
import {
  classesIn,
  classNameOf,
  type ClassNode,
  constructorOf,
  headerOf,
  isAbstract,
  memberNamed,
  methodNamed,
} from "../read/find";
import { isAssignment } from "../read/flow/expressions";
import { baseOf, isAmbient } from "../read/lineage";
import { presentMethods } from "../read/methods/present";
import { convertibleTypes } from "../read/shapes/declarations";
import { accessedName, hasModifier, isAccess, nameText, spanOf, unwrap } from "../read/syntax";
import { tagsOf } from "../read/tags";
import { convertibleLiterals } from "./literal-to-class";
import { holdersOf } from "./update/make-map";
import { mendsIn } from "./update/mend";

export function sketchOf(source: ts.SourceFile): Sketch {
  const nodes = classesIn(source);
  const literals = convertibleLiterals(source).map(({ name, parent, initializer }) => ({
    offset: name.getStart(),
    header: { start: parent.getStart(), end: initializer.getStart() + 1 },
  }));
  return {
    literals,
    types: convertibleTypes(source).map((node) => ({
      name: node.name.text,
      span: spanOf(node),
      header: { start: node.getStart(), end: ts.isInterfaceDeclaration(node) ? node.members.pos : node.type.pos },
    })),
    classes: nodes.map((node) => ({
      name: classNameOf(node),
      span: spanOf(node),
      header: headerOf(node),
      present: presentMethods(node),
      takesMethods: !isAmbient(node),
      isAbstract: isAbstract(node),
      looksPasted: memberNamed(node, "toJSON") !== undefined,
      hasUpdate: methodNamed(node, "updateFromDict") !== undefined,
      unstoredFields() {
        const base = nodes.find((other) => other !== node && other.name?.text === baseOf(node)?.expression.getText());
        const levels = base ? [node, base] : [node];
        return levels.some((level) => constructorOf(level)?.parameters.length) ? levels.flatMap(unstoredFields) : [];
      },
      isHeld: () => holdersOf(node, nodes).length > 0,
      typedFields: () => mendsIn(node),
    })),
  };
}

/** The fields that plainly hold no parameter, which is where "all fields" makes a difference. */
function unstoredFields(node: ClassNode): string[] {
  const body = constructorOf(node)?.body;
  const assigned = new Map<string | undefined, ts.Expression>();
  for (const access of body ? ownAccesses(body) : []) {
    if (isAssignment(access.parent) && access.parent.left === access) {
      assigned.set(accessedName(access), access.parent.right);
    }
  }
  const declared = node.members
    .filter(ts.isPropertyDeclaration)
    .filter((member) => !hasModifier(member, ts.SyntaxKind.StaticKeyword));
  const assignsAll = body?.getText().includes("Object.assign(this") ?? false;
  const names = new Set([...declared.map((member) => nameText(member.name)), ...assigned.keys()]);
  return [...names].flatMap((name) => {
    const member = declared.find((candidate) => nameText(candidate.name) === name);
    const value = assigned.get(name);
    const initial = value ?? member?.initializer;
    const isConstant =
      member &&
      hasModifier(member, ts.SyntaxKind.ReadonlyKeyword) &&
      initial &&
      ts.isLiteralExpression(unwrap(initial));
    const isCode = initial && (ts.isFunctionLike(initial) || initial.getText().endsWith(".bind(this)"));
    const isStored = value ? passesOn(value) : assignsAll;
    return name === undefined || isStored || isConstant || isCode || (member && tagsOf([member]).tag) ? [] : [name];
  });
}

/** `x`, `options.x`, `x ?? 1`, `[...x]`, `new Set(x)` or `x.slice()`. */
function passesOn(wrapped: ts.Expression | undefined): boolean {
  const node = wrapped && unwrap(wrapped);
  if (!node) return false;
  if (ts.isBinaryExpression(node)) return /^(?:\?\?|\|\|)$/.test(node.operatorToken.getText()) && passesOn(node.left);
  if (ts.isArrayLiteralExpression(node)) {
    return node.elements.length === 1 && passesOn(node.elements.find(ts.isSpreadElement)?.expression);
  }
  if (ts.isNewExpression(node)) return /^(?:Map|Set)$/.test(node.expression.getText()) && passesOn(node.arguments?.[0]);
  if (ts.isCallExpression(node)) return node.getText().endsWith(".slice()");
  return isAccess(node)
    ? accessedName(node) !== "length" && passesOn(node.expression)
    : ts.isIdentifier(node) && node.text !== "undefined";
}
