// One class while it is being planned: the fields chosen so far, and what to tell the user.
import ts from "typescript";
import type { Field } from "../../../../model/classes";
import { unionOf, withoutKind } from "../../../../model/unions";
import { type Analysis, type FieldFacts, isSymbolKeyed } from "../analyse";
import { ownAccesses } from "../changes";
import { classNameOf } from "../find";
import { isAssignment } from "../flow/expressions";
import type { Present } from "../methods/methods";
import type { Project } from "../service";
import { accessedName, findAll } from "../syntax";
import { unionParts } from "../types/union-parts";
import { NoJsonForm, Refusal, Unresolved } from "./refusals";
import type { TypeReader } from "../types/reader";

export interface Draft {
  project: Project;
  analysis: Analysis;
  present: Present;
  types: TypeReader;
  fields: Map<FieldFacts, Field>;
  /** The fields that were left out for want of a JSON form. */
  dropped: Set<FieldFacts>;
  warnings: string[];
}

export class UnresolvedType extends Refusal {}

export function warn({ analysis, warnings }: Draft, field: FieldFacts, text: string): void {
  warnings.push(`${classNameOf(analysis.node)}.${field.name} ${text}.`);
}

/**
 * The model of a field. Where it has no JSON form, a field that `need` explains is refused, and any other is left out
 * with a warning. `declared` stands in for the field's own type.
 */
export function convertField(
  draft: Draft,
  facts: FieldFacts,
  role: Field["role"],
  need?: string,
  declared?: ts.Type,
): Field | undefined {
  const { checker } = draft.project;
  const { node } = draft.analysis;
  const type = declared ?? checker.getTypeOfSymbol(facts.symbol);
  const field: Field = {
    name: facts.name,
    key: "",
    type: { kind: "unknown" },
    optional: false,
    role,
    readonly: facts.readonly,
    isPrivateName: ts.isPrivateIdentifier(ts.getNameOfDeclaration(facts.declaration) ?? node),
    hidden: facts.visibility === "private" && facts.owner !== node,
    defaulted: facts.value !== undefined,
    takesUndefined: takesUndefined(checker, type),
    ...ownConversion(draft, facts),
  };
  if (field.ownRead !== undefined && isOutgrown(draft, facts, type)) {
    Object.assign(field, { ownRead: undefined, ownWrite: undefined });
  }
  try {
    if (isSymbolKeyed(facts.symbol)) throw new NoJsonForm("a value under a symbol, which has no key in JSON");
    if (field.ownRead === undefined || field.ownWrite === undefined) Object.assign(field, readType(draft, facts, type));
    else field.optional = field.takesUndefined === true;
  } catch (error) {
    if (error instanceof Unresolved) {
      throw new UnresolvedType(
        node,
        `the type of the field "${facts.name}" cannot be found`,
        "Import or declare it.",
        facts.name,
      );
    }
    if (!(error instanceof NoJsonForm)) throw error;
    if (need !== undefined) {
      const advice =
        role === "argument"
          ? "Give that parameter a default, or change its type."
          : "Change its type, or mark it @transient.";
      throw new Refusal(
        node,
        `${need} the field "${facts.name}", and it holds ${error.message}`,
        advice,
        facts.name,
        error.remedy,
      );
    }
    draft.dropped.add(facts);
    warn(draft, facts, `is left out: it holds ${error.message}`);
    return undefined;
  }
  draft.fields.set(facts, field);
  return field;
}

function readType(draft: Draft, facts: FieldFacts, type: ts.Type): Pick<Field, "type" | "optional"> {
  const member = draft.types.member(type);
  const number = withoutKind(member.type, "null");
  if (number.kind === "number" && mayBeNonFinite(draft, facts)) number.nonFinite = true;
  // Without strictNullChecks, `name: string = null` compiles.
  const initializer = ts.isParameter(facts.declaration)
    ? facts.declaration.initializer
    : facts.value?.kind === "computed"
      ? facts.value.literal
      : undefined;
  const hidesNull =
    initializer?.kind === ts.SyntaxKind.NullKeyword &&
    !draft.project.checker.isTypeAssignableTo(draft.project.checker.getNullType(), type);
  return hidesNull ? { ...member, type: unionOf([member.type, { kind: "null" }]) } : member;
}

/** Whether Infinity or NaN stands in the field's declaration, its parameter's default or an assignment to it. */
function mayBeNonFinite({ analysis: { lineage, flow } }: Draft, { name, declaration, value }: FieldFacts): boolean {
  const mentions = (node: ts.Node): boolean => /\b(?:Infinity|NaN|(?:POSI|NEGA)TIVE_INFINITY)\b/.test(node.getText());
  const members = lineage.classes.filter(mentions).flatMap((level) => [...level.members]);
  const assignments = members
    .flatMap(ownAccesses)
    .filter((access) => accessedName(access) === name && isAssignment(access.parent));
  const slotName = value?.kind === "held" ? value.slot.name : undefined;
  const defaults = flow.parameters
    .flatMap((parameter) => findAll(parameter.declaration, ts.isIdentifier))
    .filter(({ text }) => text === slotName);
  return mentions(declaration) || [...assignments, ...defaults].some(({ parent }) => mentions(parent));
}

/** Under exactOptionalPropertyTypes, the type of `x?: T` has a stand-in for undefined that cannot be assigned. */
export function takesUndefined(checker: ts.TypeChecker, type: ts.Type): boolean {
  const isOpen = (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) !== 0;
  return isOpen || unionParts(type).includes(checker.getUndefinedType());
}

/** Once the user has changed one direction of a field's conversion, both stay as they are, as long as they compile. */
function ownConversion({ present, project }: Draft, facts: FieldFacts): Pick<Field, "ownRead" | "ownWrite"> {
  const write = present.origin === "generated" ? present.writes.get(facts.name) : undefined;
  const read = write && present.reads.get(write.key);
  if (!write || !(write.isOwn || read?.isOwn) || (facts.key ?? write.key) !== write.key) return {};
  const textOf = (node: ts.Node | undefined): string | undefined =>
    node && !hasTypeError(project, node) ? node.getText().replaceAll("\r\n", "\n") : undefined;
  return { ownRead: textOf(read?.value), ownWrite: textOf(write.node) };
}

/** Whether an edited conversion still compiles, but its generated part misses what the type has gained since. */
function isOutgrown({ present, project: { checker } }: Draft, facts: FieldFacts, type: ts.Type): boolean {
  const write = present.writes.get(facts.name);
  const read = write && present.reads.get(write.key);
  if (!read) return false;
  const code = read.value.getText();
  const isNullable = type.isUnion() && type.types.some(({ flags }) => flags & ts.TypeFlags.Null);
  const demandsValue = /\bas(?:String|Number|Boolean|Date|List)\d*\(\s*dict\b/.test(code) && !/null|\?/i.test(code);
  if (!write.isOwn) return isNullable && demandsValue;
  const members =
    !read.isOwn && /^\w+\([^()]*\bobjectOf\d*\(/.test(code) ? checker.getNonNullableType(type).getProperties() : [];
  return members.some(({ name }) => !code.includes(name));
}

/** A value of the wrong type is reported on the property or the field that receives it, so those count too. */
function hasTypeError({ program }: Project, node: ts.Node): boolean {
  const receives = ts.isPropertyAssignment(node.parent) || ts.isBinaryExpression(node.parent);
  const scope = receives ? node.parent : node;
  return program
    .getSemanticDiagnostics(node.getSourceFile())
    .some(({ start = -1, code }) => scope.getStart() <= start && start < scope.end && TYPE_ERRORS.has(code));
}

/** Not assignable, no such property, wrong argument, no overload, wrong operand, possibly null or undefined. */
const TYPE_ERRORS = new Set([
  2322, 2339, 2345, 2349, 2362, 2363, 2365, 2375, 2379, 2412, 2531, 2532, 2533, 2551, 2739, 2740, 2741, 2769, 18047,
  18048, 18049,
]);
