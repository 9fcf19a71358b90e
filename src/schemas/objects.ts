// What an alternative says of the keys of an object.
import { isDict } from "../samples/values";
import type { Alternative } from "./alternatives";
import type { Documents, Node } from "./documents";
import { keywordsOf, valuesOf } from "./keywords";

/** Any one of some lists of schemas, of which all must hold. */
export type Formula = Node[][];

const EVERY_KEY = /^\^?\(?\.[*+]\)?\$?$|^$/;
const CONDITIONS = ["if", "dependencies", "dependentSchemas", "anyOf", "oneOf"];

export class ObjectShape {
  readonly names: string[];
  readonly required: Set<string>;
  readonly #names: Set<string>;

  constructor(
    private readonly documents: Documents,
    readonly alternative: Alternative,
  ) {
    const all = alternative.leaves.map(keywordsOf);
    const required = all.flatMap((keywords) =>
      Array.isArray(keywords["required"]) ? (keywords["required"] as string[]) : [],
    );
    this.#names = new Set([
      ...all.flatMap(({ properties }) => Object.keys(isDict(properties) ? properties : {})),
      ...required,
    ]);
    this.names = [...this.#names];
    // In OpenAPI, such a key is required in one direction only.
    const isOneWay = (name: string): boolean =>
      documents.isOpenApi &&
      this.at(name).some((node) => keywordsOf(node)["readOnly"] === true || keywordsOf(node)["writeOnly"] === true);
    this.required = new Set(required.filter((name) => !isOneWay(name)));
  }

  /** The schemas for the value under a name. A pattern is never run, so where one might match, nothing is asked. */
  at(name: string): Node[] {
    return this.alternative.leaves.flatMap((leaf) => {
      const keywords = keywordsOf(leaf);
      if (isDict(keywords["properties"]) && Object.hasOwn(keywords["properties"], name)) {
        return [this.documents.child(leaf, "properties", name)];
      }
      const other = "patternProperties" in keywords ? undefined : this.#additional(leaf, this.#names.has(name));
      // ASP.NET closes both a base and its subclass, and means the keys of both.
      return other && (other.value !== false || this.named(name).length === 0) ? [other] : [];
    });
  }

  /** Those of them that stand under `properties`. */
  named(name: string): Node[] {
    return this.alternative.leaves.flatMap((leaf) => {
      const { properties } = keywordsOf(leaf);
      return isDict(properties) && Object.hasOwn(properties, name)
        ? [this.documents.child(leaf, "properties", name)]
        : [];
    });
  }

  /** For the value under any other key. It is empty where there can be none. */
  get others(): Formula {
    const formulas = this.alternative.leaves.map((leaf): Formula => {
      const patterns = Object.keys(keywordsOf(leaf)["patternProperties"] ?? {});
      const additional = this.#additional(leaf, false);
      const rest =
        patterns.some((pattern) => EVERY_KEY.test(pattern)) || additional?.value === false
          ? []
          : [additional ? [additional] : []];
      return [...patterns.map((pattern) => [this.documents.child(leaf, "patternProperties", pattern)]), ...rest];
    });
    // All of them hold, so the one that says most will do.
    return (
      formulas.find((formula) => formula.length === 0) ??
      formulas.find((formula) => formula.every((nodes) => nodes.length > 0)) ?? [[]]
    );
  }

  #additional(leaf: Node, isNamed: boolean): Node | undefined {
    const keywords = keywordsOf(leaf);
    if ("additionalProperties" in keywords) return this.documents.child(leaf, "additionalProperties");
    if (isNamed || !("unevaluatedProperties" in keywords) || this.documents.draft < 2019) return undefined;
    // What counts as evaluated may hang on schemas that are passed over, and those may stand in any part.
    const isSure =
      !/"(?:if|dependencies|dependentSchemas|anyOf|oneOf|patternProperties)"/.test(
        JSON.stringify(keywords["allOf"] ?? ""),
      ) && this.documents.unreached.size === 0;
    const isPlain = this.alternative.leaves.every((each) =>
      [...CONDITIONS, "patternProperties", "additionalProperties"].every((name) => !(name in keywordsOf(each))),
    );
    return isSure && isPlain ? this.documents.child(leaf, "unevaluatedProperties") : undefined;
  }
}

/** The values that all alternatives of a formula list, if they do. */
export function listedValues(alternatives: Alternative[]): unknown[] | undefined {
  const all = alternatives.map(({ leaves }) => {
    const [first, ...others] = leaves.map(valuesOf).filter((list) => list !== undefined);
    return first?.filter((value) => typeof value === "object" || others.every((list) => list.includes(value)));
  });
  return all.includes(undefined) ? undefined : [...new Set(all.flat())];
}
