import { inheritedGaps, isState, lostFindings, transientFinding } from "../../../fields/findings";
import type { Finding } from "../../../methods/findings";
import type { Analysis } from "../read/analyse";
import { ownAccesses } from "../read/changes";
import { type ClassNode, isAbstract, memberNamed } from "../read/find";
import { baseOf, lineageOf } from "../read/lineage";
import type { Planner } from "../read/plan/planner";
import type { Project } from "../read/service";
import { accessedName } from "../read/syntax";
import { fixesFor } from "./field-fixes";
import { fieldsConstructorOf } from "./methods/fields-constructor";

/** The untagged transient fields and the lost parameters of a class. */
export function fieldFindings(project: Project, analysis: Analysis): Finding[] {
  const transient = analysis.fields.filter(({ kind, tag }) => kind === "transient" && !tag);
  return [
    ...transient.map((field) => transientFinding(analysis, field, fixesFor(project, analysis, field))),
    ...lostFindings(analysis),
  ];
}

/** The transient and derived fields that hold state, that carry no tag, and that toDict does not write. */
export function stateFindings(node: ClassNode, planner: Planner): Finding[] {
  const analysis = planner.analysisOf(node);
  const toDicts = analysis.lineage.classes.flatMap((level) => planner.presentOf(level).toDict ?? []);
  const written = new Set(toDicts.flatMap(ownAccesses).map(accessedName));
  const isPasted = fieldsConstructorOf(node) !== undefined;
  return analysis.fields
    .filter((field) => !field.tag && !written.has(field.name) && isState(field, isPasted))
    .map((field) => transientFinding(analysis, field, fixesFor(planner.project, analysis, field)));
}

/** What a class loses because it only inherits generated methods. */
export function subclassFindings(node: ClassNode, planner: Planner): Finding[] {
  if (!baseOf(node) || isAbstract(node)) return [];
  const base = lineageOf(planner.project.checker, node).classes.find((level) => memberNamed(level, "toDict"));
  const isGenerated = base && base !== node && planner.presentOf(base).origin === "generated";
  return isGenerated ? inheritedGaps(planner.analysisOf(node), planner.analysisOf(base)) : [];
}
