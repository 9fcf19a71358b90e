// Gives each declaration of a schema the shortest name that is clearly its own.
import { inPattern, stemIn } from "../../model/class-pattern";
import { remembered } from "../../model/memo";
import type { Declaration } from "../../model/order";
import { isIdentifier } from "../../model/words";
import { classNameFor } from "../../samples/names/class-names";
import { placesAsStems, textAsStem } from "../../samples/names/patterned";
import type { Origins } from "../sharing";
import { definitionWishes } from "./qualified";
import { type Top, usesOf } from "./uses";
import { InlineWishes } from "./wishes";

export interface Named {
  name: string;
  /** The names that would suit it, best first. */
  wishes: string[];
  /** It is a definition or the root, so the user knows it by its name. */
  isDefined: boolean;
}

/** `isWrittenReserved` is told whether the schema states the name, which may then hide a global that the file does not use. */
export function chooseNames(
  origins: Origins,
  tops: Top[],
  pattern: string,
  isWrittenReserved: (name: string, isStated: boolean) => boolean,
): Map<Declaration, Named> {
  const isReserved = (stem: string, isStated: boolean): boolean =>
    isWrittenReserved(inPattern(pattern, stem), isStated);
  const uses = placesAsStems(pattern, usesOf(tops));
  const chosen = new Map<Declaration, Named>();
  const used = new Set<string>();
  const nextSuffix = new Map<string, number>();

  const choose = (all: Map<Declaration, string[]>, isDefined: boolean): void => {
    const weightOf = (declaration: Declaration): number => (isDefined ? 1 : (uses.get(declaration)?.length ?? 1));
    const demand = new Map<string, number>();
    for (const [declaration, wishes] of all) {
      for (const wish of wishes) demand.set(wish, (demand.get(wish) ?? 0) + weightOf(declaration));
    }
    const grant = (declaration: Declaration, pick: (free: string[], wishes: string[]) => string | undefined): void => {
      if (chosen.has(declaration)) return;
      const [wishes = [], { title } = {}] = [all.get(declaration), origins.get(declaration)];
      const stated = title === undefined ? undefined : stemIn(pattern, classNameFor(title, false));
      const free = wishes.filter(
        (wish) => isIdentifier(wish) && !used.has(wish) && !isReserved(wish, isDefined || wish === stated),
      );
      const name = pick(free, wishes);
      if (name === undefined) return;
      used.add(name);
      chosen.set(declaration, { name, wishes, isDefined });
    };
    const leastWanted = (names: string[]): string | undefined =>
      names.toSorted((a, b) => (demand.get(a) ?? 0) - (demand.get(b) ?? 0))[0];
    // A name that several want goes to one that has most of their uses, and else to none while there is a longer one.
    for (const declaration of all.keys()) {
      grant(declaration, (free) => free.find((name) => weightOf(declaration) * 2 > (demand.get(name) ?? 0)));
    }
    for (const declaration of [...all.keys()].sort((a, b) => weightOf(b) - weightOf(a))) {
      grant(
        declaration,
        (free, wishes) => (isDefined ? free.at(-1) : leastWanted(free)) ?? lastResort(wishes, isDefined),
      );
    }
  };
  const lastResort = (wishes: string[], isDefined: boolean): string => {
    const [first = "Item"] = wishes;
    const isFree = (name: string): boolean => !used.has(name) && !isReserved(name, false);
    if (isReserved(first, isDefined) && isFree(`Api${first}`)) return `Api${first}`;
    // What a Commit has under the key "commit" has no other word to go by.
    const base = wishes.at(-1) ?? first;
    if (!isDefined && isFree(`${base}Details`)) return `${base}Details`;
    let suffix = remembered(nextSuffix, base, () => 2);
    while (!isFree(`${base}${suffix}`)) suffix++;
    nextSuffix.set(base, suffix);
    return `${base}${suffix}`;
  };

  const givens = [...origins].flatMap(([root, { given }]) => (given === undefined ? [] : [[root, given] as const]));
  choose(new Map(givens.map(([root, given]) => [root, [stemIn(pattern, given)]])), true);

  // Where a discriminator has made a second class of a definition, the name goes to the one that is no variant.
  const isVariant = (each: Declaration): boolean => (uses.get(each) ?? []).every(({ key }) => key === undefined);
  const owners = new Map<string, Declaration>();
  for (const declaration of [...origins.keys()].sort((a, b) => Number(isVariant(a)) - Number(isVariant(b)))) {
    const { definition } = origins.get(declaration) ?? {};
    if (definition !== undefined && !owners.has(definition)) owners.set(definition, declaration);
  }
  // Of the definitions Order and OrderDto, the second has the better claim to the name OrderDto.
  const fitting = [...owners].filter(([definition]) => textAsStem(pattern, definition) !== definition);
  for (const group of [fitting, [...owners]]) {
    choose(new Map(group.map(([definition, owner]) => [owner, definitionWishes(definition, pattern)])), true);
  }

  const inline = new InlineWishes(origins, uses, new Map([...chosen].map(([each, { name }]) => [each, name])), pattern);
  const rest = [...uses.keys()].filter((declaration) => !chosen.has(declaration));
  choose(new Map(rest.map((declaration) => [declaration, inline.of(declaration)])), false);
  const written = (stem: string): string => inPattern(pattern, stem);
  return new Map(
    [...chosen].map(([each, named]) => [
      each,
      { ...named, name: written(named.name), wishes: named.wishes.map(written) },
    ]),
  );
}
