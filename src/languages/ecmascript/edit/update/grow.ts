// The edits to declarations that make room for new samples. The methods follow afterwards.
import ts from "typescript";
import { classNameOf } from "../../read/find";
import type { ClassPlan } from "../../read/plan/attempt";
import { declaredBy } from "../../read/methods/anatomy";
import type { Project } from "../../read/service";
import { findAll, parse, spanOf } from "../../read/syntax";
import { checkNewFields } from "../../../../fields/draft";
import { JsonClassError } from "../../../../model/errors";
import { parameterNaming } from "../../../../model/naming";
import type { Checks, Settings } from "../../../../model/options";
import { insertion, type TextEdit } from "../../../../model/text-edit";
import type { Alias } from "../../../../model/types";
import { declaredNames, printDeclarations, printField } from "../../print/declarations";
import type { Dialect } from "../../print/dialect";
import { ECMASCRIPT_NAMING } from "../../print/names";
import { printCompanionRead } from "../../print/companions";
import { typeText } from "../../print/type-text";
import { render, spaced } from "../../../layout";
import { nameFields } from "../../../../samples/names/field-names";
import { Inference } from "../../../../samples/types/infer";
import { finish } from "../../../../samples/model";
import type { Growth } from "../../../../samples/update/widen";
import { exportNames } from "../commonjs";
import { dialectFor, supplyHelpers } from "../helpers";
import { endWithComment } from "../imports";
import { indentAt, withLineEnds } from "../../../../files/lines";
import { addLines } from "../members";
import { fieldsConstructorOf } from "../methods/fields-constructor";
import { surroundingsOf } from "../paste";
import { addParameters, parametersConstructorOf } from "./parameters";
import { retypeField } from "./retype";
import type { Revision } from "../../../../files/revision";

/** What adding fields leaves for later: their keys by `Class.field`, and what to tell the user. */
interface Notes {
  keys: Map<string, string>;
  warnings: string[];
}

interface Grown {
  plan: ClassPlan;
  growth: Growth;
}

/** Edits the declarations in one file, and adds the classes that they newly need. `keys` gets those of new fields. */
export function growFile(
  revision: Revision,
  project: Project,
  source: ts.SourceFile,
  classes: Grown[],
  inference: Inference,
  keys: Map<string, string>,
): string[] {
  const last = classes
    .map(({ plan }) => plan.analysis.node)
    .sort((a, b) => a.pos - b.pos)
    .at(-1);
  if (!last) return [];
  const dialect = dialectFor(source, revision);
  const { indent, lineEnd, module } = dialect.style;
  const { declarations, warnings } = finish(inference, classNameOf(last), surroundingsOf(revision, source, dialect));
  const unions = new Map(
    classes.flatMap(({ growth }) => [...growth.unions]).map(([alias, type]) => [alias.name, { ...alias, type }]),
  );
  const edits = [
    ...classes.flatMap(({ plan, growth }) =>
      [...growth.retyped].flatMap(([field, wider]) => retypeField(project, plan, field, wider, dialect)),
    ),
    ...classes.flatMap((grown) => addFields(grown, inference.settings, dialect, { keys, warnings })),
    ...[...unions.values()].flatMap((alias) => reprintUnion(source, alias, declarations.checks, dialect)),
  ];
  const code = render(spaced(printDeclarations(declarations, dialect)), indent, "", dialect.style.lineWidth);
  const statement = source.statements.find((candidate) => candidate.end >= last.end) ?? last;
  if (code !== "") edits.push(insertion(endWithComment(statement), withLineEnds(`\n\n${code}`, lineEnd)));
  const file = source.fileName;
  revision.edit(file, edits);
  if (module === "commonjs" && code !== "") {
    revision.edit(file, exportNames(parse(file, revision.text(file)), declaredNames(declarations), dialect));
  }
  supplyHelpers(source, dialect, revision, inference.settings.helpersModule);
  return warnings;
}

/** A pasted class takes a new field into its constructor. Any other keeps its constructor, and persists the field. */
function addFields(
  { plan: { model, draft, analysis, present }, growth: { added } }: Grown,
  settings: Settings,
  dialect: Dialect,
  { keys, warnings }: Notes,
): TextEdit[] {
  if (added.length === 0) return [];
  const { node, members: taken, parameters } = analysis;
  const constructor = parametersConstructorOf(analysis);
  const naming = constructor ? parameterNaming(ECMASCRIPT_NAMING) : ECMASCRIPT_NAMING;
  const names = nameFields(
    added.map(({ key }) => key),
    naming,
    settings.fieldCase,
    taken,
  );
  const wished = nameFields(
    added.map(({ key }) => key),
    naming,
    settings.fieldCase,
  );
  checkNewFields(
    draft,
    added.map(({ key }) => key),
    wished,
  );
  for (const [index, name] of wished.entries()) {
    const key = added[index]?.key ?? "";
    if (taken.has(name)) {
      warnings.push(
        `${model.name} has a member ${name} already, so the new key "${key}" goes into ${names[index] ?? ""}.`,
      );
    }
  }
  const named = added.map((field, index) => ({ ...field, name: names[index] ?? field.key }));
  for (const { name, key } of named) keys.set(`${model.name}.${name}`, key);
  if (constructor) return addParameters(constructor, named, dialect);
  const tags = fieldsConstructorOf(node) || parameters.length === 0 ? [] : ["@persist"];
  const lines = named.flatMap((field) => printField(field, dialect, tags));
  const after = node.members.findLast(
    (member) => ts.isPropertyDeclaration(member) && member.name.getText() !== present.unknownKeysField,
  );
  return [addLines(node, after, node.members.length > 0 && !after ? [...lines, ""] : lines, dialect.style)];
}

/** Prints a tagged union and its companion again, where they are declared. */
function reprintUnion(source: ts.SourceFile, alias: Alias, checks: Checks, dialect: Dialect): TextEdit[] {
  const { indent, lineEnd } = dialect.style;
  const declared = source.statements
    .filter(ts.isTypeAliasDeclaration)
    .find(({ name }) => name.text === alias.name)?.type;
  const typedef = new RegExp(
    String.raw`(?<=@typedef\s+\{)[^{}]*(?=\}\s+${alias.name.replaceAll("$", "\\$")}(?![\w$]))`,
  ).exec(source.text);
  const type = declared
    ? spanOf(declared)
    : typedef && { start: typedef.index, end: typedef.index + typedef[0].length };
  const companion = source.statements
    .flatMap((statement) => declaredBy(statement) ?? [])
    .find(({ name }) => name.getText() === alias.name);
  const [read] = companion ? findAll(companion, ts.isReturnStatement) : [];
  if (!type || !read) {
    throw new JsonClassError(
      `Cannot update ${alias.name}: the sample has a new variant, and the union is declared in another file. Update a class in that file.`,
    );
  }
  const code = render(
    [printCompanionRead(alias.type, checks, dialect)],
    indent,
    indentAt(source.text, read.getStart()),
    dialect.style.lineWidth,
  ).trimStart();
  return [
    { ...type, text: typeText(alias.type, dialect) },
    { ...spanOf(read), text: withLineEnds(code, lineEnd) },
  ];
}
