// All the findings in a file.
import { staleFindings } from "../../../fields/stale";
import type { Revision } from "../../../files/revision";
import type { Finding, FindingsRequest } from "../../../methods/findings";
import type { Settings } from "../../../model/options";
import { classesIn, classNameOf, hasBrokenClass } from "../read/find";
import { Planner } from "../read/plan/planner";
import { openProject } from "../read/service";
import { parse } from "../read/syntax";
import { askedFindings, subclassFindings, unwrittenState } from "./findings";
import { dialectFor } from "./helpers";
import { withProject } from "./methods/add";
import { checkedClass, classesWithMethods } from "./methods/stale";

export function findingsIn(
  revision: Revision,
  file: string,
  request: FindingsRequest,
  settings: Settings,
): Finding[] | undefined {
  if (request.whileTyping && hasBrokenClass(openProject(revision, file))) return undefined;
  const tree = parse(file, revision.text(file));
  const withDocs = classesIn(tree);
  const dialect = dialectFor(tree, revision);
  return withProject(revision, file, (project, isLastTry) => {
    const planner = new Planner(project, settings);
    const withMethods = new Set(classesWithMethods(project.source, planner));
    const found: Finding[] = [];
    for (const [index, node] of classesIn(project.source).entries()) {
      const className = classNameOf(node);
      if (request.stale && withMethods.has(node)) {
        const checked = checkedClass(planner, node, withDocs[index] ?? node, dialect, isLastTry);
        found.push(...staleFindings(checked, request.whileTyping));
      } else if (request.stale) found.push(...subclassFindings(node, planner));
      if (request.asked?.includes(className)) found.push(...askedFindings(node, planner));
      else if (request.state && withMethods.has(node)) found.push(...unwrittenState(node, planner));
    }
    return found;
  });
}
