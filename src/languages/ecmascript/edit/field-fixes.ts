// hits = 0;                       hits: number;
// constructor(id: string) {  ──▶  constructor(id: string, hits = 0) {
//                                   this.hits = hits;
import ts from "typescript";
import type { FieldFix } from "../../../methods/findings";
import type { TextEdit } from "../../../model/text-edit";
import { firstFree, isIdentifier, RESERVED_WORDS } from "../../../model/words";
import { block } from "../../layout";
import { type Dialect, docComment } from "../print/dialect";
import type { Analysis, SourceField } from "../read/analyse";
import { ownAccesses } from "../read/changes";
import type { EcmaScriptCodebase } from "../read/codebase";
import { type ClassNode, constructorOf } from "../read/find";
import { baseOf } from "../read/lineage";
import type { Project } from "../read/service";
import { isForeign } from "../read/source-files";
import { accessedName, findAll, isAccess, spanOf } from "../read/syntax";
import { dialectFor } from "./helpers";
import { addLines, addMembers, addParameter, addTag } from "./members";

export function canFix(
  { project }: EcmaScriptCodebase,
  analysis: Analysis,
  field: SourceField,
  fix: FieldFix,
): boolean {
  if (field.path || isForeign(field.declaration.getSourceFile().fileName)) return false;
  return fix !== "parameter" || initialValue(project, analysis, field) !== undefined;
}

export function fixField(
  { revision, project }: EcmaScriptCodebase,
  analysis: Analysis,
  field: SourceField,
  fix: FieldFix,
): void {
  const source = field.declaration.getSourceFile();
  const dialect = dialectFor(source, revision);
  const initial = initialValue(project, analysis, field);
  const edits =
    fix === "parameter" && initial
      ? makeParameter(project, analysis, field, initial, dialect)
      : addTag(field.declaration, `@${fix}`, dialect.style);
  revision.edit(source.fileName, edits);
}

export function tagClass({ revision }: EcmaScriptCodebase, node: ClassNode, tag: string): void {
  const source = node.getSourceFile();
  revision.edit(source.fileName, addTag(node, tag, dialectFor(source, revision).style));
}

/** Where a field gets its first value: from the constructor's last plain assignment, an initialiser, or nowhere. */
interface Initial {
  value: ts.Expression | undefined;
  isAssigned: boolean;
}

/** The first value of a field, if it can become a default without a change in behaviour. */
function initialValue({ checker }: Project, { node, parameters }: Analysis, field: SourceField): Initial | undefined {
  const constructor = constructorOf(node);
  const isOverloaded = node.members.filter(ts.isConstructorDeclaration).length > 1;
  const takesMore = constructor
    ? !constructor.parameters.some((parameter) => parameter.dotDotDotToken)
    : parameters.length === 0;
  if (field.owner !== node || isOverloaded || !takesMore || !isIdentifier(field.name.replace("#", ""))) {
    return undefined;
  }

  const isField = (target: ts.Node): boolean =>
    isAccess(target) && target.expression.kind === ts.SyntaxKind.ThisKeyword && accessedName(target) === field.name;
  const assigned = constructor?.body.statements
    .flatMap((statement) => (ts.isExpressionStatement(statement) ? [statement.expression] : []))
    .filter(ts.isBinaryExpression)
    .findLast(({ left, operatorToken }) => isField(left) && operatorToken.kind === ts.SyntaxKind.EqualsToken)?.right;
  const value = assigned ?? (ts.isPropertyDeclaration(field.declaration) ? field.declaration.initializer : undefined);
  if (!value) return field.value ? undefined : { value, isAssigned: false };

  const isInConstructor = (name: ts.Identifier): boolean => {
    const declaration = checker.getSymbolAtLocation(name)?.valueDeclaration;
    const isParameterName =
      constructor?.parameters.some((parameter) => parameter.name.getText() === name.text) ?? false;
    const isLocal = ts.findAncestor(declaration, (outer) => outer === constructor || outer === value) === constructor;
    return isParameterName || (constructor !== undefined && declaration !== undefined && isLocal);
  };
  const isMovable =
    !/\b(?:this|super)\b/.test(value.getText()) && !findAll(value, ts.isIdentifier).some(isInConstructor);
  // Other initialisers run before the constructor's body, and would find the field unset.
  const isReadEarly = node.members
    .filter(ts.isPropertyDeclaration)
    .some((member) =>
      !member.initializer || ts.isFunctionLike(member.initializer) ? false : ownAccesses(member).some(isField),
    );
  return isMovable && (assigned || !isReadEarly) ? { value, isAssigned: assigned !== undefined } : undefined;
}

function makeParameter(
  { checker }: Project,
  { node }: Analysis,
  field: SourceField,
  initial: Initial,
  dialect: Dialect,
): TextEdit[] {
  const { style, end, typed } = dialect;
  const constructor = constructorOf(node);
  const { value } = initial;
  const inUse = new Set(
    [constructor, value]
      .flatMap((scope) => (scope ? findAll(scope, ts.isIdentifier) : []))
      .filter(isVariable)
      .map(({ text }) => text),
  );
  const wished = field.name.replace(/^[#_]+(?=\p{L})/u, "");
  const name = firstFree(RESERVED_WORDS.has(wished) ? `${wished}Value` : wished, (candidate) => inUse.has(candidate));

  const property = ts.isPropertyDeclaration(field.declaration) ? field.declaration : undefined;
  const inferred = checker.getBaseTypeOfLiteralType(checker.getTypeOfSymbol(field.symbol));
  const type = property?.type?.getText() ?? checker.typeToString(inferred, node, ts.TypeFormatFlags.NoTruncation);
  const isEvident =
    value !== undefined &&
    checker.typeToString(checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(value))) === type &&
    /^[a-z]+$/.test(type);
  const annotation = typed && !isEvident ? `${value ? "" : "?"}: ${type}` : "";
  const parameter = name + annotation + (value ? ` = ${value.getText()}` : "");
  const tags = typed ? [] : [`@param {${type}} [${name}]`];
  const assignment = `${value ? "" : `if (${name} !== undefined) `}this.${field.name} = ${name}${end}`;

  const edits: TextEdit[] = [];
  if (initial.isAssigned && value) edits.push({ ...spanOf(value), text: name });
  else if (property?.initializer) {
    const start = (property.type ?? property.questionToken ?? property.name).end;
    edits.push({ start, end: property.initializer.end, text: typed && !property.type ? `: ${type}` : "" });
  }
  if (!constructor) {
    const body = [...(baseOf(node) ? [`super()${end}`] : []), assignment];
    const lines = [...docComment(tags), block(`constructor(${parameter}) {`, body, "}")];
    return [...edits, ...addMembers(node, [lines], style, node.members.findLast(ts.isPropertyDeclaration))];
  }
  const superCall = constructor.body.statements.find((statement) => statement.getText().startsWith("super("));
  if (!initial.isAssigned) edits.push(addLines(constructor.body, superCall, [assignment], style));
  return [
    ...edits,
    addParameter(constructor, parameter, style),
    ...tags.flatMap((tag) => addTag(constructor, tag, style)),
  ];
}

function isVariable(name: ts.Identifier): boolean {
  return !ts.isPropertyAccessExpression(name.parent) || name.parent.expression === name;
}
