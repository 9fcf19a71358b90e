// Which part of a schema the class that the user has picked stands for.
import type { ClassModel, Model } from "../../model/classes";
import { declarationsIn } from "../../model/order";
import { wordsOf } from "../../model/words";
import type { SchemaOutline } from "../choosing";
import { keyedFieldsOf, likenessOfClasses } from "./likeness";

/** A class that was renamed is more often the one that was asked for than one that it holds. */
const FOR_THE_ROOT = 0.25;

/** The definitions that a paste may have named the class after: `io.shop.v1.parcel` for Parcel. The surest come first. */
export function definitionsFor(className: string, { definitions }: SchemaOutline): string[] {
  const letters = (text: string): string => wordsOf(text).join("");
  const name = letters(className);
  const exact = definitions.filter((each) => letters(each) === name);
  const isEnd = (each: string): boolean =>
    each.split(".").some((_, index, parts) => letters(parts.slice(index).join(" ")) === name);
  return exact.length > 0 ? exact : definitions.filter(isEnd);
}

/** The likest class of some models, if any has something in common with `own`. */
export function counterpartOf(
  own: ClassModel,
  models: readonly Model[],
): { model: Model; stated: ClassModel } | undefined {
  const candidates = models.flatMap((model) => {
    const roots = new Set<object>(declarationsIn(model.root.type));
    return model.classes.map((stated) => {
      const likeness = likenessOfClasses(own, stated);
      const isRoot = roots.has(stated) && (likeness > 0 || keyedFieldsOf(own).length === 0);
      return { model, stated, score: likeness + (isRoot ? FOR_THE_ROOT : 0) };
    });
  });
  return candidates.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score)[0];
}
