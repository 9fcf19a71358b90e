// constructor(public id: number) {}  ──▶  constructor(public id: number, public note?: string) {}
import ts from "typescript";
import type { Revision } from "../../../../files/revision";
import type { Field } from "../../../../model/classes";
import type { Span, TextEdit } from "../../../../model/text-edit";
import type { ClassSelector } from "../../../codebase";
import { declaresParameters, printField, printParameter } from "../../print/declarations";
import type { Dialect } from "../../print/dialect";
import type { SourcePlan } from "../../read/codebase";
import { type Constructor, parametersConstructorOf } from "../../read/constructors";
import { constructorOf, findClass } from "../../read/find";
import { parse } from "../../read/syntax";
import { addLines, addParameter, addTag } from "../members";

/** The new fields come last, so every call stays right if they are optional. */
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

/** A required parameter cannot follow an optional one. `plan` is from before the edits. Gives a warning if any moves. */
export function reorderParameters(revision: Revision, { analysis }: SourcePlan, selector: ClassSelector): string[] {
  if (!parametersConstructorOf(analysis)) return [];
  const file = analysis.node.getSourceFile().fileName;
  const source = parse(file, revision.text(file));
  const parameters = [...(constructorOf(findClass(source, selector))?.parameters ?? [])];
  const tagOf = (parameter: ts.ParameterDeclaration): ts.JSDocParameterTag | undefined =>
    ts.getJSDocParameterTags(parameter)[0];
  const isOptional = (parameter: ts.ParameterDeclaration): number =>
    Number(parameter.questionToken !== undefined || tagOf(parameter)?.isBracketed === true);
  const extentOf = (node: ts.Node): Span => {
    const start = node.getStart(source, true);
    return { start, end: start + source.text.slice(start, node.end).replace(/[\s*]+$/, "").length };
  };
  const moved = (place: ts.Node | undefined, wanted: ts.Node | undefined): TextEdit[] => {
    if (!place || !wanted || place === wanted) return [];
    const { start, end } = extentOf(wanted);
    return [{ ...extentOf(place), text: source.text.slice(start, end) }];
  };

  const edits = parameters
    .toSorted((a, b) => isOptional(a) - isOptional(b))
    .flatMap((wanted, index) => {
      const place = parameters[index] ?? wanted;
      return [...moved(place, wanted), ...moved(tagOf(place), tagOf(wanted))];
    });
  revision.edit(file, edits);
  return edits.length > 0
    ? [`The optional parameters of ${analysis.name} now follow the required ones. Check the calls of its constructor.`]
    : [];
}
