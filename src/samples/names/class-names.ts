import { isIdentifier, joinWords, wordsOf } from "../../model/words";
import type { Place } from "../types/infer";
import { singularOf } from "./singular";

/** Keys that say what a value is for, and not what it is. Their words are joined by commas: `created,by`. */
const ROLES = /^(?:from|to|(?:.*,)?by|left|right|min|max|old|new|prev|previous|next|before|after)$/;

/** `updated_at` and `edited_at` are no At, and `price_per_unit` is no Unit. */
const PREPOSITIONS = /^(?:at|by|of|on|in|for|to|from|with|per)$/;

/** The longest end, or else start, that the most keys have in common. Where there is none, the first key. */
export function wishedWords(uses: Place[]): string[] {
  const all = [...new Map(uses.map((use) => [`${use.isItem} ${use.key ?? ""}`, use])).values()].map(wordsFor);
  const keys = [...new Map(all.map((words) => [words.join(), words])).values()].filter((words) => !isRole(words));
  if (keys.length < 2) return keys[0] ?? all[0] ?? [];
  const [end, start] = [mostCommon(keys.flatMap(endsOf)), mostCommon(keys.flatMap(startsOf))];
  return (start.count > end.count ? start : end).words ?? keys[0] ?? [];
}

function mostCommon(parts: string[][]): { words?: string[]; count: number } {
  const counts = new Map<string, number>();
  let best: { words?: string[]; count: number } = { count: 1 };
  for (const words of parts) {
    const count = (counts.get(words.join()) ?? 0) + 1;
    counts.set(words.join(), count);
    if (count > best.count || (count === best.count && words.length > (best.words?.length ?? Infinity))) {
      best = { words, count };
    }
  }
  return best;
}

/** The ends of a key that could name a class. */
export function endsOf(key: string[]): string[][] {
  const words = withoutNumber(key);
  return words
    .flatMap((_, index) => (PREPOSITIONS.test(words[index - 1] ?? "") ? [] : [words.slice(index)]))
    .filter(isName);
}

export function startsOf(key: string[]): string[][] {
  return withoutNumber(key)
    .map((_, index, words) => words.slice(0, index + 1))
    .filter(isName);
}

function isName(words: string[]): boolean {
  return !isRole(words) && !PREPOSITIONS.test(words[0] ?? "") && !/^\d/.test(words.join(""));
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

/** The words of a key, in the singular for the items of a list. */
export function wordsFor({ key = "", isItem }: Place): string[] {
  const words = wordsOf(key);
  const last = words.pop();
  if (last === undefined) return [];
  if (!isItem) return [...words, last];
  if (last === "list" && words.length > 0) return wordsFor({ path: "", key: words.join(" "), isItem });
  const singular = singularOf(last);
  return singular === undefined ? [...words, last, "item"] : [...words, singular];
}

export function pascalCase(words: string[]): string {
  return joinWords(words, "PascalCase")
    .normalize("NFKC")
    .replace(/\P{XID_Continue}/gu, "");
}

/** The name for one object under `key`, or for the items of a list there. */
export function classNameFor(key: string, isItem: boolean): string {
  const name = pascalCase(wordsFor({ path: "", key, isItem })) || "Item";
  return isIdentifier(name) ? name : `Item${name}`;
}

/** A class name for the file "order-lines.json" or "OrderLine.model.ts". */
export function suggestName(fileName: string): string | undefined {
  const stem = /([^/\\.]+)[^/\\]*$/.exec(fileName)?.[1] ?? "";
  if (/^(?:index|main|types?|models?|data|__init__|untitled.*)$/i.test(stem)) return undefined;
  const name = pascalCase(wordsFor({ path: "", key: stem.replace(/[-_ ]*\d+$/, ""), isItem: true }));
  return isIdentifier(name) ? name : undefined;
}
