// Gives each declaration, of samples or of a schema, the first of its wishes that is clearly its own.
import { remembered } from "../../model/memo";
import type { Declaration } from "../../model/order";
import { isIdentifier } from "../../model/words";

export interface NameClaim {
  /** The names that would suit it, best first. */
  wishes: string[];
  /** How many places use it. */
  weight: number;
  isReserved: (name: string) => boolean;
  /** Where others want all its wishes too, it takes the last that is free, and not the least wanted. */
  prefersLast?: boolean;
  /** Where no wish is free, it takes the first of `spares` that is, or else `base` with a number. */
  lastResort: () => { spares: string[]; base: string };
}

export class Names {
  readonly granted = new Map<Declaration, string>();
  readonly #used = new Set<string>();
  readonly #nextSuffix = new Map<string, number>();

  /** One that has a name keeps it. */
  grant(claims: ReadonlyMap<Declaration, NameClaim>): void {
    const demand = new Map<string, number>();
    const demandFor = (name: string): number => demand.get(name) ?? 0;
    for (const { wishes, weight } of claims.values()) {
      for (const wish of wishes) demand.set(wish, demandFor(wish) + weight);
    }
    // A name that several want goes to one that has most of their uses, and else to none while there is a longer one.
    for (const [declaration, claim] of claims) {
      this.#give(declaration, () =>
        claim.wishes.find((name) => claim.weight * 2 > demandFor(name) && this.#isFree(name, claim)),
      );
    }
    for (const [declaration, claim] of [...claims].sort(([, a], [, b]) => b.weight - a.weight)) {
      this.#give(declaration, () => {
        const free = claim.wishes.filter((name) => this.#isFree(name, claim));
        const best = claim.prefersLast ? free.at(-1) : free.sort((a, b) => demandFor(a) - demandFor(b))[0];
        return best ?? this.#lastResort(claim);
      });
    }
  }

  #give(declaration: Declaration, pick: () => string | undefined): void {
    const name = this.granted.has(declaration) ? undefined : pick();
    if (name === undefined) return;
    this.#used.add(name);
    this.granted.set(declaration, name);
  }

  #isFree(name: string, { isReserved }: NameClaim): boolean {
    return !this.#used.has(name) && isIdentifier(name) && !isReserved(name);
  }

  #lastResort(claim: NameClaim): string {
    const { spares, base: wanted } = claim.lastResort();
    const spare = spares.find((name) => this.#isFree(name, claim));
    if (spare !== undefined) return spare;
    const base = isIdentifier(wanted) ? wanted : "Item";
    let suffix = remembered(this.#nextSuffix, base, () => 2);
    while (!this.#isFree(`${base}${suffix}`, claim)) suffix++;
    this.#nextSuffix.set(base, suffix);
    return `${base}${suffix}`;
  }
}
