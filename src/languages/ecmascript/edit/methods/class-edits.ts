// The edits that give one class its methods, or bring them up to date.
import ts from "typescript";
import { isAbstract, methodNamed } from "../../read/find";
import type { ClassPlan } from "../../read/plan/attempt";
import { isGeneratedWrite } from "../../../../methods/ownership";
import { entryOf, isMethod, isReader, localsOf, type Method } from "../../read/methods/anatomy";
import { fingerprint } from "../../read/methods/fingerprint";
import { isGeneratedArgument, knownKeysIn, objectIn } from "../../read/methods/present";
import { findAll, oneLine, spanOf } from "../../read/syntax";
import { METHOD_NAMES, type MethodName } from "../../../../model/classes";
import { insertion } from "../../../../model/text-edit";
import { printField } from "../../print/declarations";
import type { Dialect } from "../../print/dialect";
import type { Locals } from "../../print/bodies";
import { printMethod } from "../../print/methods";
import { type Code, render } from "../../../layout";
import { indentAt, withLineEnds } from "../../../../files/lines";
import type { ClassEdits } from "../../../../methods/update";
import { addMembers } from "../members";
import { mergeMethod } from "./merge";
import { isIdKey } from "../../../../model/mappings";
import { isIdEntry } from "../../read/methods/mappings";

export function editClass(plan: ClassPlan, dialect: Dialect, addsUpdate: boolean): ClassEdits {
  const { model, analysis, present, newField } = plan;
  const { node } = analysis;
  const result: ClassEdits = { edits: [], stale: new Map(), overwrites: [], addsMethods: false, mayUndoEdit: false };
  const added: Code[][] = newField ? [printField(newField, dialect)] : [];
  if (!node.name) result.edits.push(insertion(node.getStart() + "class".length, ` ${model.name}`));

  for (const name of METHOD_NAMES) {
    const old = methodNamed(node, name);
    if (name === "fromDict" && model.construction.kind === "abstract") continue;
    if (!old || (name !== "toJSON" && isAbstract(old))) {
      const isWanted = name === "toJSON" ? plan.getsToJSON : name !== "updateFromDict" || addsUpdate;
      if (isWanted && !old) added.push(printMethod(name, model, dialect));
    } else if (name !== "toJSON") {
      const isGenerated = name === "updateFromDict" ? isReader(old) : present.origin === "generated";
      if (isGenerated && isMethod(old)) update(name, old, plan, dialect, result);
      else if (name !== "updateFromDict" || addsUpdate) replace(name, old, plan, dialect, result);
    }
  }
  result.edits.push(...addMembers(node, added, dialect.style));
  return { ...result, addsMethods: added.length > 0 };
}

function printAt(name: MethodName, old: ts.Node, { model }: ClassPlan, dialect: Dialect, locals?: Locals): Method {
  const source = old.getSourceFile();
  const code = render(
    printMethod(name, model, dialect, locals),
    dialect.style.indent,
    indentAt(source.text, old.getStart()),
    dialect.style.lineWidth,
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
  if (isMethod(old) && fingerprint(old.body) === fingerprint(fresh.body)) return;
  const text = fresh.getSourceFile().text.slice(fresh.getStart(undefined, !hasComment), fresh.end);
  result.edits.push({ ...spanOf(old), text: withLineEnds(text, dialect.style.lineEnd) });
  result.overwrites.push(`the hand-written ${name}`);
}

function update(name: MethodName, old: Method, plan: ClassPlan, dialect: Dialect, result: ClassEdits): void {
  const { model, present, analysis } = plan;
  const locals = { ...localsOf(old), result: name === "fromDict" ? present.creation?.variable : undefined };
  // Each method has its own list of the keys that it lets pass.
  const extraKeys =
    name === "updateFromDict"
      ? knownKeysIn(old).filter((key) => !present.reads.has(key) && !isIdKey(key, present.mappings))
      : model.extraKeys;
  const fresh = printAt(name, old, { ...plan, model: { ...model, extraKeys } }, dialect, locals);
  const { edits, keys, newKeys, dropped } = mergeMethod(old, fresh, plan, dialect.style);
  if (edits.length === 0) return;
  const fieldFor = (key: string): string[] => {
    const name =
      model.fields.find((field) => field.key === key)?.name ??
      [...present.writes].find(([, write]) => write.key === key)?.[0];
    return name === undefined ? [] : [name];
  };
  result.edits.push(...edits);
  result.stale.set(name, [...new Set([...keys].flatMap(fieldFor))]);

  const isListedByHand = (key: string): boolean => !present.mentionedKeys.has(key) && !model.extraKeys?.includes(key);
  result.mayUndoEdit ||=
    [...newKeys].some((key) => present.mentionedKeys.has(key)) || present.knownKeys.some(isListedByHand);

  // Nothing shows that a toDict without its partner is ours, and what it leaves out may be a secret.
  if (!present.fromDict && !analysis.isAbstract) result.overwrites.push(`the hand-written ${name}`);
  const isKept = (piece: ts.Node): boolean =>
    findAll(fresh, (node): node is ts.Node => node.kind === piece.kind).some(
      (node) => fingerprint(node) === fingerprint(piece),
    );
  const own = usersCode(plan).filter((piece) => dropped.some((node) => node.pos <= piece.pos && piece.end <= node.end));
  result.overwrites.push(
    ...own.filter((piece) => !isKept(piece)).map((piece) => `your code "${oneLine(piece).slice(0, 60)}"`),
  );
}

/** The parts of fromDict and toDict that the printer cannot have written. */
function usersCode({ present: { creation, entries, reads, writes } }: ClassPlan): ts.Node[] {
  const ours = [...writes.values()]
    .filter((write) => isGeneratedWrite(write, reads.get(write.key)))
    .map(({ node }) => node);
  const usersIn = (node: ts.Expression): ts.Node[] => {
    if (ts.isSpreadElement(node)) return usersIn(node.expression);
    const object = objectIn(node);
    if (!object) return isGeneratedArgument(node) ? [] : [node];
    return object.properties
      .map(entryOf)
      .flatMap((entry) => (entry.guard === "own" || !entry.value ? [entry.node] : usersIn(entry.value)));
  };
  const given = creation && ts.isNewExpression(creation.call) ? (creation.call.arguments ?? []) : [];
  const pieces = [
    ...entries
      .filter(({ node, key }) => key !== undefined && !ours.includes(node) && !isIdEntry(node))
      .map(({ node }) => node),
    ...[...given, ...[...reads.values()].map(({ value }) => value)].flatMap(usersIn),
    ...(creation && !creation.isPlain ? [creation.statement] : []),
  ];
  return [...new Set(pieces)];
}
