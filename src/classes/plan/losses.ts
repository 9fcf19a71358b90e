import { listed } from "../../model/errors";
import { typesWithin } from "../../model/types";
import { classNameOf } from "../find";
import type { Slot } from "../flow/values";
import { type Draft, warn } from "./draft";

/** Tells the user what a round trip will not bring back. That is said once, when the methods are new. */
export function warnOfLosses(draft: Draft, unfilled: Slot[]): void {
  if (draft.present.origin === "generated" && draft.present.fromDict) return;
  const { node, fields, lost, flow } = draft.analysis;
  const name = classNameOf(node);
  const leftOut = fields.filter(
    (facts) => !draft.fields.has(facts) && !draft.dropped.has(facts) && facts.tag === undefined,
  );
  const transient = leftOut.filter(({ kind }) => kind === "transient").map((facts) => facts.name);
  if (transient.length > 0) {
    const [are, them] = transient.length > 1 ? ["are", "them"] : ["is", "it"];
    draft.warnings.push(
      `${name}: ${listed(transient, "and", 30)} ${are} left out, as no constructor parameter sets ${them}. To keep ${them}, use @persist, or add the methods with all fields.`,
    );
  }
  for (const facts of leftOut) {
    if (facts.kind === "derived" && facts.changedBy.length > 0) {
      warn(draft, facts, `is rebuilt by the constructor, which loses the changes by ${listed(facts.changedBy)}`);
    }
  }
  const unused = lost
    .filter(({ name: lostName }) => unfilled.some((slot) => slot.name === lostName))
    .map((parameter) => `"${parameter.name}"`);
  if (unused.length > 0) draft.warnings.push(`${name}.fromDict does not pass ${listed(unused)}, which no field keeps.`);
  const unchecked = [...draft.fields.values()].filter(
    ({ type, ownRead }) => ownRead === undefined && typesWithin(type).some(({ kind }) => kind === "unknown"),
  );
  if (unchecked.length > 0) {
    draft.warnings.push(
      `${name}: what has no precise type is passed on unchecked, so keep plain JSON in ${listed(unchecked.map((field) => field.name))}.`,
    );
  }
  const obstacle = flow.unfollowed.find(({ isBase, slots }) => !isBase && slots.length > 0);
  if (obstacle) {
    draft.warnings.push(`${name}: ${obstacle.what} could not be followed, so fields that only it sets are left out.`);
  }
}
