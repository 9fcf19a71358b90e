// Names declarations by the option classPattern: as stems first, and then as they are written.
import { firstFreeIn, inPattern, isPattern, stemIn } from "../../model/class-pattern";
import { remembered } from "../../model/memo";
import { wordsOf } from "../../model/words";
import type { Declaration, Place } from "../types/infer";
import { nameClasses } from "./choose";
import { classNameFor } from "./class-names";

/** `rootName` and the names that the places give are written as they are. */
export function nameInPattern(
  pattern: string,
  places: Map<Declaration, Place[]>,
  rootName: string,
  isTaken: (name: string, isChosen: boolean) => boolean,
): void {
  const isStemTaken = (stem: string, isChosen: boolean): boolean => isTaken(inPattern(pattern, stem), isChosen);
  nameClasses(placesAsStems(pattern, places), stemIn(pattern, rootName), isStemTaken);
  if (!isPattern(pattern)) return;

  const used = new Set([rootName]);
  const rest: Declaration[] = [];
  for (const [declaration, uses] of places) {
    const isRoot = uses[0] !== undefined && !uses[0].parent;
    const given = isRoot ? rootName : uses.find(({ name }) => name && !used.has(name) && !isTaken(name, true))?.name;
    if (given === undefined) rest.push(declaration);
    else used.add((declaration.name = given));
  }
  for (const declaration of rest) {
    const wish = inPattern(pattern, declaration.name);
    declaration.name = firstFreeIn(pattern, wish, (name) => used.has(name) || isTaken(name, false));
    used.add(declaration.name);
  }
}

/** Without the pattern in anything that a name is made from, so that none has it inside, as OrderDtoLineDto would. */
export function placesAsStems(pattern: string, places: Map<Declaration, Place[]>): Map<Declaration, Place[]> {
  if (!isPattern(pattern)) return places;
  // A class that an update adds to has its name already, and keeps it.
  const standIns = new Map<Declaration, Declaration>();
  const parentOf = (parent: Declaration): Declaration =>
    places.has(parent)
      ? parent
      : remembered(standIns, parent, () => ({ ...parent, name: stemIn(pattern, parent.name) }));
  const asStem = (place: Place): Place => {
    const { key, isItem, name, noun, parent, tag } = place;
    const stem = key === undefined ? key : textAsStem(pattern, key, isItem);
    return {
      ...place,
      ...(stem !== undefined && stem !== key && { key: stem, isItem: false }),
      ...(name !== undefined && { name: stemIn(pattern, name) }),
      ...(noun && { noun: wordsOf(textAsStem(pattern, noun.join(" "))) }),
      ...(parent && { parent: parentOf(parent) }),
      ...(tag && { tag: { ...tag, value: textAsStem(pattern, tag.value) } }),
    };
  };
  return new Map([...places].map(([declaration, uses]) => [declaration, uses.map(asStem)]));
}

/** With "*Dto", the key or title "order_dto" gives Order. Any other text stays. */
export function textAsStem(pattern: string, text: string, isItem = false): string {
  if (!isPattern(pattern)) return text;
  const name = classNameFor(text, isItem);
  const stem = stemIn(pattern, name);
  return stem === name ? text : stem;
}
