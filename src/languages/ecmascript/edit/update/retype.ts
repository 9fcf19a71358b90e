// constructor(public name: string)  ──▶  constructor(public name: string | null)
import ts from "typescript";
import { type Field, isOneValue } from "../../../../model/classes";
import { JsonClassError } from "../../../../model/errors";
import { insertion, type TextEdit } from "../../../../model/text-edit";
import { alternativesOf } from "../../../../model/types";
import { fieldTypeText } from "../../print/declarations";
import type { Dialect } from "../../print/dialect";
import { literalText, typeText } from "../../print/type-text";
import { hasAnnotation, typeNodeOf } from "../../read/annotations";
import type { SourcePlan } from "../../read/codebase";
import { typeOfSlot } from "../../read/flow/origins";
import type { Project } from "../../read/service";
import { spanOf } from "../../read/syntax";
import { addTag } from "../members";

type Wider = Pick<Field, "type" | "optional">;

/** Gives a field another type, and the parameter or option that it comes from too. */
export function retypeField(
  project: Project,
  plan: SourcePlan,
  field: Field,
  wider: Wider,
  dialect: Dialect,
): TextEdit[] {
  return declarationsOf(project, plan, field).flatMap((declaration) => retype(declaration, field, wider, dialect));
}

/** The declarations that say what a field holds. They must be in the file of its class. */
export function declarationsOf(project: Project, plan: SourcePlan, field: Field): ts.Declaration[] {
  const all = typeDeclarationsOf(project, plan, field);
  if (all.every((declaration) => declaration.getSourceFile() === plan.analysis.node.getSourceFile())) return all;
  throw new JsonClassError(
    `Cannot update ${plan.model.name}.${field.name}: its type is declared in another file. Update the class there, or change it by hand.`,
  );
}

export function typeDeclarationsOf(
  { checker }: Project,
  { draft, analysis }: SourcePlan,
  field: Field,
): ts.Declaration[] {
  const facts = analysis.fields.find((each) => draft.fields.get(each) === field);
  const slot = facts?.value?.kind === "held" ? facts.value.slot : undefined;
  const optionName = [...(slot?.parent?.children ?? [])].find(([, child]) => child === slot)?.[0];
  const option =
    slot?.parent &&
    checker.getNonNullableType(typeOfSlot(slot.parent)).getProperty(optionName ?? "")?.declarations?.[0];
  const parameter = analysis.parameters.find((candidate) => candidate.slot === slot)?.declaration;

  return [...new Set([facts?.declaration, option, parameter])].flatMap((declaration) => {
    if (!declaration) return [];
    // In JavaScript, `this.name = name` has the type of the parameter.
    const isInferred =
      ts.isExpression(declaration) && !ts.getJSDocType(declaration.parent) && !ts.getJSDocType(declaration) && slot;
    return isInferred ? [] : [declaration];
  });
}

/** A tag gets its new value. With several, it becomes a field like any other. */
function retag(declaration: ts.PropertyDeclaration, value: ts.Expression, to: Wider, dialect: Dialect): TextEdit[] {
  const [only] = to.type.kind === "literal" && isOneValue(to) ? to.type.values : [];
  const rest = { start: declaration.name.end, end: value.end };
  if (only) return [{ ...rest, text: ` = ${literalText(only, dialect)}` }];
  const text = fieldTypeText(to, dialect);
  if (dialect.typed) return [{ ...rest, text: `${to.optional ? "?" : ""}: ${text}` }];
  return [...addTag(declaration, `@type {${text}}`, dialect.style), { ...rest, text: "" }];
}

/** `@param {string} [note]` loses its brackets. */
function unbracket(declaration: ts.Declaration): TextEdit[] {
  const [tag] = ts.isParameter(declaration) ? ts.getJSDocParameterTags(declaration) : [];
  if (!tag?.isBracketed) return [];
  const { text } = tag.getSourceFile();
  return [
    { start: text.lastIndexOf("[", tag.name.pos), end: text.indexOf("]", tag.name.end) + 1, text: tag.name.getText() },
  ];
}

function retype(declaration: ts.Declaration, old: Field, wider: Wider, dialect: Dialect): TextEdit[] {
  if (old.role === "tag" && ts.isPropertyDeclaration(declaration) && declaration.initializer) {
    return retag(declaration, declaration.initializer, wider, dialect);
  }
  const node = typeNodeOf(declaration);
  const isDemanded = becomesRequired(old, wider);
  const text = node ? widenedText(node, old, wider, dialect) : fieldTypeText(wider, dialect);
  if (!dialect.typed || !hasAnnotation(declaration)) {
    if (node) return [{ ...spanOf(node), text }, ...(isDemanded ? unbracket(declaration) : [])];
    return ts.isParameter(declaration)
      ? addTag(declaration.parent, `@param {${text}} ${declaration.name.getText()}`, dialect.style)
      : addTag(declaration, `@type {${text}}`, dialect.style);
  }
  if (node && isDemanded) return [{ start: declaration.name.end, end: node.end, text: `: ${text}` }];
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

/** An unknown field does not show that it was optional. */
function becomesRequired(old: Field, wider: Wider): boolean {
  return !wider.optional && (old.optional || (old.type.kind === "unknown" && old.role === "argument"));
}

/** Where the type only gains alternatives, the user's own spelling of it stays. */
function widenedText(node: ts.TypeNode, old: Field, wider: Wider, dialect: Dialect): string {
  const [before, after] = [alternativesOf(old.type), alternativesOf(wider.type)];
  const takesUndefined = !becomesRequired(old, wider) && /\bundefined$/.test(node.getText());
  const optional = takesUndefined || (wider.optional && !old.optional);
  if (!before.every((member) => after.includes(member))) return fieldTypeText({ ...wider, optional }, dialect);
  const added = after.filter((member) => !before.includes(member)).map((member) => typeText(member, dialect));
  const kept = node.getText().replace(/\s*\|\s*undefined$/, "");
  return [kept, ...added, ...(optional ? ["undefined"] : [])].join(" | ");
}
