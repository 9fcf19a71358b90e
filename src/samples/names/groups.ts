// Sorts the places of one shape into groups, each with a name that is true of all in it:
//
//   billing_address, shipping_address    Address
//   thumbnails.small, thumbnails.large   Thumbnail
//   user, sender, assignee               User
//   limits, requests                     Limits, Requests
import { remembered } from "../../model/memo";
import type { Declaration, Place } from "../types/infer";
import { endsOf, startsOf, wordsFor } from "./class-names";
import {
  counterpartNoun,
  hasLogin,
  isAnyonesKey,
  isContentsKey,
  isPersonNoun,
  isPersonRole,
  personNouns,
  shapeNoun,
  spelledOut,
} from "./nouns";
import { joined, type Phrase } from "./phrases";
import { singularOf } from "./singular";

export interface Group {
  /** Best first. One that no key spells out has another behind it, in case a key elsewhere wants it. */
  nouns: Phrase[];
  places: Place[];
}

/** What is known of the class or union that holds a place. */
export type Describe = (holder: Declaration) => { noun: Phrase; isRoot: boolean; union: Declaration | undefined };

/** The places that have one key. */
interface Key {
  words: Phrase;
  places: Place[];
}

/** So many fields are not equal by chance. */
const MANY_FIELDS = 8;
/** So many keys of one shape are the entries of their parent, even if its name is no plural. */
const MANY_KEYS = 3;

export function groupsOf(declaration: Declaration, places: Place[], describe: Describe): Group[] {
  const byWords = new Map<string, Key>();
  for (const place of places) {
    const words = wordsFor(place);
    remembered(byWords, words.join(), () => ({ words, places: [] })).places.push(place);
  }
  const keys = [...byWords.values()];
  if (keys.length === 1) return keys.map((key) => alone(declaration, key, describe));

  const byNoun = new Map<string, Group>();
  const add = ({ nouns, places: more }: Group): void => {
    const group = remembered(byNoun, String(nouns[0]), () => ({ nouns, places: [] }));
    group.places = [...group.places, ...more];
  };
  const left = new Set(keys);
  // A role suits any name, so it speaks for none.
  const candidates = candidatesFor(declaration, keys, describe).map((candidate) => ({
    ...candidate,
    reach: candidate.suited.filter(({ words }) => !isAnyonesKey(words)).length,
  }));
  for (const { nouns, suited } of candidates.sort((a, b) => b.reach - a.reach)) {
    const free = suited.filter((key) => left.has(key));
    if (free.length < 2) continue;
    add({ nouns, places: free.flatMap((key) => key.places) });
    for (const key of free) left.delete(key);
  }
  const roles = [...left].filter(({ words }) => isAnyonesKey(words));
  for (const key of left) if (!isAnyonesKey(key.words)) add(alone(declaration, key, describe));

  const groups = [...byNoun.values()];
  const [largest, second] = groups.toSorted((a, b) => b.places.length - a.places.length);
  if (largest && !second) return [{ nouns: largest.nouns, places }];
  const shape = shapeNoun(declaration);
  if (shape !== undefined) return [{ nouns: [[shape]], places }];
  if (!largest || !second) return counterparts(roles);
  const isLarge = "fields" in declaration && declaration.fields.length >= MANY_FIELDS;
  if (isLarge && largest.places.length > second.places.length) return [{ nouns: largest.nouns, places }];
  largest.places = [...largest.places, ...roles.flatMap((key) => key.places)];
  return groups;
}

/** The items of `tracks.items` are tracks, and `added_by` holds a user. */
function alone(declaration: Declaration, { words, places }: Key, describe: Describe): Group {
  const [person] =
    words.at(-1) === "by" && isPersonRole(words) && "fields" in declaration ? personNouns(declaration) : [];
  if (person) return { nouns: [person, words], places };
  const [first] = places;
  const isContents = isContentsKey(words) && places.every(({ isItem, parent }) => isItem && parent === first?.parent);
  const holder = isContents && first?.parent ? describe(first.parent) : undefined;
  const one = holder && !holder.isRoot ? oneOf(holder.noun) : undefined;
  return { nouns: one ? [one, words] : [words], places };
}

/** `from` and `to` are endpoints. */
function counterparts(roles: Key[]): Group[] {
  const families = new Map<string, Key[]>();
  for (const key of roles) remembered(families, counterpartNoun(key.words) ?? key.words.join(), () => []).push(key);
  return [...families].map(([noun, keys]) => ({
    nouns: [keys.length > 1 ? [noun] : (keys[0]?.words ?? [])],
    places: keys.flatMap((key) => key.places),
  }));
}

interface Candidate {
  nouns: Phrase[];
  /** The keys that it is true of. */
  suited: Key[];
}

/** Of two that suit as many keys, the earlier is better. */
function candidatesFor(declaration: Declaration, keys: Key[], describe: Describe): Candidate[] {
  const byName = (nounsOf: (key: Key) => Phrase[][]): Candidate[] => {
    const found = new Map<string, Candidate>();
    for (const key of keys) {
      for (const nouns of nounsOf(key)) {
        const { suited } = remembered(found, nouns.join(), () => ({ nouns, suited: [] }));
        if (suited.at(-1) !== key) suited.push(key);
      }
    }
    return [...found.values()];
  };
  const longestFirst = (partsOf: (words: Phrase) => Phrase[]): Candidate[] =>
    byName(({ words }) => partsOf(words).map((part) => [part])).sort(
      (a, b) => (b.nouns[0]?.length ?? 0) - (a.nouns[0]?.length ?? 0),
    );
  const shape = shapeNoun(declaration);
  const siblings = new Map<Declaration | undefined, Place[]>();
  for (const place of keys.flatMap((key) => key.places)) remembered(siblings, place.parent, () => []).push(place);
  const byHolder = new Map(
    [...siblings].map(([holder, held]) => [holder, holder ? nounsWithin(holder, held, describe, shape) : []]),
  );
  const held = byName(({ places }) => {
    const [first = [], ...others] = places.map(({ parent }) => byHolder.get(parent) ?? []);
    return first.length > 0 && others.every((nouns) => nouns.join() === first.join()) ? [first] : [];
  });
  return [
    ...longestFirst(endsOf),
    ...longestFirst((words) => endsOf(spelledOut(words))),
    ...longestFirst((words) => startsOf(words).filter((start) => isQualifier(words.slice(start.length)))),
    ...persons(declaration, keys),
    ...held,
  ];
}

/** `address_home` is an address, but `user_settings` and `user_rate_limit` are no users. */
function isQualifier([word, ...more]: Phrase): boolean {
  return word === undefined || (more.length === 0 && !oneOf([word]));
}

function persons(declaration: Declaration, keys: Key[]): Candidate[] {
  if (!("fields" in declaration)) return [];
  const nounOf = ({ words }: Key): string => words.at(-1) ?? "";
  const named = keys.filter((key) => isPersonNoun(nounOf(key)));
  const [best] = named.toSorted(
    (a, b) => Number(nounOf(b) === "user") - Number(nounOf(a) === "user") || b.places.length - a.places.length,
  );
  const roles = keys.filter(({ words }) => isPersonRole(words));
  if (!best) return roles.length > 1 ? [{ nouns: personNouns(declaration), suited: roles }] : [];
  // With a login, whatever has the shape of a user is one.
  const suited = hasLogin(declaration) ? keys : [...named.filter((key) => nounOf(key) === nounOf(best)), ...roles];
  return [{ nouns: [[nounOf(best)]], suited }];
}

/** What a holder says of the places in it that have one shape. The noun for their fields says more than "entry". */
function nounsWithin(holder: Declaration, held: Place[], describe: Describe, shape: string | undefined): Phrase[] {
  const { noun, isRoot, union } = describe(holder);
  if (union) {
    const whole = describe(union);
    return held.length === 1 && !shape ? [joined(whole.isRoot ? [] : whole.noun, ["content"])] : [];
  }
  if (!("fields" in holder) || held.length * 2 <= holder.fields.length) return [];
  const one = oneOf(noun);
  // Neither of `resources.limits` and `resources.requests` is one resource.
  const areMany = held.every((place) => !place.isItem && oneOf(wordsFor(place)));
  if (one && !areMany) return [one, joined(one, ["entry"])];
  return held.length >= MANY_KEYS && !shape ? [joined(isRoot ? [] : noun, ["entry"])] : [];
}

/** The singular, if `words` are a plural. */
function oneOf(words: Phrase): Phrase | undefined {
  const last = words.at(-1) ?? "";
  const singular = singularOf(last);
  return singular === undefined || singular === last ? undefined : [...words.slice(0, -1), singular];
}
