// What a discriminator adds to the schemas: the values of a tag that they leave open, and the subclasses of a base.
// It never makes the tag required, and never changes one that a variant states itself.
import { remembered } from "../model/memo";
import type { Alternative, Alternatives, Listing } from "./alternatives";
import type { Documents, Node } from "./documents";
import { keywordsOf } from "./keywords";
import { type Discriminator, discriminatorIn, type Lineage, lineageIn } from "./lineage";
import { listedValues, ObjectShape } from "./objects";

/** The discriminators in a definition itself, and those in its bases. */
interface Ancestry {
  own: Discriminator[];
  inherited: Discriminator[];
}

export class Discriminators {
  readonly #ancestries = new Map<Node, Ancestry>();
  readonly #families = new Map<Node, Alternative[]>();
  /** Equal tags are one schema, so that a variant is one class in all its unions. */
  readonly #tags = new Map<string, Node>();
  #found: { lineage: Lineage; definitions: Map<string, Node> } | undefined;

  constructor(
    private readonly documents: Documents,
    private readonly alternatives: Alternatives,
  ) {}

  /** What a value of this alternative can be. A base that was `picked` by its name stands for itself. */
  applied(alternative: Alternative, picked?: Node): Alternative[] {
    const { named, kinds, leaves, listings = [] } = alternative;
    if (!kinds.includes("object")) return [alternative];
    const family = named?.definition === undefined || named === picked ? [] : this.#familyOf(named);
    if (!named || family.length === 0) return [this.#tagged(alternative)];
    const inBase = new Set(this.alternatives.of(named).flatMap((each) => each.leaves));
    const added = leaves.filter((leaf) => !inBase.has(leaf));
    const choice = alternative.choice?.definition === undefined ? undefined : alternative.choice;
    // The union that lists the base says nothing new of the key that tells its subclasses apart.
    const { own, inherited } = this.#ancestryOf(named);
    const others = listings.filter(({ by }) => ![...own, ...inherited].some(({ key }) => key === by.key));
    return family.map((member) =>
      this.#tagged({
        ...member,
        leaves: [...new Set([...member.leaves, ...added])],
        kinds: member.named === named ? kinds : member.kinds,
        choice: choice ?? member.choice,
        listings: [...(member.listings ?? []), ...others],
      }),
    );
  }

  get #index(): { lineage: Lineage; definitions: Map<string, Node> } {
    return (this.#found ??= { lineage: lineageIn(this.documents), definitions: this.documents.definitions() });
  }

  #ancestryOf(definition: Node): Ancestry {
    return remembered(this.#ancestries, definition, () => {
      const leaves = new Set(this.alternatives.of(definition).flatMap((each) => each.leaves));
      const isOwn = (leaf: Node): boolean => leaf === definition || leaf.place.startsWith(`${definition.place}/allOf/`);
      const among = (test: (leaf: Node) => boolean): Discriminator[] =>
        [...leaves].filter(test).flatMap((leaf) => discriminatorIn(leaf.value) ?? []);
      return { own: among(isOwn), inherited: among((leaf) => !isOwn(leaf)) };
    });
  }

  /** The subclasses, and last the base itself for any other tag. It is empty where there are no subclasses. */
  #familyOf(base: Node): Alternative[] {
    return remembered(this.#families, base, () => {
      const { own, inherited } = this.#ancestryOf(base);
      const by = own[0] ?? inherited[0];
      if (!by) return [];
      const objectsOf = (node: Node): Alternative[] =>
        this.alternatives.of(node).filter(({ kinds }) => kinds.includes("object"));
      const members = [...this.#subclassesOf(base, by, own.length > 0)].flatMap(([name, node]) =>
        objectsOf(node)
          .filter(({ named }) => named !== base)
          .map((each): Alternative => ({
            ...each,
            kinds: ["object"],
            listings: [...(each.listings ?? []), { by, name }],
          })),
      );
      if (members.length === 0) return [];
      const taken = new Set(members.flatMap((member) => this.#valuesOf(this.#tagged(member), by.key) ?? []));
      const rest = objectsOf(base).filter(
        (each) => !this.#valuesOf(this.#tagged(each), by.key)?.every((value) => taken.has(value)),
      );
      const choice = { ...this.documents.made({}, base), definition: `Any_${base.definition?.split(".").pop() ?? ""}` };
      return [...members, ...rest].map((each) => ({ ...each, choice }));
    });
  }

  #subclassesOf(base: Node, by: Discriminator, isOwn: boolean): Map<string, Node> {
    const { lineage, definitions } = this.#index;
    const names = new Set([base.definition ?? "", ...(isOwn ? by.mapping.keys() : [])]);
    for (const name of names) for (const subclass of lineage.subclasses.get(name) ?? []) names.add(subclass);
    const inFile = (reference = ""): Node | undefined =>
      /\.(?:json|ya?ml)(?:#|$)/.test(reference) ? this.documents.resolve(base, reference) : undefined;
    return new Map(
      [...names].slice(1).flatMap((name) => {
        const node = definitions.get(name) ?? inFile(by.mapping.get(name)?.reference);
        return node && this.#isVariant(name, by) ? [[name, node] as const] : [];
      }),
    );
  }

  /** What a mapping leaves out, and is used by itself, only borrows the fields of the base: a NewCat beside a Cat. */
  #isVariant(name: string, { mapping }: Discriminator): boolean {
    return mapping.size === 0 || mapping.has(name) || !this.#index.lineage.usedAlone.has(name);
  }

  /** The tags that a definition has wherever it stands: those of its bases, or of the unions that alone use it. */
  #listingsOf(definition: Node | undefined): Listing[] {
    const name = definition?.definition;
    if (!definition || name === undefined) return [];
    const { lineage, definitions } = this.#index;
    const isListed = definitions.get(name) === definition;
    const inherited = this.#ancestryOf(definition).inherited.filter((by) =>
      isListed ? this.#isVariant(name, by) : by.mapping.has(name),
    );
    const unions = lineage.listings.get(name) ?? [];
    const isOnlyVariant =
      isListed &&
      !lineage.usedAlone.has(name) &&
      unions.every(({ key }) => key === unions[0]?.key) &&
      (this.#ancestryOf(definition).own.length === 0 || !lineage.subclasses.has(name));
    const everywhere = unions.filter(({ key }) => isOnlyVariant || inherited.some((by) => by.key === key));
    return [...inherited, ...everywhere].map((by) => ({ by, name }));
  }

  #tagged(alternative: Alternative): Alternative {
    const { named, leaves, listings = [] } = alternative;
    const all = [...listings, ...this.#listingsOf(named)];
    const tags = [...new Set(all.map(({ by }) => by.key))].flatMap((key) => {
      const given = all.filter(({ by }) => by.key === key);
      const values = this.#narrowed(alternative, key, given);
      if (values.length === 0) return [];
      const schema = { properties: { [key]: { enum: values } } };
      return [remembered(this.#tags, JSON.stringify(schema), () => this.documents.made(schema, this.documents.root))];
    });
    return tags.length > 0 ? { ...alternative, leaves: [...leaves, ...tags] } : alternative;
  }

  /** The values that the listings leave of a tag. There are none where the variant states its own. */
  #narrowed(alternative: Alternative, key: string, listings: Listing[]): unknown[] {
    const { "x-discriminator-value": stated, "x-ms-discriminator-value": statedForAzure } = alternative.named
      ? keywordsOf(alternative.named)
      : {};
    const unmapped = stated ?? statedForAzure;
    const textsFor = ({ mapping }: Discriminator, name: string): string[] => mapping.get(name)?.values ?? [name];
    const texts = new Set(
      listings.flatMap(({ by, name }) =>
        typeof unmapped === "string" && !by.mapping.has(name) ? [unmapped] : textsFor(by, name),
      ),
    );
    const nodes = new ObjectShape(this.documents, alternative).named(key);
    const kinds = new Set(nodes.length > 0 ? this.alternatives.ofAll(nodes).flatMap((each) => each.kinds) : ["string"]);
    const listed = this.#valuesOf(alternative, key);
    let values: unknown[] = [...texts].sort();
    if (listed) {
      // A list that has the values of other variants too is that of the whole family.
      const rest = new Set(listed.map(String).filter((text) => !texts.has(text)));
      const isShared = (by: Discriminator): boolean =>
        [...by.mapping.keys(), ...by.listed].some((name) => textsFor(by, name).some((text) => rest.has(text))) ||
        [...rest].some((text) => by.mapping.size === 0 && this.#index.definitions.has(text));
      values =
        rest.size > 0 && listings.some(({ by }) => isShared(by))
          ? listed.filter((value) => texts.has(String(value)))
          : [];
    } else if (!kinds.has("string")) {
      values = kinds.has("integer") ? values.map(Number).filter(Number.isSafeInteger) : [];
    }
    return values.length > 0 && kinds.has("null") && kinds.size <= 3 ? [...values, null] : values;
  }

  #valuesOf(alternative: Alternative, key: string): unknown[] | undefined {
    const found = this.alternatives.ofAll(new ObjectShape(this.documents, alternative).named(key));
    return listedValues(found.filter(({ kinds }) => kinds.join() !== "null"));
  }
}
