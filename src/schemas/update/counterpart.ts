// Which part of a schema the class that the user has picked stands for.
import { stemIn } from "../../model/class-pattern";
import type { ClassModel, Model } from "../../model/classes";
import { type Declaration, declarationsIn } from "../../model/order";
import type { Alias } from "../../model/types";
import { wordsOf } from "../../model/words";
import { textAsStem } from "../../samples/names/patterned";
import type { SchemaOutline } from "../choosing";
import { definitionWishes } from "../names/qualified";
import { typesOf } from "../sharing";
import { flattened, keyedFieldsOf, likenessOfClasses, matched } from "./likeness";

/** A class that was renamed is more often the one that was asked for than one that it holds. */
const FOR_THE_ROOT = 0.25;

/** A request and its response may have the same keys, and then only the name tells them apart. */
const FOR_ITS_NAME = 1;

/**
 * The definitions or operations that a paste may have named the class after: `io.shop.v1.parcel` for Parcel, `Error` for
 * ApiError, `addLamp` for AddLampRequest, `Parcel` for ParcelDto. Only those of the surest kind count.
 */
export function definitionsFor(
  className: string,
  { definitions, operations }: SchemaOutline,
  pattern: string,
): string[] {
  const letters = (text: string): string => wordsOf(text).join("");
  const isName = (text: string): boolean => letters(text) === letters(className);
  const isStem = (text: string): boolean => letters(textAsStem(pattern, text)) === letters(stemIn(pattern, className));
  const ids = operations.flatMap(({ id }) => id ?? []);
  const kinds = [
    definitions.filter(isName),
    definitions.filter((each) => definitionWishes(each).some(isName)),
    definitions.filter(isStem),
    definitions.filter((each) => definitionWishes(each, pattern).some(isStem)),
    ids.filter((id) => isStem(`${id} request`) || isStem(`${id} response`)),
    definitions.filter((each) => isName(`api ${definitionWishes(each)[0] ?? ""}`)),
  ];
  return kinds.find((found) => found.length > 0) ?? [];
}

/** The likest class of some models, if any has something in common with `own`. */
export function counterpartOf(
  own: ClassModel,
  models: readonly Model[],
): { model: Model; stated: ClassModel } | undefined {
  const candidates = models.flatMap((model) => {
    const roots = askedForIn(model);
    return model.classes.map((stated) => {
      const likeness = likenessOfClasses(own, stated);
      const isRoot = roots.has(stated) && (likeness > 0 || keyedFieldsOf(own).length === 0);
      const bonus = FOR_THE_ROOT + (stated.name === own.name ? FOR_ITS_NAME : 0);
      return { model, stated, score: likeness + (isRoot ? bonus : 0) };
    });
  });
  return candidates.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0];
}

/** The union of some models that has the most variants in common with `own`, if any has one. */
export function counterpartOfUnion(own: Alias, models: readonly Model[]): { model: Model; stated: Alias } | undefined {
  const mine = flattened(own.type);
  const candidates = models.flatMap((model) => {
    const roots = askedForIn(model);
    return model.aliases.map((stated) => {
      const theirs = flattened(stated.type);
      const share = matched(mine, theirs).size / Math.max(mine.length, theirs.length);
      const bonus = (roots.has(stated) ? FOR_THE_ROOT : 0) + (stated.name === own.name ? FOR_ITS_NAME : 0);
      return { model, stated, score: share > 0 ? share + bonus : 0 };
    });
  });
  return candidates.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0];
}

/** The root, the bodies of operations, and whatever else is there though nothing holds it. */
function askedForIn({ root, classes, aliases, companions = [] }: Model): Set<Declaration> {
  const held = new Set([...classes, ...aliases].flatMap(typesOf).flatMap(declarationsIn));
  const named = [root, ...companions].flatMap(({ type }) => declarationsIn(type));
  return new Set([...named, ...classes.filter((each) => !held.has(each))]);
}
