// Gives each declaration of a schema the shortest name that is clearly its own.
import { inPattern, stemIn } from "../../model/class-pattern";
import type { Declaration } from "../../model/order";
import { classNameFor } from "../../samples/names/class-names";
import { type NameClaim, Names } from "../../samples/names/grant";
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
  const names = new Names();

  const choose = (all: Map<Declaration, string[]>, isDefined: boolean): void => {
    const claimOf = (declaration: Declaration, wishes: string[]): NameClaim => {
      const { title } = origins.get(declaration) ?? {};
      const stated = title === undefined ? undefined : stemIn(pattern, classNameFor(title, false));
      const [first = "Item"] = wishes;
      const base = wishes.at(-1) ?? first;
      return {
        wishes,
        weight: isDefined ? 1 : (uses.get(declaration)?.length ?? 1),
        isReserved: (name) => isReserved(name, isDefined ? wishes.includes(name) : name === stated),
        prefersLast: isDefined,
        lastResort: () => ({
          // What a Commit has under the key "commit" has no other word to go by.
          spares: [...(isReserved(first, isDefined) ? [`Api${first}`] : []), ...(isDefined ? [] : [`${base}Details`])],
          base,
        }),
      };
    };
    names.grant(new Map([...all].map(([declaration, wishes]) => [declaration, claimOf(declaration, wishes)])));
    for (const [declaration, name] of names.granted) {
      if (!chosen.has(declaration)) chosen.set(declaration, { name, wishes: all.get(declaration) ?? [], isDefined });
    }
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

  const inline = new InlineWishes(origins, uses, new Map(names.granted), pattern);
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
