// The constructor of a pasted class lists its fields twice, so it is kept in step with them too.
//
// constructor(fields: Pick<Order, "id">) {  ──▶  constructor(fields: Pick<Order, "id" | "note">) {
//   this.id = fields.id;                           this.id = fields.id;
// }                                                this.note = fields.note;
import ts from "typescript";
import { indentAt, removal, withLineEnds } from "../../../../files/lines";
import type { TextEdit } from "../../../../model/text-edit";
import { render } from "../../../layout";
import { pickTag, pickType, printFieldCopy } from "../../print/declarations";
import type { Dialect } from "../../print/dialect";
import { ownAccesses } from "../../read/changes";
import { type FieldsConstructor, fieldsConstructorOf, ownType } from "../../read/constructors";
import type { ClassNode } from "../../read/find";
import { assignmentIn } from "../../read/methods/anatomy";
import { accessedName, isAccess, nameText, spanOf } from "../../read/syntax";
import { tagsOf } from "../../read/tags";
import { endWithComment } from "../imports";
import { addLines } from "../members";

/** The edits that make such a constructor take exactly the fields that need it, and the names of those that differ. */
export function repairFieldsConstructor(
  node: ClassNode,
  dialect: Dialect,
  rewritesType = false,
): { edits: TextEdit[]; fields: string[] } {
  const found = fieldsConstructorOf(node);
  if (!found) return { edits: [], fields: [] };
  const { body, picked } = found;
  const parameter = found.parameter.name.getText();
  const copies = new Map<string, ts.Statement>();
  for (const statement of body.statements) {
    const { field, value } = assignmentIn(statement, "this") ?? {};
    if (field !== undefined && value && isAccess(value) && value.expression.getText() === parameter) {
      copies.set(field, statement);
    }
  }
  const touched = new Set(ownAccesses(body).map(accessedName));
  const declared = node.members.filter(ts.isPropertyDeclaration).flatMap((member) => {
    const name = nameText(member.name);
    const isPublic =
      !(
        ts.getCombinedModifierFlags(member) &
        (ts.ModifierFlags.NonPublicAccessibilityModifier | ts.ModifierFlags.Static)
      ) && !ts.isPrivateIdentifier(member.name);
    return name === undefined ? [] : [{ name, member, isPublic }];
  });
  const wanted = declared.filter(({ name, member, isPublic }) => {
    const isUnset =
      !member.initializer &&
      !touched.has(name) &&
      !tagsOf([member]).tag &&
      !(member.type && ts.isFunctionTypeNode(member.type));
    return isPublic && (picked.includes(name) || copies.has(name) || isUnset);
  });
  // A name that is not declared here may be inherited.
  const isGone = (name: string): boolean =>
    !node.heritageClauses && !node.members.some((member) => nameText(member.name) === name);
  const fields = [
    ...picked
      .filter((name) => !isGone(name) && !wanted.some((field) => field.name === name))
      .map((name) => ({ name, optional: false })),
    ...wanted.map(({ name, member }) => ({ name, optional: isOptional(member, found) })),
  ];
  const added = wanted.map(({ name }) => name).filter((name) => !picked.includes(name));
  const uncopied = wanted
    .filter(({ name, member }) => !touched.has(name) && !member.initializer)
    .map(({ name }) => name);
  const gone = [...new Set([...picked, ...copies.keys()])].filter(isGone);
  const isRename = added.length === 1 && uncopied.length === 0 && gone.length === 1;

  const { text } = node.getSourceFile();
  const obsolete = gone.flatMap((name) => copies.get(name) ?? []);
  const lastCopy = [...copies.values()].findLast((statement) => !obsolete.includes(statement));
  const edits = obsolete.map((statement) =>
    removal(text, { start: statement.getStart(), end: endWithComment(statement) }),
  );
  if (uncopied.length > 0) {
    edits.push(
      addLines(
        body,
        lastCopy,
        uncopied.map((name) => printFieldCopy(name, parameter, dialect)),
        dialect.style,
      ),
    );
  }
  if (added.length + gone.length > 0 || rewritesType) edits.push(annotate(node, found, fields, dialect));
  return { edits, fields: isRename ? added : [...new Set([...added, ...uncopied, ...gone])] };
}

/** Only JSDoc needs to know, and there an unknown field stays as optional as it was. */
function isOptional(member: ts.PropertyDeclaration, { annotation }: FieldsConstructor): boolean {
  const partial = annotation.getText().split("Partial<")[1] ?? "";
  const type = ts.getJSDocType(member)?.getText() ?? "";
  return (
    /\|\s*undefined$/.test(type) ||
    (type === "unknown" && new RegExp(`["']${nameText(member.name)?.replace(/\W/g, ".") ?? ""}["']`).test(partial))
  );
}

function annotate(
  node: ClassNode,
  { annotation, parameter }: FieldsConstructor,
  fields: { name: string; optional: boolean }[],
  dialect: Dialect,
): TextEdit {
  const { text } = node.getSourceFile();
  const { indent, lineEnd } = dialect.style;
  const className = ownType(node);
  const margin = indentAt(text, parameter.getStart());
  if (!ts.isJSDocParameterTag(annotation)) {
    const type =
      fields.length > 0
        ? render([pickType(className, fields, dialect)], indent, margin, dialect.style.lineWidth).trimStart()
        : `Pick<${className}, never>`;
    return { ...spanOf(annotation), text: withLineEnds(type, lineEnd) };
  }
  const lines = pickTag(className, fields, parameter.name.getText(), dialect);
  return { start: annotation.getStart(), end: annotation.name.end, text: lines.join(`${lineEnd}${margin} * `) };
}
