// constructor(public id: number) {}  ──▶  constructor(public id: number, public note?: string) {}
import type ts from "typescript";
import type { Field } from "../../../../model/classes";
import type { TextEdit } from "../../../../model/text-edit";
import { declaresParameters, printField, printParameter } from "../../print/declarations";
import type { Dialect } from "../../print/dialect";
import type { Constructor } from "../../read/constructors";
import { addLines, addParameter, addTag } from "../members";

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
