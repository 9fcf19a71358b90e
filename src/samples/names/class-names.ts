import { isIdentifier, joinWords, wordsOf } from "../../model/words";
import type { Declaration, Place } from "../types/infer";
import { unqualified } from "./qualified";
import { singularOf } from "./singular";

/** Keys that say what a value is for, and not what it is. Their words are joined by commas: `created,by`. */
const ROLES = /^(?:from|to|(?:.*,)?by|left|right|min|max|old|new|prev|previous|next|before|after)$/;

/** Names each declaration after its key. Those that would get one name each take their parent's name in front. */
export function nameClasses(
  places: Map<Declaration, Place[]>,
  rootName: string,
  isTaken: (name: string, isChosen: boolean) => boolean,
): void {
  const [root] = [...places].find(([, [place]]) => place && !place.parent) ?? [];
  const candidates = new Map<Declaration, string[]>();
  const demand = new Map<string, number>();
  for (const [declaration, uses] of places) {
    const [place] = uses;
    const parentNames = place?.parent ? (candidates.get(place.parent)?.slice(0, 2) ?? [place.parent.name]) : [rootName];
    const names =
      declaration === root ? [rootName] : place?.name ? [place.name, place.name] : candidateNames(uses, parentNames);
    candidates.set(declaration, names);
    for (const name of new Set(names)) demand.set(name, (demand.get(name) ?? 0) + 1);
  }

  const chosen = new Set([...places.values()].flatMap(([place]) => place?.name ?? []));
  const used = new Set([rootName]);
  const isFree = (name: string): boolean => isIdentifier(name) && !used.has(name) && !isTaken(name, chosen.has(name));
  const isOwn = (name: string): boolean => demand.get(name) === 1 && isFree(name);
  const nextSuffix = new Map<string, number>();
  const numbered = (base: string): string => {
    let name = base;
    let suffix = nextSuffix.get(base) ?? 2;
    while (!isFree(name) || demand.get(name) === 1) name = `${base}${suffix++}`;
    nextSuffix.set(base, suffix);
    return name;
  };
  for (const [declaration, names] of candidates) {
    const given =
      declaration === root ? rootName : places.get(declaration)?.find(({ name }) => name && isFree(name))?.name;
    declaration.name = given ?? names.find(isOwn) ?? numbered(names.slice(1).find(isIdentifier) ?? "Item");
    used.add(declaration.name);
  }
}

/** Ever longer names: Info, BuyerInfo, OrderBuyerInfo. */
function candidateNames(uses: Place[], parentNames: string[]): string[] {
  const tag = uses[0]?.tag;
  if (tag) {
    const names = parentNames.map((parent) => variantName(tag, parent));
    return [...names, `${parentNames[0] ?? ""}${names[0] ?? ""}`];
  }
  const wish = wishedName(uses);
  return [wish, ...parentNames.map((parent) => parent + wish)];
}

/** A class that stands under billing_address and shipping_address is an Address. */
function wishedName(uses: Place[]): string {
  return pascalCase(wishedWords(uses)) || "Item";
}

/** The longest end, or else start, that the most keys have in common. Where there is none, the first key. */
export function wishedWords(uses: Place[]): string[] {
  const all = [...new Map(uses.map((use) => [`${use.isItem} ${use.key ?? ""}`, use])).values()].map(wordsFor);
  const keys = [...new Map(all.map((words) => [words.join(), words])).values()].filter((words) => !isRole(words));
  if (keys.length < 2) return keys[0] ?? all[0] ?? [];
  const ends = keys.map(withoutNumber).flatMap((words) => words.map((_, index) => words.slice(index)));
  const starts = keys.map(withoutNumber).flatMap((words) => words.map((_, index) => words.slice(0, index + 1)));
  const [end, start] = [mostCommon(ends), mostCommon(starts)];
  return (start.count > end.count ? start : end).words ?? keys[0] ?? [];
}

function mostCommon(parts: string[][]): { words?: string[]; count: number } {
  const counts = new Map<string, number>();
  let best: { words?: string[]; count: number } = { count: 1 };
  for (const words of parts.filter((part) => !isRole(part) && !/^\d/.test(part.join("")))) {
    const count = (counts.get(words.join()) ?? 0) + 1;
    counts.set(words.join(), count);
    if (count > best.count || (count === best.count && words.length > (best.words?.length ?? Infinity))) {
      best = { words, count };
    }
  }
  return best;
}

function isRole(words: string[]): boolean {
  return ROLES.test(words.join());
}

/** address1 and address_2 are both an address. */
function withoutNumber(words: string[]): string[] {
  return words
    .join(" ")
    .replace(/ ?\d+$/, "")
    .split(" ")
    .filter(Boolean);
}

/** A use of a shared class whose key has nothing of the class's name, with the name that it would have alone. */
export function misnamedPlace(uses: Place[]): { path: string; name: string } | undefined {
  if (uses.length < 2 || uses.some(({ tag, name, key }) => tag ?? name ?? key === undefined)) return undefined;
  const wished = wishedWords(uses);
  const place = uses.find((use) => {
    const words = wordsFor(use);
    const own = [...words, ...withoutNumber(words)];
    return (!isRole(words) || isRole(wished)) && !wished.every((word) => own.includes(word));
  });
  return place && { path: place.path, name: classNameFor(place.key ?? "", place.isItem) };
}

function wordsFor({ key = "", isItem }: Place): string[] {
  const words = wordsOf(key);
  const last = words.pop();
  if (last === undefined) return [];
  if (!isItem) return [...words, last];
  if (last === "list" && words.length > 0) return wordsFor({ path: "", key: words.join(" "), isItem });
  const singular = singularOf(last);
  return singular === undefined ? [...words, last, "item"] : [...words, singular];
}

/** The value of `__typename` is a class name already. That of `kind` is only half of one: a DiscPart. */
function variantName(tag: { key: string; value: string }, unionName: string): string {
  const typeName = unqualified(tag);
  const name = pascalCase(wordsOf(typeName ?? tag.value).slice(0, 6));
  const isWhole =
    name !== unionName && (typeName !== undefined || /^__|class/i.test(tag.key) || name.endsWith(unionName));
  if (isWhole && name !== "") return name;
  return isIdentifier(name) ? name + unionName : unionName + (name || "Variant");
}

function pascalCase(words: string[]): string {
  return joinWords(words, "PascalCase")
    .normalize("NFKC")
    .replace(/\P{XID_Continue}/gu, "");
}

/** The name for one object under `key`, or for the items of a list there. */
export function classNameFor(key: string, isItem: boolean): string {
  const name = wishedName([{ path: "", key, isItem }]);
  return isIdentifier(name) ? name : `Item${name}`;
}

/** A class name for the file "order-lines.json" or "OrderLine.model.ts". */
export function suggestName(fileName: string): string | undefined {
  const stem = /([^/\\.]+)[^/\\]*$/.exec(fileName)?.[1] ?? "";
  if (/^(?:index|main|types?|models?|data|__init__|untitled.*)$/i.test(stem)) return undefined;
  const name = pascalCase(wordsFor({ path: "", key: stem.replace(/[-_ ]*\d+$/, ""), isItem: true }));
  return isIdentifier(name) ? name : undefined;
}
