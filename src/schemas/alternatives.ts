// Multiplies out $ref, allOf, anyOf and oneOf. What is left is a choice between sets of plain schemas that all must hold.
import { JsonClassError } from "../model/errors";
import { isDict } from "../samples/values";
import { brokenAt, type Documents, type Node } from "./documents";
import { ALL_KINDS, checkSchema, hasShape, keywordsOf, type Kind, kindsOf, LIMITS, nameOf, valuesOf } from "./keywords";

export interface Alternative {
  leaves: Node[];
  kinds: readonly Kind[];
  /** The schema that gives it its name, and the one that names the choice that it is a part of. */
  named?: Node | undefined;
  choice?: Node | undefined;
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
    return typeof reference === "string" ? this.documents.resolve(node, reference) : undefined;
  }

  #expand(node: Node): Alternative[] {
    if (node.value === false) return [];
    const [keywords, target] = [keywordsOf(node), this.targetOf(node)];
    const isNull = (keywords["nullable"] ?? keywords["x-nullable"]) === true;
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
    const name = nameOf(node) !== undefined && (isOwn || parts.length !== 1) ? node : undefined;
    let all = parts.reduce((sum, part) => this.#both(sum, this.of(part), node), [own]);
    // What adds to the shape of a definition is something else.
    const adds = parts.length + Number(isOwn) > 1 && (parts.length > 1 || "properties" in keywords);
    if (name ?? adds) {
      all = all.map((each) =>
        each.choice
          ? { ...each, choice: name ?? each.choice }
          : { ...each, named: name ?? (each.leaves.length > 1 && this.#growsIn(each) ? undefined : each.named) },
      );
    }
    for (const keyword of branchKeywordsOf(node)) {
      const branches = this.#branches(node, keyword);
      const unnamed = all.map((each) =>
        branches.length > 1 ? { ...each, named: undefined, choice: name ?? node } : each,
      );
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
    const all = listed.flatMap((branch) => this.of(branch).map((each) => this.#tagged(each, branch, node)));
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

  /** The discriminator of OpenAPI gives a variant the value of its tag, where that does not state one itself. */
  #tagged(variant: Alternative, branch: Node, holder: Node): Alternative {
    const key = discriminatorOf(holder)["propertyName"];
    const target = this.targetOf(branch);
    if (typeof key !== "string" || !target) return variant;
    const leadsThere = (reference: unknown): boolean =>
      typeof reference === "string" && (reference === target.definition || reference === keywordsOf(branch)["$ref"]);
    const valuesIn = (node: Node): string[] => {
      const { propertyName, mapping } = discriminatorOf(node);
      const entries = Object.entries(propertyName === key && isDict(mapping) ? mapping : {});
      return entries.flatMap(([value, reference]) => (leadsThere(reference) ? [value] : []));
    };
    const own = valuesIn(holder);
    // Without a mapping here, both the name of the variant and what a base maps to it may be the tag.
    const values = own.length > 0 ? own : [...new Set([...variant.leaves.flatMap(valuesIn), target.definition ?? ""])];
    const stated = variant.leaves
      .map((leaf) => this.documents.child(leaf, "properties", key))
      .some((tag) => valuesOf(tag)?.length === 1);
    const tag = this.documents.made(
      { required: [key], ...(!stated && { properties: { [key]: { enum: values } } }) },
      branch,
    );
    return { ...variant, leaves: [...variant.leaves, tag] };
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
        return kinds.length > 0
          ? [{ leaves, kinds, named: left.named ?? right.named, choice: left.choice ?? right.choice }]
          : [];
      }),
    );
  }
}

function branchKeywordsOf(node: Node): string[] {
  return ["oneOf", "anyOf"].filter((keyword) => keyword in keywordsOf(node));
}

function discriminatorOf(node: Node): Record<string, unknown> {
  const { discriminator } = keywordsOf(node);
  return isDict(discriminator) ? discriminator : {};
}
