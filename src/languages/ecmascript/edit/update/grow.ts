// The edits to declarations that follow new samples or a schema. The methods follow afterwards.
import ts from "typescript";
import { ifItHasJsonForm } from "../../../../fields/refusals";
import { indentAt, withLineEnds } from "../../../../files/lines";
import { type Field, isOneValue } from "../../../../model/classes";
import type { NamedType } from "../../../../model/named-type";
import type { Settings } from "../../../../model/options";
import { insertion, type TextEdit } from "../../../../model/text-edit";
import type { Additions, Grown, GrowthSite } from "../../../language";
import { render, spaced } from "../../../layout";
import { editedCompanionWarning } from "../../../wholes";
import { printConstructor, printDeclarations, printField, valueNames } from "../../print/declarations";
import type { Dialect } from "../../print/dialect";
import { typeNodeOf } from "../../read/annotations";
import type { EcmaScriptCodebase, SourcePlan } from "../../read/codebase";
import { fieldsConstructorOf, parametersConstructorOf } from "../../read/constructors";
import { classNameOf, type ClassNode, constructorOf } from "../../read/find";
import { helperCalled, isMethod } from "../../read/methods/anatomy";
import { companionRead } from "../../read/methods/companions";
import { namedTypesIn, namesWithin } from "../../read/named-types";
import { parse } from "../../read/syntax";
import { exportNames } from "../commonjs";
import { surroundingsOf } from "../declare";
import { dialectFor, supplyHelpers } from "../helpers";
import { endWithComment } from "../imports";
import { addLines } from "../members";
import { importEdits } from "../methods/needed-imports";
import { prune } from "../methods/prune";
import { addParameters, reorderParameters } from "./parameters";
import { hasEditedRead, readOf, redefine, reprintRead } from "./redefine";
import { retypeField, typeDeclarationsOf } from "./retype";

export function growthSite(code: EcmaScriptCodebase, file: string): GrowthSite {
  const source = code.sourceOf(file);
  const dialect = dialectFor(source, code.revision);
  let namedTypes: NamedType[] | undefined;
  return {
    surroundings: surroundingsOf(code.revision, source, dialect),
    classesInScope: () =>
      source.statements.filter(ts.isClassDeclaration).map((id) => ({ code, id, name: classNameOf(id), isLate: false })),
    namedTypes: () => (namedTypes ??= namedTypesIn(code.project, source)),
    readOfUnion(name) {
      const read = readOf(source, { name });
      return read && companionRead(read)?.conversion;
    },
    namesInTypeOf: (plan: SourcePlan, field) =>
      typeDeclarationsOf(code.project, plan, field)
        .flatMap((declaration) => (declaration.getSourceFile() === source && typeNodeOf(declaration)) || [])
        .flatMap((type) => namesWithin(code.project, type)),
    nameOf(node: ClassNode, mayImport) {
      const { symbol } = code.project.checker.getTypeAtLocation(node);
      const names = code.namesIn(source);
      const name = ifItHasJsonForm(() => names.of(symbol, "value", source.endOfFileToken));
      const isBarred = name === undefined || (!mayImport && names.neededBy([name]).some(({ kind }) => kind === "add"));
      return isBarred ? undefined : dialect.mention(name);
    },
    takesParameters: ({ analysis }: SourcePlan) => parametersConstructorOf(analysis) !== undefined,
    canRequire: (plan: SourcePlan, field) =>
      field?.role !== "assigned" &&
      ((fieldsConstructorOf(plan.analysis.node) ?? parametersConstructorOf(plan.analysis)) !== undefined ||
        hasOnlyTags(plan)),
    write(grown: Grown<SourcePlan>[], additions, settings) {
      growFile(code, source, grown, additions, dialect, settings);
      return [
        ...additions.redefined
          .filter((alias) => hasEditedRead(source, alias))
          .map(({ name }) => editedCompanionWarning(name, name, code.words)),
        ...grown.flatMap(({ plan }) =>
          reorderParameters(code.revision, plan, code.headOf(plan.analysis.node).selector),
        ),
      ];
    },
    reprintUnions(unions) {
      const edits = unions.flatMap((alias) => reprintRead(source, alias, "strict", dialect));
      code.revision.edit(source.fileName, edits);
    },
  };
}

function growFile(
  code: EcmaScriptCodebase,
  source: ts.SourceFile,
  classes: Grown<SourcePlan>[],
  additions: Additions,
  dialect: Dialect,
  { helpersModule }: Settings,
): void {
  const { revision, project } = code;
  const { indent, lineEnd, module } = dialect.style;
  const edits = [
    ...classes.flatMap(({ plan, growth }) =>
      [...growth.retyped].flatMap(([field, wider]) => retypeField(project, plan, field, wider, dialect)),
    ),
    ...classes.flatMap((grown) => [
      ...addFields(grown, dialect),
      ...addConstructor(grown, dialect),
      ...exemptNewKeys(grown, dialect),
    ]),
    ...additions.redefined.flatMap((alias) => redefine(project, source, alias, additions.checks, dialect)),
  ];

  const text = render(spaced(printDeclarations(additions, dialect)), indent, "", dialect.style.lineWidth);
  const last =
    classes.length > 0
      ? classes.map(({ plan }) => plan.analysis.node)
      : source.statements.filter(ts.isClassDeclaration);
  const end = Math.max(0, ...last.map((node) => node.end));
  const statement =
    source.statements.find((candidate) => end > 0 && candidate.end >= end) ?? source.statements.at(-1) ?? source;
  if (text !== "") edits.push(insertion(endWithComment(statement), withLineEnds(`\n\n${text}`, lineEnd)));
  const file = source.fileName;
  revision.edit(file, [
    ...importEdits(revision, source, code.namesIn(source).neededBy(dialect.mentioned), dialect),
    ...edits,
  ]);
  if (module === "commonjs" && text !== "") {
    revision.edit(file, exportNames(parse(file, revision.text(file)), valueNames(additions), dialect));
  }
  supplyHelpers(source, dialect, revision, helpersModule);
  if (additions.redefined.length > 0) prune(revision, source);
}

/** A schema's check of the values under unknown keys lists the known ones, and is no part that the methods follow. */
function exemptNewKeys({ plan, growth }: Grown<SourcePlan>, dialect: Dialect): TextEdit[] {
  const { fromDict } = plan.present;
  const statements = isMethod(fromDict) && growth.added.length > 0 ? fromDict.body.statements : [];
  return statements.flatMap((statement) => {
    const check = ts.isExpressionStatement(statement) ? statement.expression : undefined;
    const [others] = check && ts.isCallExpression(check) ? check.arguments : [];
    const list = others && ts.isCallExpression(others) && helperCalled(others) === "otherKeys" && others.arguments[1];
    if (!list || !ts.isArrayLiteralExpression(list)) return [];
    const [last, keys] = [list.elements.at(-1), growth.added.map(({ key }) => dialect.quote(key)).join(", ")];
    return [last ? insertion(last.end, `, ${keys}`) : insertion(list.elements.pos, keys)];
  });
}

/** A paste gives such a class no constructor. */
function hasOnlyTags({ analysis: { node }, model: { fields } }: SourcePlan): boolean {
  return !constructorOf(node) && !node.heritageClauses && fields.every(({ role }) => role === "tag");
}

/** For the first field that must be given. */
function addConstructor({ plan, growth }: Grown<SourcePlan>, dialect: Dialect): TextEdit[] {
  const [{ node }, { model }] = [plan.analysis, plan];
  const opened = [...growth.retyped].filter(([, to]) => !isOneValue(to)).map(([field, to]) => ({ ...field, ...to }));
  const fields = [...opened, ...growth.added].map((field): Field => ({ ...field, role: "argument" }));
  if (!hasOnlyTags(plan) || (opened.length === 0 && fields.every(({ optional }) => optional))) return [];
  const next = node.members.find((member) => !ts.isPropertyDeclaration(member));
  const at = next?.getStart(undefined, true) ?? node.end - 1;
  const { indent, lineEnd, lineWidth } = dialect.style;
  const margin = indentAt(node.getSourceFile().text, at);
  const code = render(printConstructor({ ...model, fields }, dialect), indent, margin, lineWidth).trimStart();
  return [insertion(at, withLineEnds(`${code}\n\n${margin}`, lineEnd))];
}

/** A pasted class takes a new field into its constructor. Any other keeps its constructor, and persists the field. */
function addFields(
  { plan: { analysis, present }, growth: { added } }: Grown<SourcePlan>,
  dialect: Dialect,
): TextEdit[] {
  if (added.length === 0) return [];
  const { node, parameters } = analysis;
  const constructor = parametersConstructorOf(analysis);
  if (constructor) return addParameters(constructor, added, dialect);
  const tags = fieldsConstructorOf(node) || parameters.length === 0 ? [] : ["@persist"];
  const lines = added.flatMap((field) => printField(field, dialect, tags));
  const after = node.members.findLast(
    (member) => ts.isPropertyDeclaration(member) && member.name.getText() !== present.unknownKeysField,
  );
  return [addLines(node, after, node.members.length > 0 && !after ? [...lines, ""] : lines, dialect.style)];
}
