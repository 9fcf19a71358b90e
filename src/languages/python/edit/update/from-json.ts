// class User:                                           class User:
//     name: str     + { "name": null, "age": 3 }  ──▶       name: str | None
//                                                           age: int | None = None
import { checkNewFields } from "../../../../fields/draft";
import type { Revision } from "../../../../files/revision";
import type { Added } from "../../../../methods/update";
import type { ClassModel } from "../../../../model/classes";
import { JsonClassError, listed } from "../../../../model/errors";
import { remembered } from "../../../../model/memo";
import { plainNaming } from "../../../../model/naming";
import type { Settings } from "../../../../model/options";
import type { TextEdit } from "../../../../model/text-edit";
import { nameFields } from "../../../../samples/names/field-names";
import { Inference } from "../../../../samples/types/infer";
import { finish } from "../../../../samples/model";
import { readSamples } from "../../../../samples/text/read";
import { type Growth, inheritKeys, settingsLike, widenClasses } from "../../../../samples/update/widen";
import type { ClassSelector } from "../../../jobs";
import { docstring, hintFor, printField } from "../../print/declarations";
import type { PythonDialect } from "../../print/dialect";
import { PYTHON_NAMING } from "../../print/names";
import { bindingsOf } from "../../read/bindings";
import { findClass, qualifiedNameOf } from "../../read/classes";
import { type ClassPlan, Planner } from "../../read/plan/planner";
import { Project } from "../../read/project";
import { nameOf, type Node, startWithComments, statementAround, type Tree } from "../../read/syntax";
import { addFields } from "../members";
import { addMethods } from "../methods/add";
import { declare, reusableIn } from "../paste";
import { checkDefaultsComeLast, displacedBy, subclassesOf } from "./subclasses";
import { reorderFields } from "./reorder";
import { retypeField } from "./retype";

interface Grown {
  plan: ClassPlan;
  growth: Growth;
  /** The subclasses that take parameters by position behind those of this class. */
  displaced: Node[];
}

export function updateFromJson(
  revision: Revision,
  file: string,
  selector: ClassSelector,
  texts: readonly string[],
  settings: Settings,
): Added {
  const samples = readSamples(texts, true);
  const total = addMethods(revision, file, [selector], settings);
  const planner = new Planner(new Project(revision), settings);
  const node = findClass(planner.project.tree(file), selector);
  const root = planner.describe(node)?.model;
  if (!root) throw new JsonClassError(`Cannot update ${nameOf(node)}: it is abstract. Update one of its subclasses.`);

  const treeOf = (model: ClassModel): Tree => planner.planOf(model).analysis.node.tree;
  const inferences = new Map<Tree, Inference>();
  const inferenceFor = (model: ClassModel): Inference =>
    remembered(inferences, treeOf(model), () => {
      const known = settings.reuseClasses
        ? reusableIn(planner, treeOf(model), planner.planOf(model).analysis.node.start)
        : [];
      return new Inference(samples, settingsLike(model, settings), known, PYTHON_NAMING.secondDigits);
    });
  const growths = widenClasses(root, samples, inferenceFor);
  total.warnings.push(...samples.warnings, ...[...growths.values()].flatMap(({ warnings }) => warnings));

  const keys = new Map<string, string>();
  const growing = [...growths]
    .filter(([, growth]) => growth.retyped.size + growth.added.length > 0)
    .map(([model, growth]) => ({ plan: planner.planOf(model), growth }));
  const subclasses = subclassesOf(
    planner.project,
    growing.map(({ plan }) => plan.analysis.node),
  );
  const all = growing.map((each) => ({
    ...each,
    displaced: displacedBy(planner.project, each.plan.analysis.node, subclasses),
  }));
  const withMethods = subclasses.filter((subclass) => planner.describe(subclass));
  const changed = [...inferences].map(([tree, inference]) => {
    const classes = all.filter(({ plan }) => plan.analysis.node.tree === tree);
    total.warnings.push(...growFile(revision, planner, classes, inference, keys));
    return { file: tree.file, names: classes.map(({ plan }) => qualifiedNameOf(plan.analysis.node)) };
  });
  const edited = new Project(revision);
  for (const subclass of subclasses) {
    checkDefaultsComeLast(edited, findClass(edited.tree(subclass.tree.file), qualifiedNameOf(subclass)));
  }
  for (const subclass of withMethods) {
    for (const base of planner.analysisOf(subclass).lineage.classes.slice(1)) {
      inheritKeys(keys, nameOf(base), nameOf(subclass));
    }
  }
  for (const { file: grown, names } of changed.filter((each) => each.names.length > 0)) {
    total.overwrites.push(...addMethods(revision, grown, names, settings, keys).overwrites);
  }
  for (const subclass of withMethods) {
    total.overwrites.push(
      ...addMethods(revision, subclass.tree.file, [qualifiedNameOf(subclass)], settings, keys).overwrites,
    );
  }
  return total;
}

/** Edits the declarations in one file, and puts the classes that they newly need ahead of the first. */
function growFile(
  revision: Revision,
  planner: Planner,
  classes: Grown[],
  inference: Inference,
  keys: Map<string, string>,
): string[] {
  const [first] = classes.map(({ plan }) => plan.analysis.node).sort((a, b) => a.start - b.start);
  if (!first) return [];
  const spelling = planner.spellingOf(first.tree);
  const dialect = spelling.newDialect();
  const { declarations, warnings } = finish(inference, nameOf(first), { naming: PYTHON_NAMING, names: spelling.names });
  const isNew = (name: string): boolean => !spelling.names.has(name);
  const edits = classes.flatMap((grown) => {
    const { plan, growth } = grown;
    const retyped = [...growth.retyped].flatMap(([field, wider]) => {
      if (wider.optional || field.type.kind === "unknown") keys.set(`${plan.analysis.name}.${field.name}`, field.key);
      return retypeField(plan, field, wider, dialect, isNew);
    });
    return [...retyped, ...newFields(grown, inference.settings, dialect, keys, isNew)];
  });
  declare(
    revision,
    { spelling, at: startWithComments(statementAround(first)), model: declarations, edits, dialect },
    { ...inference.settings, style: "classes" },
  );
  const moved = classes
    .filter((grown) => displaces(grown) && !takesKeywordMark(grown.plan, dialect))
    .map(
      ({ plan, displaced }) =>
        `The new fields of ${plan.model.name} stand ahead of those of ${listed(displaced.map(nameOf))}. Check any call that passes those by position.`,
    );
  return [...warnings, ...moved, ...classes.flatMap(({ plan }) => reorderFields(revision, plan, dialect))];
}

/** Whether its new fields would take the positions of the parameters of a subclass. */
function displaces({ plan: { analysis }, growth, displaced }: Grown): boolean {
  return growth.added.length > 0 && displaced.length > 0 && analysis.maker !== undefined;
}

function takesKeywordMark({ analysis }: ClassPlan, dialect: PythonDialect): boolean {
  return analysis.maker === "dataclass" && dialect.isAtLeast(10);
}

/** A dataclass takes a new field into its constructor. Any other class keeps its constructor, and persists the field. */
function newFields(
  grown: Grown,
  settings: Settings,
  dialect: PythonDialect,
  keys: Map<string, string>,
  isNew: (name: string) => boolean,
): TextEdit[] {
  const { plan, growth } = grown;
  const { model, analysis, present, draft } = plan;
  const { node, members, fields, maker } = analysis;
  if (growth.added.length > 0 && fields.some(({ sites }) => sites.some(({ kind }) => kind === "slot"))) {
    throw new JsonClassError(
      `Cannot update ${model.name}: its __slots__ leave no room for the key "${growth.added[0]?.key ?? ""}". Add that field by hand.`,
    );
  }
  const [given, naming] = [
    growth.added.map(({ key }) => key),
    settings.builtinFields === "plain" ? plainNaming(PYTHON_NAMING) : PYTHON_NAMING,
  ];
  checkNewFields(draft, given, nameFields(given, naming, settings.fieldCase));
  const names = nameFields(given, naming, settings.fieldCase, members);
  const hint = hintFor(
    dialect,
    ({ name }) =>
      isNew(name) ||
      (bindingsOf(node.tree.root)
        .get(name)
        ?.every((each) => each.node.end <= node.start) ??
        false),
  );
  const lines = growth.added.flatMap((added, index) => {
    const field = { ...added, name: names[index] ?? added.key };
    keys.set(`${analysis.name}.${field.name}`, field.key);
    const isParameter = (maker !== undefined && !bindingsOf(node).has("__init__")) || analysis.parameters.length === 0;
    return [printField(field, hint, dialect) + (isParameter ? "" : "  # @persist"), ...docstring(field)];
  });
  const mark = displaces(grown) && takesKeywordMark(plan, dialect) ? [`_: ${dialect.imported("KW_ONLY")}`] : [];
  return addFields(node, [...mark, ...lines], dialect, present.unknownKeysField);
}
