// class User {                                         class User {
//   name: string;   + { "name": null, "age": 3 }  ──▶    name: string | null;
// }                                                      age?: number | undefined;
import ts from "typescript";
import { classNameOf, findClass, typeParametersOf } from "../../read/find";
import type { ClassPlan } from "../../read/plan/attempt";
import { subclassesOf } from "../../read/plan/held";
import { Planner } from "../../read/plan/planner";
import { nodeAt, parse } from "../../read/syntax";
import type { ClassModel } from "../../../../model/classes";
import { JsonClassError } from "../../../../model/errors";
import type { Settings } from "../../../../model/options";
import type { ClassReference } from "../../../../model/types";
import { Inference } from "../../../../samples/types/infer";
import { readSamples } from "../../../../samples/text/read";
import { inheritKeys, settingsLike, widenClasses } from "../../../../samples/update/widen";
import { growFile } from "./grow";
import { parametersConstructorOf } from "./parameters";
import { dialectFor } from "../helpers";
import type { ClassSelector } from "../../../jobs";
import type { Added } from "../../../../methods/update";
import { addMethods, withProject } from "../methods/add";
import { repairFieldsConstructor } from "../methods/fields-constructor";
import { describeError } from "../methods/compile-refusal";
import { newErrors } from "../methods/verify";
import type { Revision } from "../../../../files/revision";

/** A subclass with generated methods, which write the fields of a base that has changed. */
interface Subclass {
  file: string;
  name: string;
  base: string;
}

export function updateFromJson(
  revision: Revision,
  file: string,
  selector: ClassSelector,
  texts: readonly string[],
  settings: Settings,
): Added {
  const samples = readSamples(texts);
  const total = addMethods(revision, file, [selector], settings);
  total.warnings.push(...samples.warnings);
  const keys = new Map<string, string>();

  const subclasses: Subclass[] = [];

  const changed = withProject(revision, file, (project) => {
    const planner = new Planner(project, settings);
    const node = findClass(project.source, selector);
    const root = planner.describe(node)?.model;
    if (!root) {
      throw new JsonClassError(`Cannot update ${classNameOf(node)}: it is abstract. Update one of its subclasses.`);
    }
    const planOf = (model: ClassModel): ClassPlan => planner.planOf(model);
    const sourceOf = (model: ClassModel): ts.SourceFile => planOf(model).analysis.node.getSourceFile();
    const inferences = new Map<ts.SourceFile, Inference>();
    const growths = widenClasses(root, samples, (model) => {
      const inference =
        inferences.get(sourceOf(model)) ??
        new Inference(
          samples,
          settingsFor(planOf(model), settings),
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
      for (const { plan } of classes) {
        const near = subclassesOf(project, plan.analysis.node, [source, project.source]);
        for (const subclass of near.filter((each) => planner.describe(each))) {
          subclasses.push({
            file: subclass.getSourceFile().fileName,
            name: classNameOf(subclass),
            base: classNameOf(plan.analysis.node),
          });
        }
      }
      total.warnings.push(...growFile(revision, project, source, classes, inference, keys));
      return { file: source.fileName, names: classes.map(({ plan }) => classNameOf(plan.analysis.node)) };
    });
  });

  for (const { name, base } of subclasses) inheritKeys(keys, base, name);
  for (const { file: grown, names } of changed.filter((entry) => entry.names.length > 0)) {
    total.overwrites.push(...followTypes(revision, grown, names, settings, keys).overwrites);
  }
  for (const subclass of subclasses) {
    try {
      total.overwrites.push(...followTypes(revision, subclass.file, [subclass.name], settings, keys).overwrites);
    } catch (error) {
      if (!(error instanceof JsonClassError)) throw error;
      total.warnings.push(`The methods of ${subclass.name} do not follow those of ${subclass.base}. ${error.message}`);
    }
  }
  return { ...total, warnings: [...total.warnings, ...brokenCode(revision, file)] };
}

/** Brings the constructors and methods of some classes in line with their new types. */
export function followTypes(
  revision: Revision,
  file: string,
  names: string[],
  settings: Settings,
  keys = new Map<string, string>(),
): Added {
  // JSDoc says in the constructor which fields are optional.
  const tree = parse(file, revision.text(file));
  const dialect = dialectFor(tree, revision);
  if (!dialect.typed) {
    revision.edit(
      file,
      names.flatMap((name) => repairFieldsConstructor(findClass(tree, name), dialect, true).edits),
    );
  }
  return revision.attempt((trial) => addMethods(trial, file, names, settings, { keys, retyped: true }));
}

function settingsFor({ model, analysis }: ClassPlan, settings: Settings): Settings {
  return {
    ...settingsLike(model, settings),
    constructorStyle: parametersConstructorOf(analysis) ? "parameters" : "fields",
  };
}

function classesBeside(source: ts.SourceFile, planner: Planner): ClassReference[] {
  const plain = source.statements.filter(ts.isClassDeclaration).filter((node) => typeParametersOf(node).length === 0);
  return plain.map((node) => planner.referenceTo(node, classNameOf(node)));
}

/** Code that relied on the narrower types must be adapted. If that is a constructor, the sample would not even load. */
export function brokenCode(revision: Revision, file: string): string[] {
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
