// What the methods of a class owe to the tags of the classes that it holds.
import { backReferencesAlong, backReferencesIn, checkHoldsOne } from "./back-references";
import { checkCircles } from "./circles";
import type { ClassGraph, Planned } from "./class-graph";

/** Completes the model of a class, or refuses a tag that cannot be followed. */
export function relate(graph: ClassGraph, plan: Planned): void {
  checkHoldsOne(plan);
  checkCircles(graph, plan);
  plan.model.opensGraph = graph.leadsToIdentity(plan);
  plan.model.backReferences = backReferencesAlong(graph.edgesFrom(plan));
}

/** Whether the methods of a held class do not know yet of a tag that its holder's will count on. */
export function missesTag(graph: ClassGraph, plan: Planned): boolean {
  const { subject, present } = plan.draft;
  return (
    present.mappings.hasIdentity !== subject.hasIdentity ||
    present.mappings.opensGraph !== graph.leadsToIdentity(plan) ||
    backReferencesIn(subject).some(({ name }) => present.writes.has(name))
  );
}
