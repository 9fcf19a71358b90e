// Gives listed values the order of their schema, and the names of the definitions that list them.
//
//   { anyOf: [{ $ref: "#/$defs/State" }, { const: "unknown" }] }  ──▶  State | "unknown"
import type { LiteralType } from "../model/enums";
import type { Settings } from "../model/options";
import { type Alias, alternativesOf, type Literal, type Type } from "../model/types";
import { includesKind, unionOf, withoutKind } from "../model/unions";
import type { Alternative, Alternatives } from "./alternatives";
import type { Documents, Node } from "./documents";
import { keywordsOf, notesOf } from "./keywords";
import { type Formula, listedValues } from "./objects";
import { scalarsOf } from "./scalars";

/** A definition that only lists texts or integers, and perhaps null. */
interface Listing {
  node: Node;
  type: LiteralType;
}

export class Enums {
  readonly #listings = new Map<Node, Listing[]>();

  constructor(
    private readonly documents: Documents,
    private readonly alternatives: Alternatives,
    private readonly settings: Settings,
    private readonly declare: (node: Node, make: () => Alias) => Alias,
  ) {}

  /** `type` is that of `formula`, which multiplies out to `all`. */
  spelt(type: Type, formula: Formula, all: Alternative[]): Type {
    if (!includesKind(type, "literal")) return type;
    const listings = formula.flat().flatMap((node) => this.#listingsAt(node));
    return unionOf(
      alternativesOf(type).map((member) => (member.kind === "literal" ? this.#spelt(member, listings, all) : member)),
    );
  }

  #spelt(type: LiteralType, listings: Listing[], all: Alternative[]): LiteralType {
    const literals = new Map<unknown, Literal>(type.values.map((literal) => [literal.value, literal]));
    const named = new Map<unknown, Alias>();
    for (const listing of new Set(listings)) {
      // A schema that narrows an enum cannot go by its name. Python would read a value that two enums share twice.
      if (!listing.type.values.every(({ value }) => literals.has(value) && !named.has(value))) continue;
      const alias = this.#declaration(listing);
      for (const { value } of listing.type.values) named.set(value, alias);
    }
    const listed = all.flatMap((each) => listedValues([each]) ?? []);
    return {
      ...type,
      spelling: [...new Set(listed.flatMap((value) => named.get(value) ?? literals.get(value) ?? []))],
    };
  }

  #declaration({ node, type }: Listing): Alias {
    const fresh: Alias = { name: "", type, conversion: "enum", ...notesOf([node]) };
    const alias = this.declare(node, () => fresh);
    if (alias === fresh) {
      const inner = this.#partsOf(node).flatMap((part) => this.#listingsAt(part));
      const others = inner.filter((listing) => listing.node !== node);
      alias.type = this.#spelt(type, others, this.alternatives.of(node));
    }
    return alias;
  }

  /** The nearest listings that `node` is, refers to or combines. */
  #listingsAt(node: Node): Listing[] {
    const known = this.#listings.get(node);
    if (known) return known;
    // A variant may extend the schema that lists it.
    this.#listings.set(node, []);
    const type = node.definition === undefined ? undefined : this.#listedType(node);
    const found = type ? [{ node, type }] : [...new Set(this.#partsOf(node).flatMap((part) => this.#listingsAt(part)))];
    this.#listings.set(node, found);
    return found;
  }

  #listedType(node: Node): LiteralType | undefined {
    const all = this.alternatives.of(node);
    if (all.some(({ kinds }) => kinds.includes("object") || kinds.includes("list"))) return undefined;
    const type = withoutKind(unionOf(scalarsOf(all, this.settings)), "null");
    return type.kind === "literal" ? type : undefined;
  }

  #partsOf(node: Node): Node[] {
    const target = this.alternatives.targetOf(node);
    if (target) return [target];
    return ["allOf", "oneOf", "anyOf"].flatMap((keyword) => {
      const list = keywordsOf(node)[keyword];
      return Array.isArray(list) ? list.map((_, index) => this.documents.child(node, keyword, String(index))) : [];
    });
  }
}
