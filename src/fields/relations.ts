// What the methods of a class owe to the tags of the classes that it holds.
import { backReferencesAlong, backReferencesIn, checkHoldsOne } from "./back-references";
import { checkCircles, warnOfTwoWayRelations } from "./circles";
import { ClassGraph, type Planned } from "./class-graph";

/**
 * Completes the models of `plans`. Gives the ids of the other classes whose methods must
 * change with theirs. Without `mayHaveTags`, classes that have their methods need no look at those that they hold.
 */
export function relate(plans: Planned[], planOf: (id: object) => Planned | undefined, mayHaveTags = true): object[] {
  const fresh = plans.filter(({ draft }) => draft.present.origin !== "generated" || !draft.present.hasFromDict);
  if (!mayHaveTags && fresh.length === 0 && !plans.some(({ draft }) => draft.present.mappings.opensGraph)) return [];
  const graph = new ClassGraph(planOf);
  const reached = graph.reachedFrom(plans);
  const hasIdentity = ({ draft }: Planned): boolean => draft.subject.hasIdentity;
  const usesIds = reached.some(hasIdentity);
  const opensGraph = (plan: Planned): boolean => usesIds && graph.reachedFrom([plan]).some(hasIdentity);
  const lagging = reached.filter((plan) => !plans.includes(plan) && lagsBehind(plan, opensGraph(plan)));
  if (lagging.length > 0) return lagging.flatMap(({ draft }) => draft.subject.ancestry.slice(0, 1));

  for (const plan of plans) {
    checkHoldsOne(plan);
    checkCircles(graph, plan);
    plan.model.opensGraph = opensGraph(plan);
    plan.model.backReferences = backReferencesAlong(graph.edgesFrom(plan));
  }
  warnOfTwoWayRelations(graph, fresh);
  return [];
}

/** Whether the methods of a held class do not know yet of a tag that its holder's will count on. */
function lagsBehind({ draft: { subject, present } }: Planned, opensGraph: boolean): boolean {
  return (
    present.mappings.hasIdentity !== subject.hasIdentity ||
    present.mappings.opensGraph !== opensGraph ||
    backReferencesIn(subject).some(({ name }) => present.writes.has(name))
  );
}
