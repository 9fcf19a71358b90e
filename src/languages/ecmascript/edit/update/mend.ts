// owner: unknown;   ──▶   owner: Date | null;
import ts from "typescript";
import type { Field } from "../../../../model/classes";
import { encodingsFor } from "../../../../model/encodings";
import { JsonClassError } from "../../../../model/errors";
import type { TextEdit } from "../../../../model/text-edit";
import type { NewType } from "../../../language";
import type { PlainMend, TypedField } from "../../../sketch";
import { alternativesIn, typedFields, typeNodeOf } from "../../read/annotations";
import type { EcmaScriptCodebase, SourcePlan } from "../../read/codebase";
import type { ClassNode } from "../../read/find";
import { findAll, spanOf } from "../../read/syntax";
import { dialectFor } from "../helpers";
import { declarationsOf, retypeField } from "./retype";

export function changeType(
  { revision, project }: EcmaScriptCodebase,
  plan: SourcePlan,
  field: Field,
  to: NewType,
): string[] {
  const source = plan.analysis.node.getSourceFile();
  const edits =
    "code" in to
      ? declarationsOf(project, plan, field).flatMap((declaration) => inPlaceOfUnknown(declaration, typeFrom(to.code)))
      : retypeField(project, plan, field, to, dialectFor(source, revision));
  revision.edit(source.fileName, edits);
  return [];
}

export function mendsIn(node: ClassNode): TypedField[] {
  return typedFields(node).map(({ name, declaration, type }) => {
    const parts = alternativesIn(type).map((part) => part.getText());
    const applies: Record<PlainMend, boolean> = {
      type: findAll(type, isUnknown).length > 0,
      optional: !parts.includes("unknown") && !parts.includes("undefined") && !hasQuestionMark(declaration),
      nullable: !parts.includes("unknown") && !parts.includes("null"),
    };
    return {
      name,
      span: spanOf(declaration),
      mends: [
        ...(Object.keys(applies) as PlainMend[]).filter((mend) => applies[mend]),
        ...encodingsFor(leavesOf(type)),
      ],
    };
  });
}

/** The keywords at the bottom of a type's lists, maps and unions. */
function leavesOf(type: ts.TypeNode): string[] {
  if (ts.isUnionTypeNode(type)) return type.types.flatMap(leavesOf);
  if (ts.isArrayTypeNode(type)) return leavesOf(type.elementType);
  if (ts.isParenthesizedTypeNode(type) || ts.isTypeOperatorNode(type)) return leavesOf(type.type);
  const isContainer = ts.isTypeReferenceNode(type) && /^(?:Record|Readonly|Array)$/.test(type.typeName.getText());
  const inner = isContainer ? type.typeArguments?.at(-1) : undefined;
  return inner ? leavesOf(inner) : [type.getText()];
}

function isUnknown(node: ts.Node): node is ts.KeywordTypeNode {
  return node.kind === ts.SyntaxKind.UnknownKeyword;
}

function hasQuestionMark(declaration: ts.Declaration): boolean {
  return (
    (ts.isPropertyDeclaration(declaration) || ts.isParameter(declaration)) && declaration.questionToken !== undefined
  );
}

function typeFrom(code: string): ts.TypeNode {
  const text = `type T = ${code.trim()}`;
  const [statement, second] = ts.createSourceFile("type.ts", text, ts.ScriptTarget.Latest, true).statements;
  const isWhole = statement && !second && ts.isTypeAliasDeclaration(statement) && statement.type.end === text.length;
  if (isWhole && ts.transpileModule(text, { reportDiagnostics: true }).diagnostics?.length === 0) return statement.type;
  throw new JsonClassError(`"${code}" is not a type. Write one such as string, Date or Line[].`);
}

/** A field that is unknown as a whole was null in the sample, so it goes on taking that. */
function inPlaceOfUnknown(declaration: ts.Declaration, given: ts.TypeNode): TextEdit[] {
  const type = typeNodeOf(declaration);
  const parts = alternativesIn(given).map((part) => part.getText());
  return (type ? findAll(type, isUnknown) : []).map((node) => {
    const blanks = node === type ? ["null", ...(hasQuestionMark(declaration) ? ["undefined"] : [])] : [];
    const text = [...new Set([...parts, ...blanks])].join(" | ");
    return { ...spanOf(node), text: parts.length > 1 && ts.isArrayTypeNode(node.parent) ? `(${text})` : text };
  });
}
