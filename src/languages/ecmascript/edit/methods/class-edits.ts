// The edits that give one class its methods, or bring them up to date.
import ts from "typescript";
import { isAbstract, memberNamed } from "../../read/find";
import type { ClassPlan } from "../../read/plan/class";
import { entryOf, fingerprint, isDictStatement, isMethod, type Method } from "../../read/methods/anatomy";
import { isGeneratedRead } from "../../read/methods/vocabulary";
import { findAll, spanOf } from "../../read/syntax";
import { METHOD_NAMES, type MethodName } from "../../../../model/classes";
import { insertion, type TextEdit } from "../../../../model/text-edit";
import { printField } from "../../print/declarations";
import type { Dialect } from "../../print/dialect";
import { printMethod } from "../../print/methods";
import { type Code, render } from "../../../layout";
import { indentAt, withLineEnds } from "../../../../files/lines";
import { addMembers } from "../members";
import { mergeMethod } from "./merge";

export interface ClassEdits {
  edits: TextEdit[];
  /** The methods that were there and are out of date, with the fields that they do not match. */
  stale: Map<MethodName, string[]>;
  /** The user's own code that the edits would drop. */
  overwrites: string[];
  addsMethods: boolean;
}

export function editClass(plan: ClassPlan, dialect: Dialect, addsUpdate: boolean): ClassEdits {
  const { model, draft, newField } = plan;
  const {
    analysis: { node },
    present,
  } = draft;
  const result: ClassEdits = { edits: [], stale: new Map(), overwrites: [], addsMethods: false };
  const added: Code[][] = newField ? [printField(newField, dialect)] : [];
  if (!node.name) result.edits.push(insertion(node.getStart() + "class".length, ` ${model.name}`));

  for (const name of METHOD_NAMES) {
    const old = memberNamed(node, name, name === "fromDict");
    if (name === "fromDict" && model.construction.kind === "abstract") continue;
    if (!old || (name !== "toJSON" && isAbstract(old))) {
      // A toJSON that the user has deleted stays away.
      const isWanted =
        name === "toJSON"
          ? !(present.fromDict && present.toDict) && !model.inherited.includes(name)
          : name !== "updateFromDict" || addsUpdate;
      if (isWanted && !old) added.push(printMethod(name, model, dialect));
    } else if (name !== "toJSON") {
      const isGenerated =
        name === "updateFromDict"
          ? isMethod(old) && old.body.statements.some(isDictStatement)
          : present.origin === "generated";
      if (isGenerated && isMethod(old)) update(name, old, plan, dialect, result);
      else if (name !== "updateFromDict" || addsUpdate) replace(name, old, plan, dialect, result);
    }
  }
  result.edits.push(...addMembers(node, added, dialect.style));
  return { ...result, addsMethods: added.length > 0 };
}

function printAt(name: MethodName, old: ts.Node, { model }: ClassPlan, dialect: Dialect, variable?: string): Method {
  const source = old.getSourceFile();
  const code = render(
    printMethod(name, model, dialect, variable),
    dialect.style.indent,
    indentAt(source.text, old.getStart()),
  );
  const [method] = findAll(
    ts.createSourceFile(source.fileName, `class A {\n${code}\n}`, ts.ScriptTarget.Latest, true),
    isMethod,
  );
  if (!method) throw new Error(`The printed ${name} is not a method.`);
  return method;
}

function replace(name: MethodName, old: ts.ClassElement, plan: ClassPlan, dialect: Dialect, result: ClassEdits): void {
  const hasComment = old.getStart(undefined, true) < old.getStart();
  const fresh = printAt(name, old, plan, dialect);
  const text = fresh.getSourceFile().text.slice(fresh.getStart(undefined, !hasComment), fresh.end);
  result.edits.push({ ...spanOf(old), text: withLineEnds(text, dialect.style.lineEnd) });
  result.overwrites.push(`the hand-written ${name}`);
}

function update(name: MethodName, old: Method, plan: ClassPlan, dialect: Dialect, result: ClassEdits): void {
  const {
    model,
    draft: { present },
  } = plan;
  const fresh = printAt(name, old, plan, dialect, name === "fromDict" ? present.creation?.variable : undefined);
  const { edits, keys, dropped } = mergeMethod(old, fresh, plan, dialect.style);
  if (edits.length === 0) return;
  const fieldFor = (key: string): string[] => {
    const name =
      model.fields.find((field) => field.key === key)?.name ??
      [...present.writes].find(([, write]) => write.key === key)?.[0];
    return name === undefined ? [] : [name];
  };
  result.edits.push(...edits);
  result.stale.set(name, [...new Set([...keys].flatMap(fieldFor))]);

  const kept = fingerprint(fresh.body);
  const own = ownCode(plan).filter((piece) => dropped.some((node) => node.pos <= piece.pos && piece.end <= node.end));
  result.overwrites.push(
    ...own
      .filter((piece) => !kept.includes(fingerprint(piece)))
      .map((piece) => `your code "${piece.getText().replace(/\s+/g, " ").slice(0, 60)}"`),
  );
}

/** The parts of fromDict and toDict that the printer cannot have written. */
function ownCode({ draft: { present } }: ClassPlan): ts.Node[] {
  const { creation, entries, reads, writes } = present;
  const plain = new Set([...writes.values()].filter(({ isOwn }) => !isOwn).map(({ node }) => node));
  const leaves = (node: ts.Expression): ts.Expression[] =>
    ts.isObjectLiteralExpression(node)
      ? node.properties.map(entryOf).flatMap(({ value }) => (value ? leaves(value) : []))
      : [ts.isSpreadElement(node) ? node.expression : node];
  const given = creation && ts.isNewExpression(creation.call) ? (creation.call.arguments?.flatMap(leaves) ?? []) : [];
  const pieces = [
    ...entries.filter(({ node, key }) => key !== undefined && !plain.has(node)).map(({ node }) => node),
    ...[...given, ...[...reads.values()].map(({ value }) => value)].filter((value) => !isGeneratedRead(value)),
    ...(creation && !creation.isPlain ? [creation.statement] : []),
  ];
  return [...new Set(pieces)];
}
