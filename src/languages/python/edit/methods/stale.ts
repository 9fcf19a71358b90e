// What the rule on stale methods needs to know of a class.
import { Refusal } from "../../../../fields/refusals";
import type { Checked } from "../../../../fields/stale";
import type { Analysis } from "../../read/analyse";
import { attributesIn } from "../../read/methods/anatomy";
import type { PresentMethods } from "../../read/methods/present";
import { parametersOf } from "../../read/parameters";
import { syntaxErrorIn } from "../../read/plan/obstacles";
import type { Planner } from "../../read/plan/planner";
import type { Node } from "../../read/syntax";
import { editClass } from "./class-edits";

export function checkedClass(planner: Planner, node: Node): Checked {
  const [analysis, present] = [planner.analysisOf(node), planner.presentOf(node)];
  return {
    analysis,
    present,
    mark: ((present.toDict ?? node).get("name") ?? node).span,
    membersWritten: () => membersWritten(analysis, present),
    // A subclass lists all its fields itself.
    inheritedWrites: () => [],
    update() {
      try {
        const plan = planner.plan([node]).get(node);
        return plan && { draft: plan.draft, edits: editClass(plan, planner.spellingOf(node.tree).newDialect(), false) };
      } catch (error) {
        if (error instanceof Refusal) return error;
        throw error;
      }
    },
  };
}

/** A to_dict that uses anything of the object but its fields might write any. */
export function membersWritten({ node, fields }: Analysis, { toDict }: PresentMethods): Set<string> | undefined {
  if (!toDict || syntaxErrorIn(node) !== undefined) return undefined;
  const self = parametersOf(toDict)[0]?.name;
  const uses = (toDict.get("body")?.find("identifier") ?? []).filter(({ text }) => text === self || text === "super");
  const read = attributesIn(toDict);
  const isPlain =
    uses.length > 0 &&
    uses.every(({ field }) => field === "object") &&
    read.every((name) => fields.some((field) => field.name === name));
  return isPlain ? new Set(read) : undefined;
}
