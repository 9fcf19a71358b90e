// class User {                                         class User {
//   name: string;   + { "name": null, "age": 3 }  ──▶    name: string | null;
// }                                                      age?: number | undefined;
import ts from "typescript";
import { classNameOf, type ClassSelector, findClass, typeParametersOf } from "../classes/find";
import type { ClassPlan } from "../classes/plan/class";
import { Planner } from "../classes/plan/planner";
import { declaredBy } from "../classes/present/anatomy";
import type { Project } from "../classes/service";
import { findAll, nodeAt, parse, spanOf } from "../classes/syntax";
import type { ClassModel } from "../model/classes";
import { JsonClassError } from "../model/errors";
import type { Settings } from "../model/options";
import { insertion, type TextEdit } from "../model/text-edit";
import type { Alias, ClassReference } from "../model/types";
import { declaredNames, printDeclarations, printField } from "../print/ecmascript/declarations";
import type { Dialect } from "../print/ecmascript/dialect";
import { readValue } from "../print/ecmascript/readers";
import { typeText } from "../print/ecmascript/type-text";
import { render, spaced } from "../print/layout";
import { nameFields } from "../samples/field-names";
import { Inference } from "../samples/infer";
import { finish } from "../samples/model";
import { readSamples } from "../samples/read";
import { type Growth, widenClasses } from "../samples/widen";
import { exportNames } from "./commonjs";
import { dialectFor, supplyHelpers } from "./helpers";
import { endWithComment } from "./imports";
import { indentAt, withLineEnds } from "./lines";
import { addLines } from "./members";
import { type Added, addMethods, withProject } from "./methods/add";
import { fieldsConstructorOf, repairFieldsConstructor } from "./methods/fields-constructor";
import { describeError, newErrors } from "./methods/verify";
import { surroundingsOf } from "./paste";
import { retypeField } from "./retype";
import type { Revision } from "./revision";

export function updateFromJson(
  revision: Revision,
  file: string,
  selector: ClassSelector,
  texts: readonly string[],
  settings: Settings,
): Added {
  const samples = readSamples(texts);
  const total = addMethods(revision, file, [selector], settings);
  total.warnings.length = 0;
  const keys = new Map<string, string>();

  const changed = withProject(revision, file, (project) => {
    const planner = new Planner(project, settings);
    const node = findClass(project.source, selector);
    const root = planner.describe(node)?.model;
    if (!root) {
      throw new JsonClassError(`Cannot update ${classNameOf(node)}: it is abstract. Update one of its subclasses.`);
    }
    const planOf = (model: ClassModel): ClassPlan => planner.planOf(model);
    const sourceOf = (model: ClassModel): ts.SourceFile => planOf(model).draft.analysis.node.getSourceFile();
    const inferences = new Map<ts.SourceFile, Inference>();
    const growths = widenClasses(root, samples.values, (model) => {
      const inference =
        inferences.get(sourceOf(model)) ??
        new Inference(
          samples,
          settingsLike(model, settings),
          settings.reuseClasses ? classesBeside(sourceOf(model), planner) : [],
        );
      inferences.set(sourceOf(model), inference);
      return inference;
    });
    total.warnings.push(...[...growths.values()].flatMap(({ warnings }) => warnings));
    return [...inferences].map(([source, inference]) => {
      const own = [...growths].filter(
        ([model, growth]) =>
          sourceOf(model) === source && growth.retyped.size + growth.added.length + growth.unions.size > 0,
      );
      const classes = own.map(([model, growth]) => ({ plan: planOf(model), growth }));
      total.warnings.push(...growFile(revision, project, source, classes, inference, keys));
      return { file: source.fileName, names: classes.map(({ plan }) => classNameOf(plan.draft.analysis.node)) };
    });
  });

  for (const { file: grown, names } of changed.filter((entry) => entry.names.length > 0)) {
    // JSDoc says in the constructor which fields are optional.
    const tree = parse(grown, revision.text(grown));
    const dialect = dialectFor(tree, revision);
    if (!dialect.typed) {
      revision.edit(
        grown,
        names.flatMap((name) => repairFieldsConstructor(findClass(tree, name), dialect, true).edits),
      );
    }
    const added = revision.attempt((trial) => addMethods(trial, grown, names, settings, { keys, retyped: true }));
    total.overwrites.push(...added.overwrites);
  }
  return { ...total, warnings: [...total.warnings, ...brokenCode(revision, file)] };
}

/** New classes are made as the class that holds them was. */
function settingsLike({ unknownKeys, fields }: ClassModel, settings: Settings): Settings {
  const readonly = fields.length > 0 && fields.every((field) => field.readonly === true || field.role === "tag");
  return { ...settings, language: "typescript", overrides: {}, unknownKeys, readonly };
}

function classesBeside(source: ts.SourceFile, planner: Planner): ClassReference[] {
  const plain = source.statements.filter(ts.isClassDeclaration).filter((node) => typeParametersOf(node).length === 0);
  return plain.map((node) => planner.referenceTo(node, classNameOf(node)));
}

/** Code that relied on the narrower types must be adapted. If that is a constructor, the sample would not even load. */
function brokenCode(revision: Revision, file: string): string[] {
  const errors = newErrors(revision, file, () => true);
  const fatal = errors.find((error) => ts.findAncestor(nodeAt(error.file, error.start), ts.isConstructorDeclaration));
  if (fatal) {
    throw new JsonClassError(
      `Cannot update: a constructor does not cope with the wider type. ${describeError(fatal)} Adapt it first.`,
    );
  }
  return errors[0]
    ? [
        `Your code needs adapting to the wider types, in ${errors.length} ${errors.length > 1 ? "places" : "place"}. ${describeError(errors[0])}`,
      ]
    : [];
}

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
function growFile(
  revision: Revision,
  project: Project,
  source: ts.SourceFile,
  classes: Grown[],
  inference: Inference,
  keys: Map<string, string>,
): string[] {
  const last = classes
    .map(({ plan }) => plan.draft.analysis.node)
    .sort((a, b) => a.pos - b.pos)
    .at(-1);
  if (!last) return [];
  const dialect = dialectFor(source, revision);
  const { indent, lineEnd, module } = dialect.style;
  const { declarations, warnings } = finish(inference, classNameOf(last), surroundingsOf(source, dialect));
  const unions = new Map(
    classes.flatMap(({ growth }) => [...growth.unions]).map(([alias, type]) => [alias.name, { ...alias, type }]),
  );
  const edits = [
    ...classes.flatMap(({ plan, growth }) =>
      [...growth.retyped].flatMap(([field, wider]) => retypeField(project, plan, field, wider, dialect)),
    ),
    ...classes.flatMap((grown) => addFields(grown, inference.settings, dialect, { keys, warnings })),
    ...[...unions.values()].flatMap((alias) => reprintUnion(source, alias, dialect)),
  ];
  const code = render(spaced(printDeclarations(declarations, dialect)), indent);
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
  { plan: { model, draft }, growth: { added } }: Grown,
  settings: Settings,
  dialect: Dialect,
  { keys, warnings }: Notes,
): TextEdit[] {
  if (added.length === 0) return [];
  const { node, lineage, flow } = draft.analysis;
  const taken = new Set(lineage.instance.getProperties().map(({ name }) => name));
  const names = nameFields(
    added.map(({ key }) => key),
    settings,
    taken,
  );
  const wished = nameFields(
    added.map(({ key }) => key),
    settings,
  );
  for (const [index, name] of wished.entries()) {
    if (taken.has(name)) {
      warnings.push(
        `${model.name} has a member ${name} already, so the new key "${added[index]?.key ?? ""}" goes into ${names[index] ?? ""}. If they are one, use @persist.`,
      );
    }
  }
  const tags = fieldsConstructorOf(node) || flow.parameters.length === 0 ? [] : ["@persist"];
  const lines = added.flatMap((field, index) => {
    const name = names[index] ?? field.key;
    keys.set(`${model.name}.${name}`, field.key);
    return printField({ ...field, name }, dialect, tags);
  });
  const after = node.members.findLast(
    (member) => ts.isPropertyDeclaration(member) && member.name.getText() !== draft.present.keeper,
  );
  return [addLines(node, after, node.members.length > 0 && !after ? [...lines, ""] : lines, dialect.style)];
}

/** Prints a tagged union and its companion again, where they are declared. */
function reprintUnion(source: ts.SourceFile, alias: Alias, dialect: Dialect): TextEdit[] {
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
    [["return ", readValue(alias.type, dialect), dialect.end]],
    indent,
    indentAt(source.text, read.getStart()),
  ).trimStart();
  return [
    { ...type, text: typeText(alias.type, dialect) },
    { ...spanOf(read), text: withLineEnds(code, lineEnd) },
  ];
}
