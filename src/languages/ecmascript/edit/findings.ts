import { inheritedGaps, isState, lostFindings, transientFinding } from "../../../fields/findings";
import { isPassedConstant } from "../../../fields/kinds";
import { noteOn } from "../../../fields/report";
import type { Finding } from "../../../methods/findings";
import type { Analysis } from "../read/analyse";
import { ownAccesses } from "../read/changes";
import { anchorOf, type ClassNode, isAbstract, methodNamed } from "../read/find";
import { baseOf, lineageOf } from "../read/lineage";
import type { Planner } from "../read/plan/planner";
import { accessedName, spanOf } from "../read/syntax";
import { fixesFor } from "./field-fixes";
import { fieldsConstructorOf } from "./methods/fields-constructor";

/** The untagged transient fields and the lost parameters of a class. */
export function fieldFindings(planner: Planner, analysis: Analysis): Finding[] {
  const transient = analysis.fields
    .filter((field) => field.kind === "transient" && !field.tag && !isPassedConstant(field))
    .map((field) => transientFinding(analysis, field, fixesFor(planner, analysis, field)));
  const message = noteOn(analysis);
  if (message === undefined) return [...transient, ...lostFindings(analysis)];
  const note: Finding = {
    kind: "transient",
    message,
    span: spanOf(anchorOf(analysis.node)),
    className: analysis.name,
    fixes: [],
  };
  return [...transient.map((finding) => ({ ...finding, isQuiet: true })), note];
}

/** The transient and derived fields that hold state, that carry no tag, and that toDict does not write. */
export function stateFindings(node: ClassNode, planner: Planner): Finding[] {
  const analysis = planner.analysisOf(node);
  const toDicts = analysis.lineage.classes.flatMap((level) => planner.presentOf(level).toDict ?? []);
  const written = new Set(toDicts.flatMap(ownAccesses).map(accessedName));
  const isPasted = fieldsConstructorOf(node) !== undefined;
  return analysis.fields
    .filter(
      (field) => !field.tag && !field.excludedBy && !field.path && !written.has(field.name) && isState(field, isPasted),
    )
    .map((field) => transientFinding(analysis, field, fixesFor(planner, analysis, field)));
}

/** What a class loses because it only inherits generated methods. */
export function subclassFindings(node: ClassNode, planner: Planner): Finding[] {
  if (!baseOf(node) || isAbstract(node)) return [];
  const base = lineageOf(planner.project.checker, node).classes.find((level) => methodNamed(level, "toDict"));
  const isGenerated = base && base !== node && planner.presentOf(base).origin === "generated";
  return isGenerated ? inheritedGaps(planner.analysisOf(node), planner.analysisOf(base)) : [];
}
