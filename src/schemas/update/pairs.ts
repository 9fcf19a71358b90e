// Which class of a schema each class in source stands for.
//
// A class is offered those that stand in the places where it is held, and the one that has its name. It takes the
// likest. So when one of two fields that held an Address becomes a Depot, Address stays as it is.
import type { ClassModel } from "../../model/classes";
import { remembered } from "../../model/memo";
import type { Type } from "../../model/types";
import type { Existing } from "./existing";
import { groupsOf, innerPairs, isSameType, keyedFieldsOf, likenessOfClasses, matched, statedFields } from "./likeness";

export class Pairs {
  readonly #best = new Map<ClassModel, { stated: ClassModel; score: number }>();
  readonly #offered = new Map<ClassModel, Set<ClassModel>>();
  readonly #partners = new Map<ClassModel, ClassModel>();
  readonly #byName: Map<string, ClassModel>;

  constructor(
    private readonly existing: Existing,
    stated: readonly ClassModel[],
  ) {
    this.#byName = new Map(stated.map((model) => [model.name, model]));
  }

  /** Pairs two classes for good, and then those that they hold. */
  start(own: ClassModel, stated: ClassModel): void {
    this.#best.set(own, { stated, score: Infinity });
    this.#offer([[own, stated]]);
  }

  /** Pairs the classes within two types, and then those that they hold. */
  startWithin(own: Type, stated: Type): void {
    this.#offer(classesWithin(own, stated));
  }

  #offer(pending: [ClassModel, ClassModel][]): void {
    for (const [model, other] of pending) {
      const offered = remembered(this.#offered, model, () => new Set());
      if (offered.has(other)) continue;
      offered.add(other);
      const score = likenessOfClasses(model, other);
      if (score > (this.#best.get(model)?.score ?? 0)) this.#best.set(model, { stated: other, score });
      const namesake = this.#byName.get(model.name);
      const isCandidate = namesake && likenessOfClasses(model, namesake) > score;
      pending.push(
        ...this.#heldBy(model, other),
        ...(isCandidate ? [[model, namesake] as [ClassModel, ClassModel]] : []),
      );
    }
    for (const [model, best] of this.#best) remembered(this.#partners, best.stated, () => model);
  }

  statedFor(own: ClassModel): ClassModel | undefined {
    return this.#best.get(own)?.stated;
  }

  partnerOf(stated: ClassModel): ClassModel | undefined {
    return this.#partners.get(stated);
  }

  /** Whether a class can go on standing where the schema has `stated`. */
  serves(own: ClassModel, stated: ClassModel): boolean {
    const best = this.statedFor(own);
    const typeOf = (target: ClassModel): Type => ({ kind: "class", target, arguments: [] });
    return best !== undefined && isSameType(typeOf(best), typeOf(stated));
  }

  #heldBy(own: ClassModel, stated: ClassModel): [ClassModel, ClassModel][] {
    const types = new Map(statedFields(stated, own).map(({ key, type }) => [key, type]));
    return keyedFieldsOf(own).flatMap((field) => {
      const type = types.get(field.key);
      return type ? classesWithin(this.existing.declaredType(own, field), type) : [];
    });
  }
}

function classesWithin(existing: Type, stated: Type): [ClassModel, ClassModel][] {
  const groups = groupsOf(existing);
  return [...groupsOf(stated)]
    .flatMap(([kind, members]) => [...matched(groups.get(kind) ?? [], members)])
    .flatMap(([other, own]): [ClassModel, ClassModel][] => {
      const model = own.kind === "class" ? own.target.resolve?.() : undefined;
      if (model && other.kind === "class") return [[model, other.target as ClassModel]];
      return (innerPairs(own, other) ?? []).flatMap(([a, b]) => classesWithin(a, b));
    });
}
