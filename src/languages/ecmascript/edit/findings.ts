import { fieldFindings, inheritedGaps, stateFindings } from "../../../fields/findings";
import type { Finding } from "../../../methods/findings";
import type { SourceField } from "../read/analyse";
import { ownAccesses } from "../read/changes";
import { anchorOf, type ClassNode, isAbstract, methodNamed } from "../read/find";
import { baseOf, lineageOf } from "../read/lineage";
import type { Planner } from "../read/plan/planner";
import { accessedName, spanOf } from "../read/syntax";
import { fixesFor } from "./field-fixes";
import { fieldsConstructorOf } from "./methods/fields-constructor";

export function askedFindings(node: ClassNode, planner: Planner): Finding[] {
  const analysis = planner.analysisOf(node);
  return fieldFindings<SourceField>(analysis, spanOf(anchorOf(node)), (field) => fixesFor(planner, analysis, field));
}

export function unwrittenState(node: ClassNode, planner: Planner): Finding[] {
  const analysis = planner.analysisOf(node);
  const toDicts = analysis.lineage.classes.flatMap((level) => planner.presentOf(level).toDict ?? []);
  const written = new Set(toDicts.flatMap(ownAccesses).map(accessedName));
  return stateFindings<SourceField>(
    analysis,
    written,
    fieldsConstructorOf(node) !== undefined,
    (field) => fixesFor(planner, analysis, field),
    planner.presentOf(node).hasToJSON,
  );
}

/** What a class loses because it only inherits generated methods. */
export function subclassFindings(node: ClassNode, planner: Planner): Finding[] {
  if (!baseOf(node) || isAbstract(node)) return [];
  const base = lineageOf(planner.project.checker, node).classes.find((level) => methodNamed(level, "toDict"));
  const isGenerated = base && base !== node && planner.presentOf(base).origin === "generated";
  return isGenerated ? inheritedGaps(planner.analysisOf(node), planner.analysisOf(base)) : [];
}
