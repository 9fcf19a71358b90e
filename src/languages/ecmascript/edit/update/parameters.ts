// constructor(public id: number) {}  ──▶  constructor(public id: number, public note?: string) {}
import type ts from "typescript";
import type { Field } from "../../../../model/classes";
import type { TextEdit } from "../../../../model/text-edit";
import { declaresParameters, printField, printParameter } from "../../print/declarations";
import type { Dialect } from "../../print/dialect";
import type { Analysis } from "../../read/analyse";
import { constructorOf } from "../../read/find";
import { addLines, addParameter, addTag } from "../members";

type Constructor = NonNullable<ReturnType<typeof constructorOf>>;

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

/** The new fields are optional and come last, so every call stays right. */
export function addParameters(constructor: Constructor, fields: Field[], dialect: Dialect): TextEdit[] {
  const { style } = dialect;
  const all = fields.map((field) => printParameter(field, dialect));
  const [tags, body] = [all.flatMap((each) => each.tags), all.flatMap((each) => each.body)];
  const declarations = declaresParameters(dialect) ? fields.flatMap((field) => printField(field, dialect)) : [];
  const { parent } = constructor;
  const before: ts.Node | undefined = parent.members[parent.members.indexOf(constructor) - 1];
  return [
    ...(declarations.length > 0 ? [addLines(parent, before, declarations, style)] : []),
    ...(tags.length > 0 ? addTag(constructor, tags, style) : []),
    ...all.map(({ parameter }) => addParameter(constructor, parameter, style)),
    ...(body.length > 0 ? [addLines(constructor.body, constructor.body.statements.at(-1), body, style)] : []),
  ];
}
