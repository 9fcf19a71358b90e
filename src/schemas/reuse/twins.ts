// Which declarations of a schema a file has already. A class with dict methods is compared by what it takes, so
// that it may have members of the user's. Anything else is compared by its code.
import type { ClassModel, Model } from "../../model/classes";
import type { Contents, ExistingClass, Wordings } from "../../model/contents";
import { remembered } from "../../model/memo";
import { companionsOf, type Declaration } from "../../model/order";
import type { ClassId, ClassReference } from "../../model/types";
import { grouped, numberAlike, type Outline } from "../alike";
import { reachedFrom } from "../sharing";
import { outlineOfClass } from "./shapes";

/** What the file has in the place of a new declaration. */
export type Twin = Pick<ClassReference, "name" | "methods" | "isStatic">;

/** A declaration of the model or of the file. */
type Side = () => Outline<Side>;

/** `namesakes` has, for a name that the model declares, those of the file that an earlier paste may have given it. */
export function findTwins(
  model: Model,
  namesakes: Map<string, string[]>,
  contents: Contents,
  hasIntegers: boolean,
): Map<string, Twin> {
  // In Python, a companion is a class with a from_dict too.
  const companions = new Set(companionsOf(model).flatMap(({ name }) => namesakes.get(name) ?? []));
  const classes = contents.classes()?.filter(({ name }) => !companions.has(name));
  const oldClasses = new Map(classes?.map((reference) => [reference.name, reference]));
  const newClasses = new Map(classes ? model.classes.map((declared) => [declared.name, declared]) : []);
  const [oldWords, newWords] = [contents.wordings(), contents.wordingsOf(model)];
  const sides = new Map<object, Side>();

  // Where a language has no type for integers, only a check tells them from other numbers.
  const statesIntegers = hasIntegers || model.checks !== "none";
  const newClassSide = (declared: ClassModel): Side =>
    remembered(sides, declared, () => () => {
      const { shape, holds } = outlineOfClass(declared, ({ integer }) => statesIntegers && integer === true);
      return { shape, holds: holds.map((held) => newClassSide(held as ClassModel)) };
    });
  const oldClassSide = (id: ClassId | undefined, describe: ExistingClass["describe"]): Side =>
    remembered(sides, id ?? {}, () => () => {
      const taken = id && describe(id);
      if (!taken) return { shape: "unreadable", holds: [] };
      const { shape, holds } = outlineOfClass(taken, ({ float }, { checksIntegers }) =>
        hasIntegers ? !float : checksIntegers === true,
      );
      return { shape, holds: holds.map((held) => oldClassSide(held.id, describe)) };
    });
  const wordsSide = (all: Wordings, name: string, sideOf: (name: string) => Side | undefined): Side | undefined => {
    const words = all.get(name);
    return (
      words &&
      remembered(sides, words, () => () => {
        const held = words.map(({ text, isName }) => (isName ? sideOf(text) : undefined));
        const shape = JSON.stringify(words.map(({ text }, index) => (held[index] ? 0 : text)));
        return { shape, holds: held.filter((side) => side !== undefined) };
      })
    );
  };
  const oldSide = (name: string): Side | undefined => {
    const reference = oldClasses.get(name);
    return reference ? oldClassSide(reference.id, reference.describe) : wordsSide(oldWords, name, oldSide);
  };
  const newSide = (name: string): Side | undefined => {
    const declared = newClasses.get(name);
    return declared ? newClassSide(declared) : (wordsSide(newWords, name, newSide) ?? oldSide(name));
  };

  const oldNames = [...new Set([...oldClasses.keys(), ...oldWords.keys()])];
  const starts = [...[...namesakes.keys()].map(newSide), ...oldNames.map(oldSide)];
  const numbers: Map<Side | undefined, number> = numberAlike(
    starts.filter((side) => side !== undefined),
    (side) => side(),
  );
  const numberOf = (name: string): number | undefined => numbers.get(newSide(name));
  const twins = new Map<string, Twin>();
  const pair = (name: string, old: string | undefined): void => {
    if (old === undefined) return;
    const { methods, isStatic } = oldClasses.get(old) ?? {};
    twins.set(name, { name: old, methods, isStatic });
  };
  for (const [name, olds] of namesakes) {
    const number = numberOf(name);
    pair(
      name,
      olds.find((old) => number !== undefined && numbers.get(oldSide(old)) === number),
    );
  }

  // What a twin holds is there too, even if it has another name by now.
  const byNumber = new Map(
    grouped(oldNames, (old) => numbers.get(oldSide(old))).map(([old = ""]) => [numbers.get(oldSide(old)), old]),
  );
  const declarations: Declaration[] = [...model.classes, ...model.aliases];
  for (const { name } of reachedFrom(declarations.filter((each) => twins.has(each.name)))) {
    if (!twins.has(name) && numberOf(name) !== undefined) pair(name, byNumber.get(numberOf(name)));
  }
  return twins;
}
