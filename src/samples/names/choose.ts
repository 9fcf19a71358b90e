// Gives each class of a sample the shortest name that is its own: Info, or else BuyerInfo and SellerInfo.
import { remembered } from "../../model/memo";
import { isIdentifier, wordsOf } from "../../model/words";
import type { Declaration, Place } from "../types/infer";
import { pascalCase, wordsFor } from "./class-names";
import { type NameClaim, Names } from "./grant";
import {
  commonEnd,
  commonStart,
  endsWith,
  joined,
  MAX_HOLDERS,
  type Phrase,
  runsOf,
  unionWordsBehind,
} from "./phrases";
import { unqualified } from "./qualified";

type Tag = NonNullable<Place["tag"]>;

/** A tag can be a sentence. */
const MAX_TAG_WORDS = 6;

/** Keys that name a union without a noun. JSON:API's `included` holds IncludedPeople, and not PeopleIncluded. */
const ADJECTIVES = /^(?:included|embedded|linked|related)$/;

export function nameClasses(
  places: Map<Declaration, Place[]>,
  rootName: string,
  isTaken: (name: string, isChosen: boolean) => boolean,
): void {
  const [root] = [...places].find(([, [place]]) => place && !place.parent) ?? [];
  const names = new Names();
  const exactly = (name: string, isReserved: NameClaim["isReserved"]): NameClaim => ({
    wishes: [name],
    weight: 1,
    isReserved,
    lastResort: () => ({ spares: [], base: name }),
  });
  if (root) names.grant(new Map([[root, exactly(rootName, () => false)]]));

  const given = new Map<Declaration, NameClaim>();
  for (const [declaration, [place]] of places) {
    if (!place?.name || declaration === root) continue;
    given.set(
      declaration,
      exactly(place.name, (name) => name === rootName || isTaken(name, name === place.name)),
    );
  }
  names.grant(given);

  const wishes = new Wishes(places, names.granted, root, wordsOf(rootName));
  const rest = [...places].filter(([declaration]) => !names.granted.has(declaration));
  const plain = new Set(rest.map(([declaration]) => pascalCase(wishes.stemsOf(declaration)[0] ?? [])));
  const claimOf = (declaration: Declaration, uses: Place[]): NameClaim => {
    const [first = "", ...longer] = new Set(wishes.of(declaration).map(pascalCase));
    // BuyerInfo is for the key buyer_info, if there is one.
    const qualified = longer.filter((name) => !plain.has(name));
    const [best = first] = wishes.likeEarlierVariants(declaration).map(pascalCase);
    return {
      wishes: [...new Set([plain.has(best) ? first : best, ...qualified])],
      weight: uses.length,
      isReserved: (name) => name === rootName || isTaken(name, false),
      lastResort() {
        const spares = wishes.sparesFor(declaration).map(pascalCase);
        return { spares, base: [first, ...spares].find(isIdentifier) ?? "" };
      },
    };
  };
  names.grant(new Map(rest.map(([declaration, uses]) => [declaration, claimOf(declaration, uses)])));
  for (const [declaration, name] of names.granted) declaration.name = name;
}

class Wishes {
  readonly #stems = new Map<Declaration, Phrase[]>();

  /** `named` has the root, and the classes that the user named. */
  constructor(
    private readonly places: Map<Declaration, Place[]>,
    private readonly named: ReadonlyMap<Declaration, string>,
    private readonly root: Declaration | undefined,
    private readonly rootWords: Phrase,
  ) {}

  /** Geo, AddressGeo, BuyerGeo, BuyerAddressGeo. */
  of(declaration: Declaration): Phrase[] {
    const stems = this.stemsOf(declaration);
    return [...stems, ...withHolders(this.#holdersOf(this.#usesOf(declaration)), stems.at(-1) ?? [])];
  }

  /** The root's name says least, since it holds everything. And one holder of several is only half true. */
  sparesFor(declaration: Declaration): Phrase[] {
    const stem = this.stemsOf(declaration).at(-1) ?? [];
    const uses = this.#usesOf(declaration);
    const holders = this.#holdersOf(uses.slice(0, 1));
    return [
      ...withHolders([this.rootWords], stem),
      ...withHolders([...holders, this.rootWords], stem),
      joined(stem, [uses[0]?.isItem ? "entry" : "details"]),
    ];
  }

  /** What it is called without its holders. */
  stemsOf(declaration: Declaration): Phrase[] {
    return remembered(this.#stems, declaration, () => {
      const uses = this.#usesOf(declaration);
      const [place] = uses;
      if (!place || this.named.has(declaration)) return [wordsOf(this.named.get(declaration) ?? declaration.name)];
      if (place.tag) return variantStems(place.tag, commonEnd(uses.map(({ parent }) => this.#wordsFor(parent))));
      const own = place.noun ?? wordsFor(place);
      const noun = own.length > 0 ? own : ["item"];
      const holder = this.#wordsFor(place.parent);
      if (uses.some(({ parent }) => parent !== place.parent) || !endsWith(holder, noun)) return [noun];
      // What a Person has under the key "person" has no other word to go by.
      const isInItem = place.parent !== this.root && place.parent && this.#usesOf(place.parent)[0]?.isItem;
      const inner =
        place.isItem && isInItem ? joined(["sub"], holder) : joined(holder, [place.isItem ? "entry" : "details"]);
      return holder.length === noun.length ? [inner] : [noun, inner];
    });
  }

  /** Beside LoginPayload, a variant that an update adds holds a LogoutPayload, although Payload is free. */
  likeEarlierVariants(declaration: Declaration): Phrase[] {
    const [use, ...others] = this.#usesOf(declaration);
    if (use?.key === undefined || use.tag) return [];
    const variant = this.#chainFrom(use).find((holder) => this.#usesOf(holder)[0]?.namesakes);
    if (!variant || !others.every((other) => this.#chainFrom(other).includes(variant))) return [];
    const stem = this.stemsOf(declaration).at(-1) ?? [];
    const earlier = this.#usesOf(variant)[0]?.namesakes?.get(use.key) ?? [];
    return earlier.some((name) => name.includes(pascalCase(stem), 1))
      ? withHolders([this.#asHolder(variant)], stem)
      : [];
  }

  #usesOf(declaration: Declaration): Place[] {
    return this.places.get(declaration) ?? [];
  }

  #wordsFor(declaration: Declaration | undefined): Phrase {
    const words = declaration && this.stemsOf(declaration)[0];
    return words?.length ? words : this.rootWords;
  }

  /** The words of the classes that hold all of `uses`, nearest first, without the root. */
  #holdersOf(uses: Place[]): Phrase[] {
    const chains = [...new Map(uses.map((use) => [use.parent, use])).values()].map((use) => this.#chainFrom(use));
    const common = (chains[0] ?? []).filter((holder) => chains.every((chain) => chain.includes(holder)));
    const kind = chains.length > 1 ? this.#kindOf(chains.map(([nearest]) => nearest)) : [];
    return [...(kind.length > 0 ? [kind] : []), ...common.map((holder) => this.#asHolder(holder))];
  }

  /** BillingAddress and ShippingAddress give Address, and the variants "invoice.paid" and "invoice.sent" Invoice. */
  #kindOf(holders: (Declaration | undefined)[]): Phrase {
    const tags = holders.flatMap((holder) => (holder && this.#usesOf(holder)[0]?.tag) ?? []).map(tagWords);
    if (tags.length < holders.length) return commonEnd(holders.map((holder) => (holder ? this.#wordsFor(holder) : [])));
    const [first = [], second = []] = tags;
    const either = tags.length === 2 && first.length + second.length === 2 ? [...first, "or", ...second] : [];
    return [commonStart(tags).slice(-2), commonEnd(tags).slice(-2), either].find((words) => words.length > 0) ?? [];
  }

  #chainFrom(use: Place): Declaration[] {
    const chain: Declaration[] = [];
    let place: Place | undefined = use;
    while (place?.parent && place.parent !== this.root && chain.length < MAX_HOLDERS) {
      // A union is in the stem of its variant already.
      if (!place.tag) chain.push(place.parent);
      place = this.#usesOf(place.parent)[0];
    }
    return chain;
  }

  /** The end of a variant's tag is enough: what "response.output_item.added" holds is an AddedItem. */
  #asHolder(holder: Declaration): Phrase {
    const tag = this.#usesOf(holder)[0]?.tag;
    const end = tag && tagWords(tag).slice(-2);
    return end && isIdentifier(pascalCase(end)) ? end : this.#wordsFor(holder);
  }
}

/** The shortest first. A holder that adds no word, as Files does to File, gives no name. */
function withHolders(holders: Phrase[], stem: Phrase): Phrase[] {
  const isNew = (word: string): boolean => !stem.some((own) => word === `${own}s` || own === `${word}s`);
  return [...holders, ...runsOf(holders).slice(1)]
    .map((prefix) => joined(prefix.filter(isNew), stem))
    .filter((words) => words.length > stem.length);
}

/** The value of `__typename` is a class name already. That of `kind` is only half of one: a DiscPart. */
function variantStems(tag: Tag, union: Phrase): Phrase[] {
  const words = tagWords(tag).slice(0, MAX_TAG_WORDS);
  if (words.every((word) => union.includes(word))) return [joined(union, ["variant"])];
  if (!isIdentifier(pascalCase(words))) return [[...(union.length > 0 ? union : ["variant"]), ...words]];
  if (ADJECTIVES.test(union.join())) return [joined(union, words)];
  const isWhole = unqualified(tag) !== undefined || /^__|class/i.test(tag.key) || endsWith(words, union);
  // "Root" says nothing that a tag of several words would need.
  const standsAlone = isWhole || (words.length > 1 && union.join() === "root");
  return [...(standsAlone ? [words] : []), ...unionWordsBehind(words, union).map((end) => joined(words, end))];
}

function tagWords(tag: Tag): Phrase {
  return wordsOf(unqualified(tag) ?? tag.value);
}
