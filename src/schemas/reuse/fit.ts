// Fits the declarations of a schema into a file: those that it has already are used, and the others keep clear of its names.
import { firstFreeIn, stemIn } from "../../model/class-pattern";
import type { Model } from "../../model/classes";
import { JsonClassError, listed } from "../../model/errors";
import { companionsOf, type Declaration, declarationsIn } from "../../model/order";
import type { Type } from "../../model/types";
import { isUnavailable, type Surroundings } from "../../samples/model";
import { grouped } from "../alike";
import type { Named } from "../names/choose";
import { reachedFrom } from "../sharing";
import { findTwins, type Twin } from "./twins";

/** `model` is named as for an empty file, and `tops` are the types that were asked for. */
export function fitIntoFile(
  model: Model,
  names: ReadonlyMap<Declaration, Named>,
  tops: Type[],
  pattern: string,
  surroundings: Surroundings,
): { model: Model; warnings: string[] } {
  const all: Declaration[] = [...model.classes, ...model.aliases];
  const companions = companionsOf(model);
  const loader = [...all, ...companions].find(({ name }) => name === model.root.name) ?? model.root;
  const named = new Map<{ name: string }, Named | undefined>(all.map((each) => [each, names.get(each)]));
  for (const companion of companions) named.set(companion, { name: companion.name, wishes: [], isDefined: true });
  const twins = twinsIn(surroundings, model, named, pattern);

  const isThere = ({ name }: { name: string }): boolean => twins.has(name);
  const needed = reachedFrom(tops.flatMap(declarationsIn), isThere);
  const wanted = [...all.filter((declaration) => needed.has(declaration)), ...companions];
  const [fresh, there] = [new Set(wanted.filter((each) => !isThere(each))), wanted.filter(isThere)];
  for (const each of there) Object.assign(each, twins.get(each.name));
  const reused = [...new Set(there.map(({ name }) => name))];
  if (fresh.size === 0 && reused.length > 0) {
    throw new JsonClassError(
      `The file has ${listed(reused)} already, just as the schema says, so there is nothing to add.`,
    );
  }

  const renamed = avoidNames([...fresh], named, pattern, surroundings);
  return {
    model: {
      ...model,
      classes: model.classes.filter((declared) => fresh.has(declared)),
      aliases: model.aliases.filter((alias) => fresh.has(alias)),
      companions: companions.filter((companion) => fresh.has(companion)),
      root: { ...model.root, name: loader.name },
      reused,
    },
    warnings: warningsFor(renamed, surroundings),
  };
}

function twinsIn(
  { names, contents, naming }: Surroundings,
  model: Model,
  named: Map<{ name: string }, Named | undefined>,
  pattern: string,
): Map<string, Twin> {
  // An earlier paste may have found a name taken, and written Parcel2 or ApiComment.
  const bare = (name: string): string => stemIn(pattern, name);
  const stemOf = (name: string): string => bare(name).replace(/^Api(?=\p{Lu})|\d+$/gu, "");
  const byStem = new Map(grouped(contents ? names : [], stemOf).map((same) => [stemOf(same[0] ?? ""), same]));
  const own = new Set([...named.keys()].map(({ name }) => name));
  const namesakes = new Map(
    [...named].map(([{ name }, { wishes = [] } = {}]) => {
      // Oauth1 is no earlier name of Oauth2, and neither is one that the schema has another use for.
      const near = [name, ...wishes].flatMap((wish) =>
        (byStem.get(stemOf(wish)) ?? []).filter(
          (old) => !own.has(old) && (!/\d$/.test(bare(wish)) || bare(old).startsWith(bare(wish))),
        ),
      );
      return [name, [...(names.has(name) ? [name] : []), ...near]];
    }),
  );
  const mayHaveOne = [...namesakes.values()].some((olds) => olds.length > 0);
  return contents && mayHaveOne ? findTwins(model, namesakes, contents, naming.hasIntegers) : new Map<string, Twin>();
}

/** Renames those whose name the file has. Gives the new names of the definitions among them, by the old. */
function avoidNames(
  fresh: { name: string }[],
  named: Map<{ name: string }, Named | undefined>,
  pattern: string,
  surroundings: Surroundings,
): Map<string, string> {
  const used = new Set(fresh.map(({ name }) => name));
  const isTaken = (name: string): boolean => used.has(name) || isUnavailable(name, surroundings);
  const renamed = new Map<string, string>();
  for (const each of fresh.filter(({ name }) => surroundings.names.has(name))) {
    const { wishes = [], isDefined = false } = named.get(each) ?? {};
    const longer = wishes.slice(wishes.indexOf(each.name) + 1);
    const name = longer.find((wish) => !isTaken(wish)) ?? firstFreeIn(pattern, each.name, isTaken);
    if (isDefined) renamed.set(each.name, name);
    used.add(name);
    each.name = name;
  }
  return renamed;
}

function warningsFor(renamed: Map<string, string>, { contents }: Surroundings): string[] {
  const classes = new Set(renamed.size > 0 ? contents?.classes()?.map(({ name }) => name) : []);
  const olds = [...renamed.keys()];
  const [differing, taken] = [olds.filter((old) => classes.has(old)), olds.filter((old) => !classes.has(old))];
  const newNames = (some: string[]): string => listed(some.map((old) => renamed.get(old) ?? old));
  const [first = ""] = differing;
  return [
    differing.length > 0 &&
      `${listed(differing)} ${differing.length > 1 ? "differ" : "differs"} from the schema, so the paste has added ${newNames(differing)}. To change ${first} in place instead, undo it and run "Update Class from JSON" (update --input schema).`,
    taken.length === 1 && `The name ${listed(taken)} is taken, so the class is ${newNames(taken)}.`,
    taken.length > 1 && `The names ${listed(taken)} are taken, so the classes are ${newNames(taken)}.`,
  ].filter((text) => text !== false);
}
