// Which classes hold which, by the fields that toDict writes.
import type { Field } from "../model/classes";
import { remembered } from "../model/memo";
import { childrenOf, type ClassId, type ClassReference, type Type } from "../model/types";
import type { ClassPlan } from "./plan";

export type Planned = Pick<ClassPlan, "id" | "model" | "draft">;

/** One class that a field can hold. */
export interface Edge {
  from: Planned;
  field: Field;
  to: Planned;
  /** The name that the holder knows it by. */
  className: string;
  /** It is in a list, a set or a map. */
  isMany: boolean;
  /** It is a type argument, so another class's instance stands between. */
  isIndirect: boolean;
}

type Occurrence = { target: ClassReference } & Pick<Edge, "isMany" | "isIndirect">;

export class ClassGraph {
  readonly #edges = new Map<Planned, Edge[]>();
  readonly #leadsToIdentity = new Map<Planned, boolean>();

  /** `planOf` gives nothing for a class whose methods are written by hand, so the graph ends there. */
  constructor(private readonly planOf: (id: ClassId) => Planned | undefined) {}

  edgesFrom(from: Planned): Edge[] {
    const { fields, types } = from.draft;
    return remembered(this.#edges, from, () =>
      [...fields].flatMap(([facts, field]) => {
        const type = field.ownRead ? types.peek(facts, field.role)?.type : field.type;
        return (type ? classesWithin(type) : []).flatMap(({ target, ...place }) => {
          const to = target.id && this.planOf(target.id);
          return to ? [{ from, field, to, className: target.name, ...place }] : [];
        });
      }),
    );
  }

  /** `starts`, and all the classes that they lead to. */
  reachedFrom(starts: Planned[]): Planned[] {
    const reached = new Set(starts);
    for (const each of reached) for (const { to } of this.edgesFrom(each)) reached.add(to);
    return [...reached];
  }

  /** Whether a class is tagged `@jsonIdentity`, or leads to one that is. Each class is visited once for all questions. */
  leadsToIdentity(start: Planned): boolean {
    const known = this.#leadsToIdentity;
    const holders = new Map<Planned, Planned[]>([[start, []]]);
    for (const from of holders.keys()) {
      for (const { to } of known.has(from) ? [] : this.edgesFrom(from)) remembered(holders, to, () => []).push(from);
    }
    const leading = new Set([...holders.keys()].filter((each) => known.get(each) ?? each.draft.subject.hasIdentity));
    for (const each of leading) for (const holder of holders.get(each) ?? []) leading.add(holder);
    for (const each of holders.keys()) known.set(each, leading.has(each));
    return leading.has(start);
  }

  /** The shortest way from `start` back to itself, along the edges that `follows` allows. */
  circleFrom(start: Planned, follows: (edge: Edge) => boolean): Edge[] | undefined {
    const ways = new Map<Planned, Edge[]>([[start, []]]);
    for (const [place, way] of ways) {
      for (const edge of this.edgesFrom(place).filter(follows)) {
        if (edge.to === start) return [...way, edge];
        if (!ways.has(edge.to)) ways.set(edge.to, [...way, edge]);
      }
    }
    return undefined;
  }
}

export function classesWithin(root: Type): Occurrence[] {
  const aliases = new Set<object>();
  const visit = (type: Type, isMany: boolean, isIndirect: boolean): Occurrence[] => {
    if (type.kind === "alias") {
      if (aliases.has(type.target)) return [];
      aliases.add(type.target);
      return visit(type.target.type, isMany, isIndirect);
    }
    const isCollection = ["list", "set", "record", "map"].includes(type.kind);
    const inner = childrenOf(type).flatMap((child) =>
      visit(child, isMany || isCollection, isIndirect || type.kind === "class"),
    );
    return type.kind === "class" ? [{ target: type.target, isMany, isIndirect }, ...inner] : inner;
  };
  return visit(root, false, false);
}

export function labelOf({ from, field }: Edge): string {
  return `${from.draft.subject.name}.${field.name}`;
}
