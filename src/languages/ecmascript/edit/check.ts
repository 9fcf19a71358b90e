// All the findings in a file.
import { UnresolvedType } from "../../../fields/refusals";
import type { Revision } from "../../../files/revision";
import { staleFinding, type Finding, type FindingsRequest } from "../../../methods/findings";
import type { Settings } from "../../../model/options";
import { anchorOf, classesIn, classNameOf, hasBrokenClass } from "../read/find";
import { Planner } from "../read/plan/planner";
import { openProject } from "../read/service";
import { parse, spanOf } from "../read/syntax";
import { askedFindings, subclassFindings, unwrittenState } from "./findings";
import { dialectFor } from "./helpers";
import { withProject } from "./methods/add";
import { classesWithMethods, findingsBeside, staleFindings } from "./methods/stale";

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
      try {
        if (request.stale && withMethods.has(node)) {
          found.push(...staleFindings(node, withDocs[index] ?? node, planner, dialect));
        } else if (request.stale) found.push(...subclassFindings(node, planner));
      } catch (error) {
        if (!(error instanceof UnresolvedType) || !isLastTry) throw error;
        // The name of a type may be half typed.
        const { subject, field, message } = error;
        const marked = {
          name: className,
          words: subject.words,
          mark: spanOf(anchorOf(node)),
          fields: subject.name === className ? subject.fields : [],
        };
        if (!request.whileTyping) found.push(staleFinding(marked, field, message));
        found.push(...findingsBeside(error, node, planner));
      }
      if (request.asked?.includes(className)) found.push(...askedFindings(node, planner));
      else if (request.state && withMethods.has(node)) found.push(...unwrittenState(node, planner));
    }
    return found;
  });
}
