// Turns a compile error that the new methods would cause into a refusal that names the member and the way out.
import path from "pathe";
import ts from "typescript";
import type { Plans } from "../../../../fields/plan";
import { type ClassModel, type Field, METHOD_NAMES } from "../../../../model/classes";
import { FieldError, JsonClassError, listed } from "../../../../model/errors";
import { typesWithin } from "../../../../model/types";
import type { SourcePlan } from "../../read/codebase";
import { classNameOf } from "../../read/find";
import { dictNameAt, entryOf, isMethod, keysRead } from "../../read/methods/anatomy";
import { nameText, nodeAt } from "../../read/syntax";

const METHODS = new Set<string>(METHOD_NAMES);
const TSLIB_MISSING = 2354;

/** `roots` are the classes that the user asked about. */
export function compileRefusal(
  error: ts.DiagnosticWithLocation,
  plans: Plans<SourcePlan>,
  roots: ClassModel[],
): JsonClassError {
  const node = nodeAt(error.file, error.start);
  const method = dictMethodAround(error);
  const owner = method && ts.isClassLike(method.parent) ? classNameOf(method.parent) : undefined;
  const model = [...plans.values()].find(
    ({ analysis }) => analysis.name === owner && analysis.node.getSourceFile().fileName === error.file.fileName,
  )?.model;
  const field = model && fieldConvertedAt(node, model);
  const subject = `Cannot rebuild ${listed(roots.map(({ name }) => name))}`;
  if (error.code === TSLIB_MISSING) {
    return new JsonClassError(`${subject}: with importHelpers, the methods need tslib. Install it.`);
  }
  if (field) {
    const way = field.role === "argument" ? "Change its type." : "Change its type, or mark it @transient.";
    const problem = `the code for the field "${field.name}" of ${model.name} would not compile`;
    const culprit = { file: error.file.fileName, className: model.name, field: field.name };
    return new FieldError(`${subject}: ${problem}. ${describeError(error)} ${way}`, [culprit]);
  }

  const gaining = [...plans.values()].filter(({ present }) => present.origin === "none");
  const cause = gaining.length > 0 ? ` in ${listed(gaining.map((each) => each.model.name))}` : "";
  const holders = gaining.some((each) => !roots.includes(each.model)) ? roots.flatMap(fieldsHoldingClasses) : [];
  const other = holders.length > 0 ? `, or mark ${listed(holders, "or")} @transient` : "";
  const problem = `with the methods${cause}, ${declarationAround(node)} would not compile`;
  return new JsonClassError(`${subject}: ${problem}. ${describeError(error)} Adapt that code${other}.`);
}

export function dictMethodAround({ file, start }: ts.DiagnosticWithLocation): ts.Node | undefined {
  return ts.findAncestor(nodeAt(file, start), (node) => isMethod(node) && METHODS.has(node.name.getText()));
}

/** The code that has an error, as the subject of a sentence. */
export function culpritOf(error: ts.DiagnosticWithLocation): string {
  const isInFromDict = ts.findAncestor(dictMethodAround(error), ts.isClassElement)?.name?.getText() === "fromDict";
  return isInFromDict
    ? "the call of its own constructor"
    : `the code ${quotedLine(error)} in ${path.basename(error.file.fileName)}`;
}

/** Its number would be that of an edit that is not made. */
export function quotedLine({ file, start }: ts.DiagnosticWithLocation): string {
  return `\`${file.text.split("\n")[file.getLineAndCharacterOfPosition(start).line]?.trim().slice(0, 120) ?? ""}\``;
}

export function describeError(error: ts.DiagnosticWithLocation): string {
  const { file, messageText } = error;
  const message = typeof messageText === "string" ? messageText : messageText.messageText;
  const sentence = message.length > 300 ? `${message.slice(0, 300)}…` : message.replace(/[^.?]$/, "$&.");
  return `In ${path.basename(file.fileName)}, at ${quotedLine(error)}: ${sentence}`;
}

/** The field of the smallest piece of a method around `node` that reads one key or writes one field. */
function fieldConvertedAt(node: ts.Node, { fields }: ClassModel): Field | undefined {
  for (let piece = node; !isMethod(piece); piece = piece.parent) {
    const written = ts.isObjectLiteralElementLike(piece) ? entryOf(piece).members : [];
    const keys = readsInnerDict(piece) ? [] : keysRead(piece);
    const [field, second] = fields.filter(({ name, key }) => written.includes(name) || keys.includes(key));
    if (field) return second ? undefined : field;
  }
  return undefined;
}

/** Inside `objectOf((dict) => …)`, the keys are those of a member. */
function readsInnerDict(node: ts.Node): boolean {
  const takesDict = (at: ts.Node): boolean =>
    ts.isArrowFunction(at) && at.parameters[0]?.name.getText() === dictNameAt(node);
  return ts.findAncestor(node, takesDict) !== undefined;
}

function fieldsHoldingClasses({ name, fields }: ClassModel): string[] {
  return fields
    .filter(({ type, role }) => role === "assigned" && typesWithin(type).some(({ kind }) => kind === "class"))
    .map((field) => `${name}.${field.name}`);
}

/** `Shape.area` for code in a member, and otherwise the name of the top-level declaration. */
function declarationAround(node: ts.Node): string {
  const member = ts.findAncestor(node, (at) => ts.isClassLike(at) || ts.isClassElement(at));
  if (member && ts.isClassLike(member)) return classNameOf(member);
  if (member && ts.isClassElement(member) && ts.isClassLike(member.parent)) {
    return `${classNameOf(member.parent)}.${nameText(member.name) ?? "constructor"}`;
  }
  const statement = ts.findAncestor(node, ({ parent }) => ts.isSourceFile(parent));
  const [variable] = statement && ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  const name = statement && ts.isFunctionDeclaration(statement) ? statement.name : variable?.name;
  return name?.getText() ?? "other code";
}
