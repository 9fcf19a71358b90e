// All the findings in a file, and the fix for all that is stale in it.
import { anchorOf, classesIn, classNameOf, hasBrokenClass } from "../classes/find";
import { UnresolvedType } from "../classes/plan/draft";
import { Planner } from "../classes/plan/planner";
import { openProject } from "../classes/service";
import { parse, spanOf } from "../classes/syntax";
import { JsonClassError } from "../model/errors";
import type { Settings } from "../model/options";
import { fieldFindings, type Finding } from "./findings";
import { dialectFor } from "./helpers";
import { type Added, addMethods, withProject } from "./methods/add";
import { classesWithMethods, staleFindings } from "./methods/stale";
import { heirFindings, stateFindings } from "./methods/unwritten";
import type { Revision } from "./revision";

export interface Interest {
  /** The classes whose transient fields and lost parameters the user has asked for. */
  asked?: readonly string[];
  stale?: boolean;
  /** Transient state in classes that have the methods. */
  state?: boolean;
  /** The user may be in the middle of an edit. */
  whileTyping?: boolean;
}

/** The findings in a file. While typing, a class that does not parse or names an unknown type gives undefined. */
export function findingsIn(
  revision: Revision,
  file: string,
  interest: Interest,
  settings: Settings,
): Finding[] | undefined {
  if (interest.whileTyping && hasBrokenClass(openProject(revision, file))) return undefined;
  const tree = parse(file, revision.text(file));
  const twins = classesIn(tree);
  const dialect = dialectFor(tree, revision);
  return withProject(revision, file, (project, isLastTry) => {
    const planner = new Planner(project, settings);
    const withMethods = new Set(classesWithMethods(project.source, planner));
    const found: Finding[] = [];
    for (const [index, node] of classesIn(project.source).entries()) {
      const className = classNameOf(node);
      try {
        if (interest.stale && withMethods.has(node)) {
          found.push(...staleFindings(node, twins[index] ?? node, planner, dialect));
        } else if (interest.stale) found.push(...heirFindings(node, planner));
      } catch (error) {
        if (!(error instanceof UnresolvedType) || !isLastTry) throw error;
        if (interest.whileTyping) return undefined;
        found.push({
          kind: "stale",
          message: error.message,
          span: spanOf(anchorOf(node)),
          className,
          field: error.field,
          fixes: [],
        });
      }
      if (interest.asked?.includes(className)) found.push(...fieldFindings(project, planner.analysisOf(node)));
      else if (interest.state && withMethods.has(node)) found.push(...stateFindings(node, planner));
    }
    return found;
  });
}

/** Which updates may be made: all, all that keep the user's own code, or of those only the ones within the file. */
export type Licence = "any" | "safe" | "unattended";

/** Brings the stale classes of a file up to date. One that cannot be is left alone, with a warning. */
export function updateFile(revision: Revision, file: string, licence: Licence, settings: Settings): Added {
  const stale = findingsIn(revision, file, { stale: true, whileTyping: licence === "unattended" }, settings) ?? [];
  const allowed = stale.filter(({ update }) => update === "safe" || (update && licence === "any"));
  const names = [...new Set(allowed.map(({ className }) => className))];
  const total: Added = { warnings: [], overwrites: [], needsAttention: false };

  for (const name of new Set(stale.filter(({ update }) => update === "overwrites").map(({ className }) => className))) {
    if (licence !== "any") {
      total.warnings.push(`${name} was left alone: updating it would replace code that you wrote.`);
    }
  }
  const isAllowed = ({ overwrites, needsAttention }: Added): boolean =>
    licence === "any" || (overwrites.length === 0 && (licence === "safe" || !needsAttention));
  const attempt = (group: string[]): boolean => {
    try {
      const added = revision.attempt((trial) => addMethods(trial, file, group, settings), isAllowed);
      if (!isAllowed(added)) return false;
      total.overwrites.push(...added.overwrites);
      total.warnings.push(...added.warnings);
      total.needsAttention ||= added.needsAttention;
      return true;
    } catch (error) {
      if (!(error instanceof JsonClassError)) throw error;
      if (group.length === 1) total.warnings.push(error.message);
      return false;
    }
  };
  if (names.length > 0 && !attempt(names) && names.length > 1) for (const name of names) attempt([name]);
  return total;
}
