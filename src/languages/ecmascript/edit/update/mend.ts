// owner: unknown;   ──▶   owner: Date | null;       and the constructor and both methods follow
import ts from "typescript";
import type { Revision } from "../../../../files/revision";
import type { Added } from "../../../../methods/update";
import { JsonClassError } from "../../../../model/errors";
import type { Settings } from "../../../../model/options";
import type { TextEdit } from "../../../../model/text-edit";
import { unionOf } from "../../../../model/unions";
import type { ClassSelector, FieldMend, Mend, Outline } from "../../../jobs";
import { alternativesIn, typedFields, typeNodeOf } from "../../read/annotations";
import { classNameOf, type ClassNode, findClass } from "../../read/find";
import { Planner } from "../../read/plan/planner";
import { findAll, spanOf } from "../../read/syntax";
import { dialectFor } from "../helpers";
import { withProject } from "../methods/add";
import { brokenCode, followTypes } from "./from-json";
import { declarationsOf, retypeField } from "./retype";
import { makeMap } from "./to-map";

export function mendGuess(
  revision: Revision,
  file: string,
  selector: ClassSelector,
  mend: Mend,
  settings: Settings,
): Added {
  if (mend.kind === "map") return makeMap(revision, file, selector, settings);
  const name = withProject(revision, file, (project) => {
    const node = findClass(project.source, selector);
    const plan = new Planner(project, settings).plan([node]).classes.get(node);
    const field = plan?.model.fields.find((each) => each.name === mend.field);
    if (!plan || !field) {
      throw new JsonClassError(`The methods of ${classNameOf(node)} do not write ${mend.field}. Update them first.`);
    }
    const { type, optional } = field;
    const wider =
      mend.kind === "nullable" ? { type: unionOf([type, { kind: "null" }]), optional } : { type, optional: true };
    const edits =
      mend.kind === "type"
        ? declarationsOf(project, plan, field).flatMap((declaration) =>
            inPlaceOfUnknown(declaration, typeFrom(mend.code)),
          )
        : retypeField(project, plan, field, wider, dialectFor(project.source, revision));
    revision.edit(file, edits);
    return classNameOf(node);
  });
  const added = followTypes(revision, file, [name], settings);
  return { ...added, warnings: [...added.warnings, ...brokenCode(revision, file)] };
}

export function mendsIn(node: ClassNode, written: (name: string) => boolean): Outline["classes"][number]["fields"] {
  return typedFields(node)
    .filter(({ name }) => written(name))
    .map(({ name, declaration, type }) => {
      const parts = alternativesIn(type).map((part) => part.getText());
      const applies: Record<FieldMend, boolean> = {
        type: findAll(type, isUnknown).length > 0,
        optional: !parts.includes("unknown") && !parts.includes("undefined") && !hasQuestionMark(declaration),
        nullable: !parts.includes("unknown") && !parts.includes("null"),
      };
      return {
        name,
        span: spanOf(declaration),
        mends: (Object.keys(applies) as FieldMend[]).filter((mend) => applies[mend]),
      };
    });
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
