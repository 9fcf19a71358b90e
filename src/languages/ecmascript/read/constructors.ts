// The two constructors that a paste writes: one that takes the fields in an object, and one with a parameter for each.
import ts from "typescript";
import { angled } from "../print/type-classes";
import type { Analysis } from "./analyse";
import { type ClassNode, constructorOf } from "./find";
import { findAll } from "./syntax";

export interface FieldsConstructor {
  body: ts.Block;
  parameter: ts.ParameterDeclaration;
  /** The parameter's type, or its JSDoc tag. */
  annotation: ts.Node;
  picked: string[];
}

export function fieldsConstructorOf(node: ClassNode): FieldsConstructor | undefined {
  const constructor = constructorOf(node);
  const [parameter] = constructor?.parameters ?? [];
  const tag = parameter && !parameter.type ? ts.getJSDocParameterTags(parameter)[0] : undefined;
  const type = parameter?.type ?? tag?.typeExpression?.type;
  if (!constructor || !parameter || !type || !ts.isIdentifier(parameter.name)) return undefined;
  const parts = ts.isIntersectionTypeNode(type) ? type.types : [type];
  const picks = parts.map((part) => argumentsOf(tag ? (argumentsOf(part, "Partial")?.[0] ?? part) : part, "Pick"));
  if (!picks.every((pick) => pick?.[0]?.getText() === ownType(node))) return undefined;
  const picked = picks
    .flatMap((pick) => (pick?.[1] ? findAll(pick[1], ts.isStringLiteral) : []))
    .map(({ text }) => text);
  return { body: constructor.body, parameter, annotation: tag ?? type, picked };
}

/** `Page<T>` for a generic class. */
export function ownType({ name, typeParameters }: ClassNode): string {
  return (name?.text ?? "") + angled(typeParameters?.map((parameter) => parameter.name.text) ?? []);
}

function argumentsOf(type: ts.TypeNode, name: string): readonly ts.TypeNode[] | undefined {
  return ts.isTypeReferenceNode(type) && type.typeName.getText().replace("globalThis.", "") === name
    ? type.typeArguments
    : undefined;
}

export type Constructor = NonNullable<ReturnType<typeof constructorOf>>;

/** The constructor of a class that is as a paste with `constructorStyle: "parameters"` writes it: all data, and no more. */
export function parametersConstructorOf({ node, parameters, fields, members }: Analysis): Constructor | undefined {
  const constructor = constructorOf(node);
  const stored = fields.filter(({ kind }) => kind !== "constant");
  const isParameter = ({ name, value, visibility }: Analysis["fields"][number]): boolean =>
    value?.kind === "held" &&
    value.slot.name === name &&
    !value.slot.isRest &&
    !value.defaulted &&
    visibility === "public";
  const assigned = parameters.filter(({ declaration }) => !declaration.modifiers).length;
  const isPlain =
    stored.length > 0 && stored.length === parameters.length && stored.every(isParameter) && !node.heritageClauses;
  return isPlain && members.has("toJSON") && constructor?.body.statements.length === assigned ? constructor : undefined;
}
