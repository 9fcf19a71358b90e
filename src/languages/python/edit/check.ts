// All the findings in a file.
import { fieldFindings, inheritedGaps, stateFindings } from "../../../fields/findings";
import { staleFindings } from "../../../fields/stale";
import type { Revision } from "../../../files/revision";
import type { FieldFix, Finding, FindingsRequest } from "../../../methods/findings";
import type { Settings } from "../../../model/options";
import type { Analysis, SourceField } from "../read/analyse";
import { classesIn, lineageOf } from "../read/classes";
import { hasBrokenClass } from "../read/errors";
import { attributesIn } from "../read/methods/anatomy";
import { Planner } from "../read/plan/planner";
import { Project } from "../read/project";
import { nameOf, type Node } from "../read/syntax";
import { fixesFor } from "./field-fixes";
import { checkedClass } from "./methods/stale";

export function findingsIn(
  revision: Revision,
  file: string,
  request: FindingsRequest,
  settings: Settings,
): Finding[] | undefined {
  const planner = new Planner(new Project(revision), settings);
  const tree = planner.project.tree(file);
  if (request.whileTyping && hasBrokenClass(tree)) return undefined;
  return classesIn(tree).flatMap((node) => {
    const { toDict, parts } = planner.presentOf(node);
    const hasMethods = (toDict ?? parts) !== undefined;
    const analysis = (): Analysis => planner.analysisOf(node);
    const fixes = (field: SourceField): FieldFix[] => fixesFor(planner, analysis(), field);
    const gaps = (): Finding[] =>
      hasMethods ? staleFindings(checkedClass(planner, node), request.whileTyping) : subclassFindings(planner, node);
    const stale = request.stale ? gaps() : [];
    if (request.asked?.includes(nameOf(node))) {
      return [...stale, ...fieldFindings(analysis(), (node.get("name") ?? node).span, fixes)];
    }
    // Many hand-written methods are a view of an object, and never meant to bring it back.
    if (!request.state || !parts || !toDict) return stale;
    return [...stale, ...stateFindings(analysis(), new Set(attributesIn(toDict)), false, fixes)];
  });
}

/** What a class loses because it only inherits generated methods. */
function subclassFindings(planner: Planner, node: Node): Finding[] {
  const base =
    node.get("superclasses") &&
    lineageOf(planner.project, node).classes.find((level) => planner.presentOf(level).toDict);
  const isGenerated = base && planner.presentOf(base).origin === "generated" && !planner.analysisOf(node).isAbstract;
  return isGenerated ? inheritedGaps(planner.analysisOf(node), planner.analysisOf(base)) : [];
}
