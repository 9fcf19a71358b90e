// constructor(public name: string)  ──▶  constructor(public name: string | null)
import ts from "typescript";
import type { Field } from "../../../../model/classes";
import { JsonClassError } from "../../../../model/errors";
import { insertion, type TextEdit } from "../../../../model/text-edit";
import { alternativesOf } from "../../../../model/types";
import { fieldTypeText } from "../../print/declarations";
import type { Dialect } from "../../print/dialect";
import { typeText } from "../../print/type-text";
import { hasAnnotation, typeNodeOf } from "../../read/annotations";
import type { SourcePlan } from "../../read/codebase";
import { typeOfSlot } from "../../read/flow/origins";
import type { Project } from "../../read/service";
import { spanOf } from "../../read/syntax";
import { addTag } from "../members";

type Wider = Pick<Field, "type" | "optional">;

/** Gives a field a wider type, and the parameter or option that it comes from too. */
export function retypeField(
  project: Project,
  plan: SourcePlan,
  field: Field,
  wider: Wider,
  dialect: Dialect,
): TextEdit[] {
  return declarationsOf(project, plan, field).flatMap((declaration) => retype(declaration, field, wider, dialect));
}

/** The declarations that say what a field holds. */
export function declarationsOf(
  { checker }: Project,
  { model, draft, analysis }: SourcePlan,
  field: Field,
): ts.Declaration[] {
  const facts = analysis.fields.find((each) => draft.fields.get(each) === field);
  const slot = facts?.value?.kind === "held" ? facts.value.slot : undefined;
  const optionName = [...(slot?.parent?.children ?? [])].find(([, child]) => child === slot)?.[0];
  const option =
    slot?.parent &&
    checker.getNonNullableType(typeOfSlot(slot.parent)).getProperty(optionName ?? "")?.declarations?.[0];
  const parameter = analysis.parameters.find((candidate) => candidate.slot === slot)?.declaration;
  const source = analysis.node.getSourceFile();

  return [...new Set([facts?.declaration, option, parameter])].flatMap((declaration) => {
    if (!declaration) return [];
    if (declaration.getSourceFile() !== source) {
      throw new JsonClassError(
        `Cannot update ${model.name}.${field.name}: its type is declared in another file. Update the class there, or change it by hand.`,
      );
    }
    // In JavaScript, `this.name = name` has the type of the parameter.
    const isInferred =
      ts.isExpression(declaration) && !ts.getJSDocType(declaration.parent) && !ts.getJSDocType(declaration) && slot;
    return isInferred ? [] : [declaration];
  });
}

function retype(declaration: ts.Declaration, old: Field, wider: Wider, dialect: Dialect): TextEdit[] {
  const node = typeNodeOf(declaration);
  const text = node ? widenedText(node, old, wider, dialect) : fieldTypeText(wider, dialect);
  if (!dialect.typed || !hasAnnotation(declaration)) {
    if (node) return [{ ...spanOf(node), text }];
    return ts.isParameter(declaration)
      ? addTag(declaration.parent, `@param {${text}} ${declaration.name.getText()}`, dialect.style)
      : addTag(declaration, `@type {${text}}`, dialect.style);
  }
  // A parameter keeps its place in the list, so it takes undefined without becoming optional.
  const mark = declaration.questionToken || (wider.optional && !ts.isParameter(declaration)) ? "?" : "";
  if (node && (declaration.questionToken || mark === "")) return [{ ...spanOf(node), text }];
  return node
    ? [{ start: declaration.name.end, end: node.end, text: `${mark}: ${text}` }]
    : [
        insertion(
          (declaration.questionToken ?? declaration.name).end,
          `${declaration.questionToken ? "" : mark}: ${text}`,
        ),
      ];
}

/** Where the type only gains alternatives, the user's own spelling of it stays. */
function widenedText(node: ts.TypeNode, old: Field, wider: Wider, dialect: Dialect): string {
  const [before, after] = [alternativesOf(old.type), alternativesOf(wider.type)];
  const takesUndefined = /\bundefined$/.test(node.getText());
  if (!before.every((member) => after.includes(member))) {
    return fieldTypeText({ ...wider, optional: wider.optional || takesUndefined }, dialect);
  }
  const added = after.filter((member) => !before.includes(member)).map((member) => typeText(member, dialect));
  const kept = node.getText().replace(/\s*\|\s*undefined$/, "");
  return [kept, ...added, ...(takesUndefined || (wider.optional && !old.optional) ? ["undefined"] : [])].join(" | ");
}
