// All the findings in a file, and the fix for all that is stale in it.
import { anchorOf, classesIn, classNameOf, hasBrokenClass } from "../read/find";
import { UnresolvedType } from "../read/plan/draft";
import { Planner } from "../read/plan/planner";
import { openProject } from "../read/service";
import { parse, spanOf } from "../read/syntax";
import { JsonClassError } from "../../../model/errors";
import type { Settings } from "../../../model/options";
import { fieldFindings, type Finding } from "./findings";
import { dialectFor } from "./helpers";
import { type Added, addMethods, withProject } from "./methods/add";
import { classesWithMethods, staleFindings } from "./methods/stale";
import { heirFindings, stateFindings } from "./methods/unwritten";
import type { Revision } from "../../../files/revision";

export interface FindingsRequest {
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
  request: FindingsRequest,
  settings: Settings,
): Finding[] | undefined {
  if (request.whileTyping && hasBrokenClass(openProject(revision, file))) return undefined;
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
        if (request.stale && withMethods.has(node)) {
          found.push(...staleFindings(node, twins[index] ?? node, planner, dialect));
        } else if (request.stale) found.push(...heirFindings(node, planner));
      } catch (error) {
        if (!(error instanceof UnresolvedType) || !isLastTry) throw error;
        if (request.whileTyping) return undefined;
        found.push({
          kind: "stale",
          message: error.message,
          span: spanOf(anchorOf(node)),
          className,
          field: error.field,
          fixes: [],
        });
      }
      if (request.asked?.includes(className)) found.push(...fieldFindings(project, planner.analysisOf(node)));
      else if (request.state && withMethods.has(node)) found.push(...stateFindings(node, planner));
    }
    return found;
  });
}

/**
 * Which updates may be made. With no user to ask, only a pair of generated methods is brought up to date, and no
 * method is added. On save, no key may change either.
 */
export type UpdateScope = "all" | "unattended" | "onSave";

const LEFT_ALONE = {
  overwrites: "updating it would replace code that you wrote. Edit it yourself, or allow that code to be replaced",
  onRequest: "updating it would add a method, or change one that you wrote or edited. Run Add fromDict/toDict on it",
};

/** Brings the stale classes of a file up to date. One that cannot be is left alone, with a warning. */
export function updateFile(revision: Revision, file: string, scope: UpdateScope, settings: Settings): Added {
  const stale = findingsIn(revision, file, { stale: true, whileTyping: scope === "onSave" }, settings) ?? [];
  const updates = new Map(stale.flatMap(({ className, update }) => (update ? [[className, update] as const] : [])));
  const total: Added = { warnings: [], overwrites: [], addsMethods: false, mayRenameKey: false };
  const leave = (name: string, why: keyof typeof LEFT_ALONE): void =>
    void total.warnings.push(`${name} was left alone: ${LEFT_ALONE[why]}.`);

  const names: string[] = [];
  for (const [name, update] of updates) {
    if (update === "safe" || scope === "all") names.push(name);
    else leave(name, update);
  }
  const isAllowed = ({ overwrites, addsMethods, mayRenameKey }: Added): boolean =>
    scope === "all" || (overwrites.length === 0 && !addsMethods && !(mayRenameKey && scope === "onSave"));
  const attempt = (group: string[]): boolean => {
    const [only] = group.length === 1 ? group : [];
    try {
      const added = revision.attempt((trial) => addMethods(trial, file, group, settings), isAllowed);
      if (isAllowed(added)) {
        total.overwrites.push(...added.overwrites);
        total.warnings.push(...added.warnings);
      } else if (only !== undefined) leave(only, "onRequest");
      return isAllowed(added);
    } catch (error) {
      if (!(error instanceof JsonClassError)) throw error;
      if (only !== undefined) total.warnings.push(error.message);
      return false;
    }
  };
  if (names.length > 0 && !attempt(names) && names.length > 1) for (const name of names) attempt([name]);
  return total;
}
