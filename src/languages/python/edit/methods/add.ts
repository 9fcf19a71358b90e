// class Lamp:                          class Lamp:
//     def __init__(self, on: bool):        def __init__(self, on: bool):
//         self.on = on            ──▶          self.on = on
//
//                                          @classmethod
//                                          def from_dict(cls, value: object) -> Self: …
//                                          def to_dict(self) -> dict[str, object]: …
import { lostKeyWarnings } from "../../../../fields/keys";
import { distantSubclassWarning } from "../../../../fields/losses";
import { Refusal } from "../../../../fields/refusals";
import type { Revision } from "../../../../files/revision";
import type { Added } from "../../../../methods/update";
import { listed } from "../../../../model/errors";
import type { Settings } from "../../../../model/options";
import type { ClassSelector } from "../../../jobs";
import { isWritable } from "../../print/methods";
import { findClass, methodNamed } from "../../read/classes";
import { unseenColumns } from "../../read/columns";
import { subclassesOf } from "../../read/plan/holding";
import { Planner, UNKNOWN_KEYS, type ClassPlan } from "../../read/plan/planner";
import { Project } from "../../read/project";
import { nameOf, type Node } from "../../read/syntax";
import { supply } from "../helpers";
import { addFields } from "../members";
import { prune } from "../prune";
import { verify } from "../verify";
import { editClass } from "./class-edits";

/** `keys` are those of the fields that an update has just written or changed, by `Class.field`. */
export function addMethods(
  revision: Revision,
  file: string,
  selectors: readonly ClassSelector[],
  settings: Settings,
  keys?: ReadonlyMap<string, string>,
): Added {
  const plan = (): { planner: Planner; roots: Node[]; classes: Map<Node, ClassPlan> } => {
    const planner = new Planner(new Project(revision), settings, keys);
    const roots = selectors.map((selector) => findClass(planner.project.tree(file), selector));
    return { planner, roots, classes: planner.plan(roots) };
  };
  const first = plan();
  const { planner, roots, classes } = declareUnknownKeys(revision, first.planner, [...first.classes.values()])
    ? plan()
    : first;

  const added: Added = { warnings: [], overwrites: [], addsMethods: false, mayUndoEdit: false, mayRenameKey: false };
  for (const tree of new Set([...classes.keys()].map((node) => node.tree))) {
    const spelling = planner.spellingOf(tree);
    const dialect = spelling.newDialect();
    const own = [...classes.values()].filter(({ analysis }) => analysis.node.tree === tree);
    const missingHelpers: string[] = [];
    const edits = own.flatMap((each) => {
      const { model, analysis } = each;
      const addsUpdate = settings.updateFromDict && roots.includes(analysis.node);
      if (addsUpdate && !model.fields.some(isWritable)) {
        throw new Refusal(analysis, "it has no writable field for update_from_dict to set", "Use from_dict.");
      }
      const result = editClass(each, dialect, addsUpdate);
      const lostKeys = lostKeyWarnings(each, result.droppedKeys, settings.keyCase);
      added.overwrites.push(
        ...[...result.overwrites, ...hiddenMethods(planner, each)].map((what) => `${what} in ${model.name}`),
      );
      added.warnings.push(...warningsFor(planner, classes, each, addsUpdate), ...lostKeys);
      added.mayRenameKey ||= lostKeys.length > 0;
      missingHelpers.push(...result.missingHelpers);
      added.addsMethods ||= result.addsMethods;
      added.mayUndoEdit ||= result.mayUndoEdit;
      return result.edits;
    });
    if (edits.length === 0 && missingHelpers.length === 0) continue;
    revision.edit(tree.file, edits);
    supply(revision, { spelling, dialect, helpersModule: settings.helpersModule });
    if (own.some(({ present }) => present.origin !== "none")) prune(revision, spelling);
  }
  verify(revision);
  const suggestedBackReferences = [...classes.values()].flatMap(({ draft }) => draft.suggestedBackReferences ?? []);
  return { ...added, suggestedBackReferences, warnings: [...new Set(added.warnings)] };
}

/** The field may become a parameter too, as in a dataclass, so the classes must be planned again. Gives whether any got one. */
function declareUnknownKeys(revision: Revision, planner: Planner, plans: ClassPlan[]): boolean {
  const lacking = plans
    .filter(({ lacksField }) => lacksField)
    .sort((a, b) => b.analysis.node.start - a.analysis.node.start);
  for (const { analysis } of lacking) {
    const { node, fields } = analysis;
    if (fields.some(({ sites }) => sites.some(({ kind }) => kind === "slot"))) {
      throw new Refusal(
        analysis,
        "its __slots__ leave no room for unknown keys",
        'Set unknownKeys to "ignore" or "reject".',
      );
    }
    const dialect = planner.spellingOf(node.tree).newDialect();
    const type = "dict[str, object] | None";
    revision.edit(
      node.tree.file,
      addFields(node, [`${UNKNOWN_KEYS}: ${dialect.isAtLeast(10) ? type : dialect.quote(type)} = None`], dialect),
    );
  }
  return lacking.length > 0;
}

/** New methods would stand in front of hand-written ones that the class inherits. */
function hiddenMethods(planner: Planner, { analysis, present }: ClassPlan): string[] {
  const base = analysis.lineage.classes.slice(1).find((level) => planner.presentOf(level).origin !== "none");
  return present.origin === "none" && base && planner.presentOf(base).origin === "handwritten"
    ? [`the methods that ${nameOf(base)} has`]
    : [];
}

function warningsFor(
  planner: Planner,
  planned: Map<Node, ClassPlan>,
  { model, draft, analysis, present }: ClassPlan,
  addsUpdate: boolean,
): string[] {
  const { node, fields, lineage } = analysis;
  const isNew = present.origin === "none";
  const derived = addsUpdate ? fields.filter(({ kind }) => kind === "derived").map(({ name }) => name) : [];
  const subclasses = isNew
    ? subclassesOf(planner, node, [node]).filter((each) => !planned.has(each) && !methodNamed(each, "to_dict"))
    : [];
  const columns = isNew ? unseenColumns(planner.project, analysis) : [];
  const distantBase = lineage.classes.find(
    (level) => level.tree !== node.tree && methodNamed(level, "to_dict") && !planner.analysisOf(level).isAbstract,
  );
  return [
    ...draft.warnings,
    ...(isNew && distantBase ? [distantSubclassWarning(nameOf(node), nameOf(distantBase))] : []),
    ...(columns.length > 0
      ? [`${model.name}: a column with no annotation is left out. Annotate ${listed(columns, "or", 30)} to keep it.`]
      : []),
    ...(isNew && lineage.opaque
      ? [`${model.name}: the source of ${lineage.opaque} is not in the project, so what only that sets is left out.`]
      : []),
    ...(subclasses.length > 0
      ? [`Add the methods to ${listed(subclasses.map(nameOf))} too: those of ${model.name} write only its own fields.`]
      : []),
    ...(derived.length > 0 ? [`${model.name}.update_from_dict does not compute ${listed(derived)} again.`] : []),
  ];
}
