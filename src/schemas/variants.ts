// One class for each alternative of a union, and what sets each apart. How a dict finds its class is up to the model.
import { remembered } from "../model/memo";
import { type Alternative, type Alternatives, idOf } from "./alternatives";
import type { Documents, Node } from "./documents";
import { keywordsOf, OBJECT_KEYWORDS } from "./keywords";
import { listedValues, ObjectShape } from "./objects";

export interface Variant {
  shape: ObjectShape;
  /** The key whose values differ most between the variants. */
  tagKey: string | undefined;
}

export class Variants {
  /** Equal lists of required keys are one schema, so that equal merges are one class. */
  readonly #requirements = new Map<string, Node>();

  constructor(
    private readonly documents: Documents,
    private readonly alternatives: Alternatives,
  ) {}

  /** In the schema's order. */
  of(all: Alternative[]): Variant[] {
    const groups = new Map<string, Alternative[]>();
    for (const each of all.map((alternative) => this.#essence(alternative))) {
      const leaves = each.leaves.filter((leaf) => givesShape(leaf, each));
      remembered(groups, idOf([{ ...each, leaves }]), () => []).push(each);
    }
    const merged = [...groups.values()].flatMap((group) => this.#merged(group));
    const possible = merged.length > 1 ? merged.filter((shape) => this.#isPossible(shape)) : [];
    const shapes = possible.length > 0 ? possible : merged;
    const tagKey = shapes.length > 1 ? this.#tagKeyOf(shapes) : undefined;
    return shapes.map((shape) => ({ shape, tagKey }));
  }

  /** Without the schemas that would only make a second class of a definition, such as `{ type: object }` around it. */
  #essence(alternative: Alternative): Alternative {
    const { named, choice } = alternative;
    const leaves = alternative.leaves.filter((leaf) => givesShape(leaf, alternative) || "required" in keywordsOf(leaf));
    if (named?.definition === undefined || !choice) return { ...alternative, leaves };
    const own = new Set(this.alternatives.of(named).flatMap((each) => each.leaves));
    const plain = new ObjectShape(this.documents, { ...alternative, leaves: leaves.filter((leaf) => own.has(leaf)) });
    // A union often declares the tag that each of its variants states again.
    const onlyRepeatsTag = (leaf: Node): boolean => {
      const { names, others } = new ObjectShape(this.documents, { ...alternative, leaves: [leaf] });
      const isOpen = others.some((nodes) => nodes.length === 0);
      return isOpen && names.every((key) => plain.required.has(key) && this.#valuesAt(plain, key)?.length === 1);
    };
    return { ...alternative, leaves: leaves.filter((leaf) => own.has(leaf) || !onlyRepeatsTag(leaf)) };
  }

  /** Alternatives that differ in nothing but `required` are one class, which requires what all of them do. */
  #merged(group: Alternative[]): ObjectShape[] {
    const shapes = group.map((each) => new ObjectShape(this.documents, each));
    const [first, second] = shapes;
    if (!first || !second) return shapes;
    const { alternative } = first;
    const leaves = alternative.leaves.filter((leaf) => group.every((each) => each.leaves.includes(leaf)));
    const common = new ObjectShape(this.documents, { ...alternative, leaves }).required;
    const required = [...first.required].filter(
      (key) => !common.has(key) && shapes.every((shape) => shape.required.has(key)),
    );
    if (required.length > 0) {
      const make = (): Node => this.documents.made({ required }, this.documents.root);
      leaves.push(remembered(this.#requirements, JSON.stringify(required), make));
    }
    if (shapes.some((shape) => shape.required.size > common.size + required.length)) {
      this.alternatives.passedOver.add("a choice of required keys");
    }
    const named = group.every((each) => each.named === alternative.named) ? alternative.named : undefined;
    return [new ObjectShape(this.documents, { ...alternative, leaves, named })];
  }

  /** An `allOf` of two unions has pairs that contradict each other. */
  #isPossible(shape: ObjectShape): boolean {
    return [...shape.required].every((key) => listedValues(this.alternatives.ofAll(shape.at(key)))?.length !== 0);
  }

  #tagKeyOf(shapes: ObjectShape[]): string | undefined {
    const values = new Map<string, Set<string | number>>();
    for (const shape of shapes) {
      for (const key of shape.names) {
        const [first] = this.#valuesAt(shape, key) ?? [];
        if (typeof first === "string" || typeof first === "number") remembered(values, key, () => new Set()).add(first);
      }
    }
    const [best] = [...values].filter(([, each]) => each.size > 1).sort(([, a], [, b]) => b.size - a.size);
    return best?.[0];
  }

  #valuesAt(shape: ObjectShape, key: string): unknown[] | undefined {
    return listedValues(this.alternatives.ofAll(shape.at(key)));
  }
}

/** A definition that extends another is a class of its own, even if it adds nothing. */
function givesShape(leaf: Node, { named }: Alternative): boolean {
  const keywords = keywordsOf(leaf);
  return (
    OBJECT_KEYWORDS.some((name) => name in keywords) ||
    (leaf === named && leaf.definition !== undefined && "allOf" in keywords)
  );
}
