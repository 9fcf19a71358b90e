// The edits to declarations that make room for new samples. The methods follow afterwards.
import type { Revision } from "../../../../files/revision";
import type { Declarations } from "../../../../model/classes";
import { JsonClassError, listed } from "../../../../model/errors";
import type { Settings } from "../../../../model/options";
import type { TextEdit } from "../../../../model/text-edit";
import type { Grown, GrowthSite } from "../../../language";
import { docstring, hintFor, printField } from "../../print/declarations";
import type { PythonDialect } from "../../print/dialect";
import { PYTHON_NAMING } from "../../print/names";
import { bindingsOf } from "../../read/bindings";
import { findClass, qualifiedNameOf } from "../../read/classes";
import type { PythonCodebase, SourcePlan } from "../../read/codebase";
import { Project } from "../../read/project";
import type { Spelling } from "../../read/spelling";
import { subclassesOf } from "../../read/subclasses";
import { nameOf, type Node, startWithComments, statementAround } from "../../read/syntax";
import { classesInScope, declare } from "../declare";
import { addFields } from "../members";
import { reorderFields } from "./reorder";
import { retypeField } from "./retype";
import { checkDefaultsComeLast, displacedBy } from "./subclasses";

interface Growing extends Grown<SourcePlan> {
  /** The subclasses that take parameters by position behind those of this class. */
  displaced: Node[];
}

export function growthSite(code: PythonCodebase, node: Node): GrowthSite {
  const { revision } = code;
  const spelling = code.spellingOf(node.tree);
  return {
    surroundings: { naming: PYTHON_NAMING, names: spelling.names },
    classesInScope: () => classesInScope(code, node.tree, node.start),
    takesParameters: () => false,
    write(grown: Grown<SourcePlan>[], declarations, settings) {
      // Another file may have grown by now, and this one has not.
      const now = new Project(revision);
      const again = (each: Node, within = now): Node => findClass(within.tree(each.tree.file), qualifiedNameOf(each));
      const subclasses = subclassesOf(
        now,
        grown.map(({ plan }) => again(plan.analysis.node)),
      );
      const classes = grown.map((each) => ({
        ...each,
        displaced: displacedBy(now, again(each.plan.analysis.node), subclasses),
      }));
      const warnings = growFile(revision, spelling, classes, declarations, settings);
      const edited = new Project(revision);
      for (const subclass of subclasses) checkDefaultsComeLast(edited, again(subclass, edited));
      return warnings;
    },
  };
}

/** Edits the declarations in one file, and puts the classes that they newly need ahead of the first. */
function growFile(
  revision: Revision,
  spelling: Spelling,
  classes: Growing[],
  declarations: Declarations,
  settings: Settings,
): string[] {
  const [first] = classes.map(({ plan }) => plan.analysis.node).sort((a, b) => a.start - b.start);
  if (!first) return [];
  const dialect = spelling.newDialect();
  const isNew = (name: string): boolean => !spelling.names.has(name);
  const edits = classes.flatMap((grown) => {
    const { plan, growth } = grown;
    const retyped = [...growth.retyped].flatMap(([field, wider]) => retypeField(plan, field, wider, dialect, isNew));
    return [...retyped, ...newFields(grown, dialect, isNew)];
  });
  declare(
    revision,
    { spelling, at: startWithComments(statementAround(first)), model: declarations, edits, dialect },
    { ...settings, style: "classes" },
  );
  const moved = classes
    .filter((grown) => displaces(grown) && !takesKeywordMark(grown.plan, dialect))
    .map(
      ({ plan, displaced }) =>
        `The new fields of ${plan.model.name} stand ahead of those of ${listed(displaced.map(nameOf))}. Check any call that passes those by position.`,
    );
  return [...moved, ...classes.flatMap(({ plan }) => reorderFields(revision, plan, dialect))];
}

/** Whether its new fields would take the positions of the parameters of a subclass. */
function displaces({ plan: { analysis }, growth, displaced }: Growing): boolean {
  return growth.added.length > 0 && displaced.length > 0 && analysis.maker !== undefined;
}

function takesKeywordMark({ analysis }: SourcePlan, dialect: PythonDialect): boolean {
  return analysis.maker === "dataclass" && dialect.isAtLeast(10);
}

/** A dataclass takes a new field into its constructor. Any other class keeps its constructor, and persists the field. */
function newFields(grown: Growing, dialect: PythonDialect, isNew: (name: string) => boolean): TextEdit[] {
  const { plan, growth } = grown;
  const { model, analysis, present } = plan;
  const { node, fields, maker } = analysis;
  if (growth.added.length > 0 && fields.some(({ sites }) => sites.some(({ kind }) => kind === "slot"))) {
    throw new JsonClassError(
      `Cannot update ${model.name}: its __slots__ leave no room for the key "${growth.added[0]?.key ?? ""}". Add that field by hand.`,
    );
  }
  const hint = hintFor(
    dialect,
    ({ name }) =>
      isNew(name) ||
      (bindingsOf(node.tree.root)
        .get(name)
        ?.every((each) => each.node.end <= node.start) ??
        false),
  );
  const lines = growth.added.flatMap((field) => {
    const isParameter = (maker !== undefined && !bindingsOf(node).has("__init__")) || analysis.parameters.length === 0;
    return [printField(field, hint, dialect) + (isParameter ? "" : "  # @persist"), ...docstring(field, dialect)];
  });
  const mark = displaces(grown) && takesKeywordMark(plan, dialect) ? [`_: ${dialect.imported("KW_ONLY")}`] : [];
  return addFields(node, [...mark, ...lines], dialect, present.unknownKeysField);
}
