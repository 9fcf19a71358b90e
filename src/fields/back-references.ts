// The rules for `@backReference`: toDict leaves the field out, and the fromDict of its holder sets it.
import type { BackReference } from "../model/classes";
import { alternativesOf } from "../model/types";
import { classesWithin, type Edge, labelOf, type Planned } from "./class-graph";
import type { ClassFacts, FieldFacts, Place } from "./facts";
import { TagRefusal } from "./refusals";
import { isWithin, slotsOf } from "./values";

export function backReferencesIn({ fields }: ClassFacts): FieldFacts[] {
  return fields.filter(({ tag }) => tag === "backReference");
}

/** Refuses a tagged field that no other class can set. */
export function checkBackReferences(subject: ClassFacts): void {
  const field = backReferencesIn(subject).find(({ isPrivateName }) => isPrivateName || subject.isFrozen);
  if (!field) return;
  const [cause, advice] = subject.isFrozen
    ? ["the object is frozen", "Mark it @transient instead, and it is not restored."]
    : ["only its own class can name it", "Drop the # from its name."];
  throw new TagRefusal(
    subject,
    `its holder cannot set the back reference "${field.name}", as ${cause}`,
    advice,
    field.name,
  );
}

/** A held object is made before its holder can be given to it, so its constructor may do no more than store that. */
export function checkStandIn(subject: ClassFacts, field: FieldFacts, { slot, name }: Place): void {
  const dependsOnIt = (other: FieldFacts): boolean =>
    other.tag !== "backReference" && slotsOf(other.value).some((inner) => slot && isWithin(inner, slot));
  if (!slot?.isUsed && !subject.fields.some(dependsOnIt)) return;
  throw new TagRefusal(
    subject,
    `the constructor uses "${name}", but the back reference "${field.name}" is set only after it has run`,
    "Have the constructor only store it, or mark the holder's field @transient, and that is not saved.",
    field.name,
  );
}

/** What the fromDict of a class must set in the objects that it holds. `edges` are those from that class. */
export function backReferencesAlong(edges: Edge[]): BackReference[] {
  const found = new Map<string, BackReference>();
  for (const edge of edges.filter(({ isIndirect }) => !isIndirect)) {
    const { from, to, field, className } = edge;
    const [first, second] = backReferencesIn(to.draft.subject).filter((facts) => canPointAt(to, facts, from));
    if (first && second) {
      const problem = `the back references "${first.name}" and "${second.name}" could both mean the holder in ${labelOf(edge)}`;
      throw new TagRefusal(
        to.draft.subject,
        problem,
        "Keep one of the tags, or tag the class @jsonIdentity instead.",
        second.name,
      );
    }
    if (first) found.set(`${field.name} ${className}`, { field, className, name: first.name });
  }
  return [...found.values()];
}

/** A type that names no class, such as an interface, takes any holder. */
function canPointAt({ draft }: Planned, facts: FieldFacts, holder: Planned): boolean {
  const type = draft.types.peek(facts, "assigned")?.type;
  if (!type) return false;
  const classes = alternativesOf(type).flatMap((each) => (each.kind === "class" ? [each.target.id] : []));
  if (classes.length === 0) {
    return alternativesOf(type).some(({ kind }) => kind === "object" || kind === "unknown" || type.kind === "null");
  }
  return holder.draft.subject.ancestry.some((id) => classes.includes(id));
}

/** Refuses a tagged field that holds many holders, since each of them knows only of itself. */
export function checkHoldsOne({ draft: { subject, types } }: Planned): void {
  for (const facts of backReferencesIn(subject)) {
    const type = types.peek(facts, "assigned")?.type;
    if (!type || !alternativesOf(type).some((each) => each.kind !== "object" && classesWithin(each)[0]?.isMany)) {
      continue;
    }
    const problem = `the back reference "${facts.name}" is a collection, and an object has only one holder`;
    throw new TagRefusal(subject, problem, "Tag the classes @jsonIdentity instead.", facts.name);
  }
}
