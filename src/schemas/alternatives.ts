// Multiplies out $ref, allOf, anyOf and oneOf. What is left is a choice between sets of plain schemas that all must hold.
import { JsonClassError } from "../model/errors";
import { remembered } from "../model/memo";
import { brokenAt, type Documents, type Node } from "./documents";
import {
  ALL_KINDS,
  checkSchema,
  hasShape,
  keywordsOf,
  type Kind,
  kindsOf,
  LIMITS,
  nameOf,
  OBJECT_KEYWORDS,
} from "./keywords";
import { type Discriminator, discriminatorIn, referredName } from "./lineage";

export interface Alternative {
  leaves: Node[];
  kinds: readonly Kind[];
  /** The schema that gives it its name, and the one that names the choice that it is a part of. */
  named?: Node | undefined;
  choice?: Node | undefined;
  /** From the innermost union outwards. */
  listings?: Listing[];
}

/** A discriminator, and the name by which it knows a variant. */
export interface Listing {
  by: Discriminator;
  name: string;
}

const ANYTHING: Alternative = { leaves: [], kinds: ALL_KINDS };
const MAX_ALTERNATIVES = 10_000;
const MAX_DEPTH = 200;
/** All the products of one schema together. */
const MAX_PAIRS = 2_000_000;

export class Alternatives {
  readonly passedOver = new Set<string>();
  readonly #known = new Map<Node, Alternative[]>();
  readonly #open: Node[] = [];
  /** How often a result has depended on which schemas are open, and so could not be kept. */
  #returns = 0;
  #pairs = 0;

  constructor(private readonly documents: Documents) {}

  /** All of `nodes` must hold. */
  ofAll(nodes: readonly Node[]): Alternative[] {
    return nodes.reduce((all, node) => this.#both(all, this.of(node), node), [ANYTHING]);
  }

  of(node: Node): Alternative[] {
    const known = this.#known.get(node);
    if (known) return known;
    const start = this.#open.indexOf(node);
    if (start !== -1) {
      // A variant may extend the schema that lists it. Any other circle never comes to a value.
      if (!this.#open.slice(start).some((each) => branchKeywordsOf(each).length > 0)) {
        throw brokenAt(node, "its references lead back to it, and never to a type");
      }
      this.#returns++;
      return [ANYTHING];
    }
    if (this.#open.length > MAX_DEPTH) {
      throw brokenAt(node, `references and combinations nest past the limit of ${MAX_DEPTH} levels`);
    }
    checkSchema(node);
    const before = this.#returns;
    this.#open.push(node);
    const found = this.#expand(node);
    this.#open.pop();
    if (this.#returns === before) this.#known.set(node, found);
    return found;
  }

  /** The schema that a node refers to. */
  targetOf(node: Node): Node | undefined {
    const { $ref, $dynamicRef, $recursiveRef } = keywordsOf(node);
    const reference = $ref ?? $dynamicRef ?? $recursiveRef;
    const anchor = $recursiveRef === "#" ? this.#recursiveAnchorOver(node) : undefined;
    if (anchor) return anchor;
    return typeof reference === "string" ? this.documents.resolve(node, reference) : undefined;
  }

  /** In OpenAPI, "#" is the whole document, and what is meant is the definition that has the anchor. */
  #recursiveAnchorOver({ place }: Node): Node | undefined {
    const [, name] = /^#\/components\/schemas\/([^/]+)\//.exec(place) ?? [];
    const { documents } = this;
    const definition = name === undefined ? undefined : documents.child(documents.root, "components", "schemas", name);
    return definition && keywordsOf(definition)["$recursiveAnchor"] === true ? definition : undefined;
  }

  #expand(node: Node): Alternative[] {
    if (node.value === false) return [];
    const [keywords, target] = [keywordsOf(node), this.targetOf(node)];
    const isNull = [node, ...this.#listed(node, "allOf").filter((part) => !hasShape(part))].some(isNullable);
    const orNull: Alternative[] = isNull ? [{ leaves: [], kinds: ["null"] }] : [];
    // Before 2019, what stands beside a reference does not count.
    if (keywords["$ref"] !== undefined && this.documents.draft < 2019) {
      return [...(target ? this.of(target) : [ANYTHING]), ...orNull];
    }
    for (const limit of LIMITS) {
      if (limit in keywords && keywords[limit] !== "date-time") this.passedOver.add(limit === "if" ? "if/then" : limit);
    }

    const parts = [...(target ? [target] : []), ...this.#listed(node, "allOf")];
    const isOwn = hasShape(node) || (node.definition !== undefined && "allOf" in keywords);
    const own: Alternative = isOwn ? { leaves: [node], kinds: kindsOf(node) } : ANYTHING;
    let all = parts.reduce((sum, part) => this.#both(sum, this.of(part), node), [own]);
    // `{ type: object, nullable: true, allOf: [Clerk] }` is a Clerk, whatever its title.
    const isWrapper =
      parts.length === 1 &&
      (node.definition === undefined || isNull) &&
      ![...OBJECT_KEYWORDS, "required", "oneOf", "anyOf"].some((each) => each in keywords) &&
      all.some(({ named, kinds }) => named?.definition !== undefined && kinds.includes("object"));
    const name = nameOf(node) !== undefined && !isWrapper && (isOwn || parts.length !== 1) ? node : undefined;
    // What adds to the shape of a definition is something else.
    const adds = parts.length + Number(isOwn) > 1 && (parts.length > 1 || "properties" in keywords);
    if (name ?? adds) {
      all = all.map((each) =>
        each.choice
          ? { ...each, choice: name ?? each.choice }
          : { ...each, named: name ?? (this.#growsIn(each) ? undefined : each.named) },
      );
    }
    for (const keyword of branchKeywordsOf(node)) {
      const branches = this.#branches(node, keyword);
      const choice = ("properties" in keywords ? undefined : namedChoiceOf(branches)) ?? name ?? node;
      const unnamed = all.map((each) => (branches.length > 1 ? { ...each, named: undefined, choice } : each));
      all = this.#both(unnamed, branches, node);
    }
    return [...all.filter(({ kinds }) => kinds.length > 0), ...orNull];
  }

  #growsIn({ leaves }: Alternative): boolean {
    return leaves.filter((leaf) => "properties" in keywordsOf(leaf)).length > 1;
  }

  #listed(node: Node, keyword: string): Node[] {
    const list = keywordsOf(node)[keyword];
    return Array.isArray(list) ? list.map((_, index) => this.documents.child(node, keyword, String(index))) : [];
  }

  #branches(node: Node, keyword: string): Alternative[] {
    const listed = this.#listed(node, keyword);
    // The variant that extends this schema is the one that holds.
    const extending = this.#open.filter((each) => "allOf" in keywordsOf(each) && each !== node);
    if (listed.some((branch) => extending.some((each) => each === this.targetOf(branch)))) {
      this.#returns++;
      return [ANYTHING];
    }
    const all = distinct(listed.flatMap((branch) => listedBy(discriminatorIn(node.value), branch, this.of(branch))));
    // Branches that only say which keys go together would multiply for nothing.
    const isLimit = ({ leaves, kinds }: Alternative): boolean =>
      kinds.length === ALL_KINDS.length &&
      leaves.every((leaf) =>
        Object.keys(keywordsOf(leaf)).every(
          (name) => !/[pP]roperties$|[iI]tems$/.test(name) || /^m(?:in|ax)/.test(name),
        ),
      );
    if (all.length === 0 || !all.every(isLimit)) return all;
    this.passedOver.add(`${keyword} without a type`);
    return [ANYTHING];
  }

  #both(a: Alternative[], b: Alternative[], at: Node): Alternative[] {
    if (a.length === 1 && a[0] === ANYTHING) return b;
    this.#pairs += a.length * b.length;
    if (a.length * b.length > MAX_ALTERNATIVES || this.#pairs > MAX_PAIRS) {
      throw new JsonClassError(
        `The schema at ${at.place} multiplies past the limit of 10,000 alternatives. Pick a part of it, or take some anyOf or oneOf out of its allOf.`,
      );
    }
    return a.flatMap((left) =>
      b.flatMap((right) => {
        const kinds = left.kinds.filter((kind) => right.kinds.includes(kind));
        const leaves = [...new Set([...left.leaves, ...right.leaves])];
        const listings = [...(left.listings ?? []), ...(right.listings ?? [])];
        return kinds.length > 0
          ? [{ leaves, kinds, named: left.named ?? right.named, choice: left.choice ?? right.choice, listings }]
          : [];
      }),
    );
  }
}

function branchKeywordsOf(node: Node): string[] {
  return ["oneOf", "anyOf"].filter((keyword) => keyword in keywordsOf(node));
}

function isNullable(node: Node): boolean {
  const keywords = keywordsOf(node);
  return (keywords["nullable"] ?? keywords["x-nullable"]) === true;
}

/** The name of a union inside a union is no tag, unless a mapping says so. */
function listedBy(by: Discriminator | undefined, branch: Node, all: Alternative[]): Alternative[] {
  const [name] = referredName(branch.value);
  if (!by || name === undefined || (objectsIn(all).length > 1 && !by.mapping.has(name))) return all;
  return all.map((each) => ({ ...each, listings: [...(each.listings ?? []), { by, name }] }));
}

/** `anyOf: [Pet, null]` chooses between no objects but those of Pet, so that stays their name. */
function namedChoiceOf(branches: Alternative[]): Node | undefined {
  const choice = sharedChoiceOf(objectsIn(branches));
  return choice?.definition !== undefined && objectsIn(branches).length > 1 ? choice : undefined;
}

export function sharedChoiceOf(all: Alternative[]): Node | undefined {
  const choice = all[0]?.choice;
  return all.every((each) => each.choice === choice) ? choice : undefined;
}

function objectsIn(all: Alternative[]): Alternative[] {
  return all.filter(({ kinds }) => kinds.includes("object"));
}

/** Unions inside unions come to the same alternative in many ways. */
export function distinct(all: Alternative[]): Alternative[] {
  const found = new Map<string, Alternative>();
  for (const each of all) remembered(found, `${idOf([each])} ${each.kinds.join()}`, () => each);
  return [...found.values()];
}

export function idOf(alternatives: Alternative[]): string {
  return alternatives
    .map(({ leaves }) =>
      leaves
        .map(({ id }) => id)
        .sort((a, b) => a - b)
        .join("&"),
    )
    .sort()
    .join("|");
}
