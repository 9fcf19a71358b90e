// The edits to declarations that make room for new samples. The methods follow afterwards.
import ts from "typescript";
import { indentAt, withLineEnds } from "../../../../files/lines";
import type { Declarations } from "../../../../model/classes";
import { JsonClassError } from "../../../../model/errors";
import type { Checks, Settings } from "../../../../model/options";
import { insertion, type TextEdit } from "../../../../model/text-edit";
import type { Alias } from "../../../../model/types";
import type { Grown, GrowthSite } from "../../../language";
import { render, spaced } from "../../../layout";
import { printCompanionRead } from "../../print/companions";
import { printDeclarations, printField, valueNames } from "../../print/declarations";
import type { Dialect } from "../../print/dialect";
import { typeText } from "../../print/type-text";
import type { EcmaScriptCodebase, SourcePlan } from "../../read/codebase";
import { fieldsConstructorOf, parametersConstructorOf } from "../../read/constructors";
import { classNameOf, type ClassNode } from "../../read/find";
import { declaredBy } from "../../read/methods/anatomy";
import { companionRead } from "../../read/methods/companions";
import { findAll, parse, spanOf } from "../../read/syntax";
import { exportNames } from "../commonjs";
import { surroundingsOf } from "../declare";
import { dialectFor, supplyHelpers } from "../helpers";
import { endWithComment } from "../imports";
import { addLines } from "../members";
import { addParameters } from "./parameters";
import { retypeField } from "./retype";

export function growthSite(code: EcmaScriptCodebase, node: ClassNode): GrowthSite {
  const source = node.getSourceFile();
  return {
    surroundings: surroundingsOf(code.revision, source, dialectFor(source, code.revision)),
    classesInScope: () =>
      source.statements.filter(ts.isClassDeclaration).map((id) => ({ code, id, name: classNameOf(id), isLate: false })),
    takesParameters: ({ analysis }: SourcePlan) => parametersConstructorOf(analysis) !== undefined,
    write(grown: Grown<SourcePlan>[], declarations, settings) {
      growFile(code, source, grown, declarations, settings);
      return [];
    },
    reprintUnions(unions) {
      const dialect = dialectFor(source, code.revision);
      const edits = unions.flatMap((alias) => {
        const companion = companionOf(source, alias);
        const isOurs = companion && companionRead(companion)?.isGenerated();
        return isOurs ? reprintRead(source, alias, "strict", dialect) : [];
      });
      if (edits.length > 0) code.revision.edit(source.fileName, edits);
    },
  };
}

function growFile(
  { revision, project }: EcmaScriptCodebase,
  source: ts.SourceFile,
  classes: Grown<SourcePlan>[],
  declarations: Declarations,
  { helpersModule }: Settings,
): void {
  const end = Math.max(...classes.map(({ plan }) => plan.analysis.node.end));
  const dialect = dialectFor(source, revision);
  const { indent, lineEnd, module } = dialect.style;
  const unions = new Map(
    classes.flatMap(({ growth }) => [...growth.unions]).map(([alias, type]) => [alias.name, { ...alias, type }]),
  );
  const edits = [
    ...classes.flatMap(({ plan, growth }) =>
      [...growth.retyped].flatMap(([field, wider]) => retypeField(project, plan, field, wider, dialect)),
    ),
    ...classes.flatMap((grown) => addFields(grown, dialect)),
    ...[...unions.values()].flatMap((alias) => reprintUnion(source, alias, declarations.checks, dialect)),
  ];
  const code = render(spaced(printDeclarations(declarations, dialect)), indent, "", dialect.style.lineWidth);
  const statement = source.statements.find((candidate) => candidate.end >= end) ?? source;
  if (code !== "") edits.push(insertion(endWithComment(statement), withLineEnds(`\n\n${code}`, lineEnd)));
  const file = source.fileName;
  revision.edit(file, edits);
  if (module === "commonjs" && code !== "") {
    revision.edit(file, exportNames(parse(file, revision.text(file)), valueNames(declarations), dialect));
  }
  supplyHelpers(source, dialect, revision, helpersModule);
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

/** Prints a tagged union and its companion again, where they are declared. */
function reprintUnion(source: ts.SourceFile, alias: Alias, checks: Checks, dialect: Dialect): TextEdit[] {
  const declared = source.statements
    .filter(ts.isTypeAliasDeclaration)
    .find(({ name }) => name.text === alias.name)?.type;
  const typedef = new RegExp(
    String.raw`(?<=@typedef\s+\{)[^{}]*(?=\}\s+${alias.name.replaceAll("$", "\\$")}(?![\w$]))`,
  ).exec(source.text);
  const type = declared
    ? spanOf(declared)
    : typedef && { start: typedef.index, end: typedef.index + typedef[0].length };
  const read = reprintRead(source, alias, checks, dialect);
  if (!type || read.length === 0) {
    throw new JsonClassError(
      `Cannot update ${alias.name}: the sample has a new variant, and the union is declared in another file. Update a class in that file.`,
    );
  }
  return [{ ...type, text: typeText(alias.type, dialect) }, ...read];
}

function companionOf(source: ts.SourceFile, alias: Alias): ts.Node | undefined {
  return source.statements
    .flatMap((statement) => declaredBy(statement) ?? [])
    .find(({ name }) => name.getText() === alias.name);
}

function reprintRead(source: ts.SourceFile, alias: Alias, checks: Checks, dialect: Dialect): TextEdit[] {
  const { indent, lineEnd } = dialect.style;
  const companion = companionOf(source, alias);
  const [read] = companion ? findAll(companion, ts.isReturnStatement) : [];
  if (!read) return [];
  const code = render(
    [printCompanionRead(alias, checks, dialect)],
    indent,
    indentAt(source.text, read.getStart()),
    dialect.style.lineWidth,
  ).trimStart();
  return [{ ...spanOf(read), text: withLineEnds(code, lineEnd) }];
}
