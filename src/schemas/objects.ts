// What an alternative says of the keys of an object, and which alternatives can be told apart.
import { isDict } from "../samples/values";
import type { Alternative, Alternatives } from "./alternatives";
import type { Documents, Node } from "./documents";
import { ALL_KINDS, keywordsOf, valuesOf } from "./keywords";

/** Any one of some lists of schemas, of which all must hold. */
export type Formula = Node[][];

const EVERY_KEY = /^\^?\(?\.[*+]\)?\$?$|^$/;
const CONDITIONS = ["if", "dependencies", "dependentSchemas", "anyOf", "oneOf"];

export class ObjectShape {
  readonly names: string[];
  readonly required: Set<string>;

  constructor(
    private readonly documents: Documents,
    readonly alternative: Alternative,
  ) {
    const all = alternative.leaves.map(keywordsOf);
    const required = all.flatMap((keywords) =>
      Array.isArray(keywords["required"]) ? (keywords["required"] as string[]) : [],
    );
    this.names = [
      ...new Set([...all.flatMap(({ properties }) => Object.keys(isDict(properties) ? properties : {})), ...required]),
    ];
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
      const other = "patternProperties" in keywords ? undefined : this.#additional(leaf, this.names.includes(name));
      return other ? [other] : [];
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

export interface Variant {
  shapes: ObjectShape[];
  tag?: { key: string; value: string };
  /** Without a tag, the required key that shows it. */
  shownBy?: string;
}

/** One variant for the shapes that cannot be told apart, and so one in all where none can. */
export function variantsOf(shapes: ObjectShape[], alternatives: Alternatives): Variant[] {
  if (shapes.length < 2) return [{ shapes }];
  const keys = [...(shapes[0]?.required ?? [])].filter((key) => shapes.every(({ required }) => required.has(key)));
  const [best] = keys.map((key) => byTag(shapes, key, alternatives)).sort((a, b) => b.length - a.length);
  if (best && best.length > 1) return best;
  return byKeys(shapes, alternatives) ?? [{ shapes }];
}

function byTag(shapes: ObjectShape[], key: string, alternatives: Alternatives): Variant[] {
  let groups: { shapes: ObjectShape[]; values: string[] }[] = [];
  for (const shape of shapes) {
    const found = alternatives.ofAll(shape.at(key));
    const values = listedValues(found)?.filter((value) => typeof value === "string") ?? [];
    if (values.length === 0 || found.some(({ kinds }) => kinds.join() !== "string")) return [];
    const touching = groups.filter((group) => group.values.some((value) => values.includes(value)));
    const joined = {
      shapes: [...touching.flatMap((group) => group.shapes), shape],
      values: [...touching.flatMap((group) => group.values), ...values],
    };
    groups = [...groups.filter((group) => !touching.includes(group)), joined];
  }
  return groups.map((group) => ({ shapes: group.shapes, tag: { key, value: group.values[0] ?? "" } }));
}

/** A key shows the variant only if no later one can have it, so all must forbid other keys. */
function byKeys(shapes: ObjectShape[], alternatives: Alternatives): Variant[] | undefined {
  if (shapes.length > 50 || shapes.some(({ others }) => others.length > 0)) return undefined;
  const isTyped = (shape: ObjectShape, key: string): boolean => {
    const kinds = new Set(alternatives.ofAll(shape.at(key)).flatMap((each) => each.kinds));
    return kinds.size > 0 && kinds.size < ALL_KINDS.length;
  };
  const keyOf = (shape: ObjectShape, among: ObjectShape[]): string | undefined =>
    [...shape.required].find(
      (key) => isTyped(shape, key) && among.every((other) => other === shape || !other.names.includes(key)),
    );
  const keys = new Map<ObjectShape, string>();
  while (keys.size < shapes.length) {
    const rest = shapes.filter((shape) => !keys.has(shape));
    const next = rest.find((shape) => keyOf(shape, rest) !== undefined);
    if (!next) return undefined;
    keys.set(next, keyOf(next, shapes) ?? keyOf(next, rest) ?? "");
  }
  return shapes.map((shape) => ({ shapes: [shape], shownBy: keys.get(shape) ?? "" }));
}
