// The names that would suit a declaration of a schema, best first.
import { remembered } from "../../model/memo";
import type { Declaration } from "../../model/order";
import type { Alias } from "../../model/types";
import { wordsOf } from "../../model/words";
import { classNameFor, wishedWords } from "../../samples/names/class-names";
import { textAsStem } from "../../samples/names/patterned";
import { commonStart, joined, type Phrase, runsOf, unionWordsBehind } from "../../samples/names/phrases";
import type { Place } from "../../samples/types/infer";
import type { Origins } from "../sharing";
import { definitionWishes } from "./qualified";
import { type Mark, marksIn } from "./variants";

/** How far up the definition that holds it is looked for. */
const MAX_DEPTH = 16;
/** Of a declaration that is used all over, only so many places are tried. */
const MAX_USES = 8;

/** For the declarations that are no definition. */
export class InlineWishes {
  readonly #stems = new Map<Declaration, Phrase[]>();
  readonly #marks = new Map<Alias, Map<Declaration, Mark>>();

  /** `named` has the names of the definitions and the root. */
  constructor(
    private readonly origins: Origins,
    private readonly uses: Map<Declaration, Place[]>,
    private readonly named: ReadonlyMap<Declaration, string>,
    private readonly pattern: string,
  ) {
    // In this order, a union has its stems before its variants ask for them.
    for (const declaration of uses.keys()) this.#stems.set(declaration, this.#stemsOf(declaration));
  }

  /** User, Assignee, IssueAssignee, OpenedIssueAssignee. */
  of(declaration: Declaration): string[] {
    const stems = this.#stems.get(declaration) ?? [];
    const chains = (this.uses.get(declaration) ?? []).map((use) => this.#holdersOf(use));
    const tops = chains.map((chain) => chain.at(-1) ?? []);
    const within = (chain: Phrase[]): Phrase[] => {
      const [top = [], paths] = [chain.at(-1), runsOf(chain.slice(0, -1))];
      return [...paths, top, ...paths.map((path) => [...top, ...path])];
    };
    const before = (prefixes: Phrase[]): Phrase[] =>
      prefixes.flatMap((prefix) => stems.map((stem) => joined(prefix, stem))).sort((a, b) => a.length - b.length);
    // What all its holders have in common says more of a shared class than the first of them does.
    const shared = commonStart(tops);
    const sharedChain = chains.every((chain) => chain[0]?.join() === chains[0]?.[0]?.join())
      ? [...(chains[0] ?? []).slice(0, -1).slice(0, 1), shared]
      : [shared];
    const all = [
      ...stems,
      ...(chains.length > 1 ? before(within(sharedChain)) : []),
      ...chains.slice(0, MAX_USES).flatMap((chain) => before(within(chain))),
    ];
    return [...new Set(all.map((words) => classNameFor(words.join(" "), false)))];
  }

  /** The words for each holder, from the nearest to the definition. A union is in the stem of its variant already. */
  #holdersOf(use: Place): Phrase[] {
    const chain: Phrase[] = [];
    let place: Place | undefined = use;
    for (let depth = 0; place?.parent && depth < MAX_DEPTH; depth++) {
      const parent: Declaration = place.parent;
      const isNamed = this.named.has(parent);
      if (isNamed || "fields" in parent) chain.push(this.#stems.get(parent)?.at(-1) ?? []);
      place = isNamed ? undefined : this.uses.get(parent)?.[0];
    }
    return chain;
  }

  /** What it is called without its holders. The last is the one that says most of its place. */
  #stemsOf(declaration: Declaration): Phrase[] {
    const name = this.named.get(declaration);
    if (name !== undefined) return [wordsOf(name)];
    const { definition, title } = this.origins.get(declaration) ?? {};
    const own = wordsOf(
      definition === undefined
        ? textAsStem(this.pattern, title ?? "")
        : (definitionWishes(definition, this.pattern)[0] ?? ""),
    );
    const uses = this.uses.get(declaration) ?? [];
    const union = uses[0]?.parent;
    if (union && "conversion" in union) {
      const stem = this.#stems.get(union)?.at(-1) ?? [];
      const { before = [], after = [] } = remembered(this.#marks, union, () => marksIn(union)).get(declaration) ?? {};
      const tag = wordsOf(textAsStem(this.pattern, before.join(" ")));
      const marked = (words: Phrase): Phrase => [...joined(tag, words), ...after];
      if (own.length === 0) return unionWordsBehind(before, stem).map(marked);
      return definition === undefined ? [own, marked(own)] : [joined(own, stem)];
    }
    const keyed = uses.filter(({ key }) => key !== undefined);
    const key = wishedWords(keyed);
    const fitting = keyed.filter((use) => key.every((word) => wishedWords([use]).includes(word)));
    const isTypical = key.length > 0 && fitting.length * 2 >= keyed.length;
    if (own.length > 0) return isTypical ? [own, joined(key, own)] : [own];
    if (keyed.some(({ parent, isItem }) => isItem && !parent)) return [key, joined(key, ["item"])];
    // Under many keys that have nothing in common, its few fields say more: an IdAndName.
    const fields = "fields" in declaration ? declaration.fields.map((field) => wordsOf(field.key)) : [];
    if (isTypical || fields.length === 0 || fields.length > 2) return [key.length > 0 ? key : ["item"]];
    return [fields.flatMap((words, index) => [...(index > 0 ? ["and"] : []), ...words])];
  }
}
