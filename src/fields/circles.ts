// Fields that lead in a circle: those that toDict would follow for ever, and those that fromDict could not close.
import { listed } from "../model/errors";
import { type ClassGraph, type Edge, labelOf, type Planned } from "./class-graph";
import { type Draft, warn } from "./draft";
import type { ClassFacts, FieldFacts } from "./facts";
import { culpritsNamed, TagRefusal } from "./refusals";

/** The type of a field that holds its own class does not show whether it leads down a tree or back up. */
const LEADS_BACK = /^[#_]*(?:parent|prev(?:ious)?|owner|root)(?![a-z])/;

/** A circle closes at a tagged object that exists before the next one is read, so at a field that is assigned. */
export function checkCircles(graph: ClassGraph, plan: Planned): void {
  const { subject } = plan.draft;
  if (!subject.hasIdentity) return;
  const circle = graph.circleFrom(
    plan,
    ({ from, field }) => field.role === "argument" || !from.draft.subject.hasIdentity,
  );
  if (!circle) return;
  const way = `${listed(circle.map(labelOf))} ${circle.length > 1 ? "lead" : "leads"} in a circle`;
  const untagged = circle.find(({ field }) => field.role !== "argument")?.from.draft.subject.name;
  const [problem, advice] =
    untagged === undefined
      ? [
          `${way} through constructor arguments alone, so no object on it could be made first`,
          "Take one such field out of its constructor, and tag it @persist.",
        ]
      : [`${way} that can be closed only in ${untagged}, which has no identity`, `Tag ${untagged} @jsonIdentity too.`];
  throw new TagRefusal(subject, problem, advice, circle[0]?.field.name);
}

/** Warns of each two-way relation among the classes that `roots` lead to. */
export function warnOfTwoWayRelations(graph: ClassGraph, roots: Planned[]): void {
  const found = new Set<Edge>();
  const seen = new Set<Planned>();
  const visit = (place: Planned, way: Edge[]): void => {
    if (seen.has(place)) return;
    seen.add(place);
    for (const edge of graph.edgesFrom(place)) {
      const further = [...way, edge];
      const start = further.findIndex(({ from }) => from === edge.to);
      const back = start === -1 ? undefined : backReferenceIn(graph, further.slice(start));
      if (back) found.add(back);
      visit(edge.to, further);
    }
  };
  for (const root of roots) visit(root, []);
  const draft = roots[0]?.draft;
  if (!draft) return;
  draft.warnings.push(...[...found].map(warningOn));
  for (const { from, field } of [...found].filter(holdsOne)) {
    suggestBackReference(draft, from.draft.subject, field.name);
  }
}

/** toDict would follow the circle for ever, so @persist is no way to keep such a field. */
export function warnOfBackReference(draft: Draft, facts: FieldFacts): void {
  warn(
    draft,
    facts,
    "is left out: it points back at the object that holds it. To have that set it again, tag it @backReference",
  );
  suggestBackReference(draft, draft.subject, facts.name);
}

function suggestBackReference(draft: Draft, subject: ClassFacts, field: string): void {
  for (const culprit of culpritsNamed(subject, field)) {
    (draft.suggestedTags ??= []).push({ ...culprit, tag: "backReference" });
  }
}

/** The edge of a circle that most likely points at a holder. There is none in a tree, or where ids end the circle. */
function backReferenceIn(graph: ClassGraph, circle: Edge[]): Edge | undefined {
  if (circle.some(({ from }) => from.draft.subject.hasIdentity)) return undefined;
  const [first] = circle;
  if (first && circle.length === 1) {
    const hasWayDown = graph.edgesFrom(first.from).some(({ to, field }) => to === first.from && field !== first.field);
    return hasWayDown && LEADS_BACK.test(first.field.name) ? first : undefined;
  }
  // A field that takes any of several classes is a branch, as in a syntax tree.
  const isBranch = (edge: Edge): boolean =>
    !LEADS_BACK.test(edge.field.name) &&
    graph.edgesFrom(edge.from).some(({ field, to }) => field === edge.field && to !== edge.to);
  const rank = ({ isMany, field }: Edge): number =>
    (isMany ? 0 : 4) + (LEADS_BACK.test(field.name) ? 2 : 0) + (field.role === "argument" ? 1 : 0);
  const back = circle.toSorted((a, b) => rank(a) - rank(b)).at(-1);
  return back && !isBranch(back) ? back : undefined;
}

function holdsOne({ isMany, isIndirect }: Edge): boolean {
  return !isMany && !isIndirect;
}

function warningOn(edge: Edge): string {
  const { name, words } = edge.to.draft.subject;
  const identity = `${name} @jsonIdentity`;
  const advice = !holdsOne(edge)
    ? `Tag ${identity}`
    : `Tag ${edge.field.name} @backReference if it points at its holder, or else ${identity}`;
  return `${labelOf(edge)} leads back to ${name}, so ${words.toDict} overflows the stack where the objects hold each other. ${advice}.`;
}
