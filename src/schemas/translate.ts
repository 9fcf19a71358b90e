// From schemas to types. A type may take more than its schema does, and never less.
import type { ClassModel, Field } from "../model/classes";
import { JsonClassError } from "../model/errors";
import { remembered } from "../model/memo";
import type { Settings } from "../model/options";
import { declarationOf } from "../model/order";
import { type Alias, childrenOf, type Type } from "../model/types";
import { unionOf } from "../model/unions";
import { MAX_CLASSES } from "../samples/limits";
import type { Declaration, Place } from "../samples/types/infer";
import { type Alternative, Alternatives, distinct, idOf, sharedChoiceOf } from "./alternatives";
import { ConstantTags } from "./constant-tags";
import { Discriminators } from "./discriminators";
import type { Documents, Node } from "./documents";
import { Enums } from "./enums";
import { ALL_KINDS, keywordsOf, type Kind, LIST_KEYWORDS, nameOf, notesOf, OBJECT_KEYWORDS } from "./keywords";
import type { Formula, ObjectShape } from "./objects";
import { scalarsOf } from "./scalars";
import type { Origin, Origins } from "./sharing";
import { type Variant, Variants } from "./variants";

const UNKNOWN: Type = { kind: "unknown" };
/** Lists and maps that nest deeper, or a type with more parts, is not worth spelling out. */
const MAX_NESTING = 12;
const MAX_PARTS = 100;

export class Translation {
  /** Each declaration, in the order that they were met. */
  readonly origins: Origins = new Map();
  /** The schemas that describe an object or a list without saying that the value is one. */
  readonly untyped = new Set<string>();
  hasInstants = false;
  readonly alternatives: Alternatives;
  readonly #enums: Enums;
  readonly #discriminators: Discriminators;
  readonly #variants: Variants;
  readonly #tags = new ConstantTags();
  readonly #types = new Map<string, Type>();
  readonly #declarations = new Map<string, Declaration>();
  /** A class gets its fields later, so that recursion needs no stack. */
  readonly #unfinished: [ClassModel, ObjectShape, Place][] = [];

  constructor(
    private readonly documents: Documents,
    private readonly settings: Settings,
    private readonly bodies: ReadonlySet<Node>,
  ) {
    this.alternatives = new Alternatives(documents);
    this.#discriminators = new Discriminators(documents, this.alternatives);
    this.#variants = new Variants(documents, this.alternatives);
    this.#enums = new Enums(documents, this.alternatives, settings, (node, make) =>
      this.#declare(`enum ${node.id}`, node, make),
    );
  }

  /** The type of a schema that was asked for, with all that it refers to. */
  translate(node: Node, place: Place): Type {
    const type = this.#typeOf([[node]], place, true);
    for (let next; (next = this.#unfinished.shift());) this.#fill(...next);
    this.#tags.settle();
    return type;
  }

  #typeOf(formula: Formula, place: Place, isTop = false): Type {
    const given = formula.flatMap((nodes) => this.alternatives.ofAll(nodes)).map((each) => this.#narrowed(each, isTop));
    const picked = isTop ? formula[0]?.[0] : undefined;
    const all = distinct(given.flatMap((each) => this.#discriminators.applied(each, picked)));
    const type = this.#typeOfAll(all, place);
    if (!isTop) this.#tags.noteHeld(type);
    return this.#enums.spelt(type, formula, all);
  }

  #typeOfAll(all: Alternative[], place: Place): Type {
    const id = all.map((each) => `${idOf([each])} ${each.kinds.join()}`).join(";") + this.#bodyOf(sharedChoiceOf(all));
    if ((place.nesting ?? 0) > MAX_NESTING || all.some((each) => isAnything(each))) return UNKNOWN;
    const known = this.#types.get(id);
    if (known) return known;
    // A list or a map that holds itself has no class to close the circle.
    this.#types.set(id, UNKNOWN);
    const having = (...kinds: Kind[]): Alternative[] =>
      all.filter((each) => kinds.some((kind) => each.kinds.includes(kind)));
    const scalars = scalarsOf(all, this.settings);
    if (scalars.some(({ kind }) => kind === "date")) this.hasInstants = true;
    const type = unionOf([
      ...scalars,
      ...(having("list").length > 0 ? [this.#list(having("list"), place)] : []),
      ...(having("object").length > 0 ? [this.#object(having("object"), place)] : []),
    ]);
    this.#types.set(id, partsIn(type) > MAX_PARTS ? UNKNOWN : type);
    return this.#types.get(id) ?? type;
  }

  /** `properties` alone lets any text or number through. That is never meant at the top, or in OpenAPI. */
  #narrowed(alternative: Alternative, isTop: boolean): Alternative {
    const has = (names: string[]): Node | undefined =>
      alternative.leaves.find((leaf) => names.some((name) => name in keywordsOf(leaf)));
    const [object, list] =
      alternative.kinds.length === ALL_KINDS.length ? [has(OBJECT_KEYWORDS), has(LIST_KEYWORDS)] : [];
    const leaf = object ?? list;
    if (!leaf) return alternative;
    if (isTop || this.documents.isOpenApi) {
      return {
        ...alternative,
        kinds: [...(object ? (["object"] as const) : []), ...(list ? (["list"] as const) : [])],
      };
    }
    this.untyped.add(leaf.place);
    return alternative;
  }

  #list(all: Alternative[], place: Place): Type {
    const inner: Place = { ...place, isItem: true, nesting: (place.nesting ?? 0) + 1 };
    const layouts = all.map((each) => this.#itemsOf(each));
    const [only, second] = layouts;
    if (only?.isFixed && !second) {
      return { kind: "tuple", items: only.first.map((node) => this.#typeOf([[node]], inner)) };
    }
    const formula = layouts.flatMap(({ first, rest }) => [...first.map((node) => [node]), ...rest]);
    return { kind: "list", item: this.#typeOf(formula, inner), readonly: this.settings.readonly };
  }

  #itemsOf({ leaves }: Alternative): { first: Node[]; rest: Formula; isFixed: boolean } {
    const { documents } = this;
    const keywordIn = (leaf: Node): string | undefined =>
      Array.isArray(keywordsOf(leaf)["items"])
        ? "items"
        : documents.draft >= 2020 && "prefixItems" in keywordsOf(leaf)
          ? "prefixItems"
          : undefined;
    const having = (keyword: string, among: Node[]): Node[] =>
      among.filter((leaf) => keyword in keywordsOf(leaf)).map((leaf) => documents.child(leaf, keyword));
    const tuple = leaves.find(keywordIn);
    const keyword = tuple && keywordIn(tuple);
    if (!tuple || !keyword) return { first: [], rest: [having("items", leaves)], isFixed: false };
    const first = (keywordsOf(tuple)[keyword] as unknown[]).map((_, index) =>
      documents.child(tuple, keyword, String(index)),
    );
    const rest = having(keyword === "items" ? "additionalItems" : "items", [tuple]);
    const bounds = (name: string): number[] =>
      leaves.map((leaf) => keywordsOf(leaf)[name]).filter((bound) => typeof bound === "number");
    const isClosed = rest[0]?.value === false || bounds("maxItems").some((most) => most <= first.length);
    return {
      first,
      rest: isClosed ? [] : [rest],
      isFixed: isClosed && first.length > 0 && bounds("minItems").some((least) => least >= first.length),
    };
  }

  #object(all: Alternative[], place: Place): Type {
    const variants = this.#variants.of(all);
    const isMap = ({ shape }: Variant): boolean => shape.names.length === 0 && shape.others.length > 0;
    const [maps, classes] = [variants.filter(isMap), variants.filter((variant) => !isMap(variant))];
    // Before the union is declared, since a union cannot refer to itself with no class between.
    const map = maps.length > 0 ? this.#map(maps, place) : undefined;
    if (map && classes.length === 0) return map;
    const alternatives = variants.map(({ shape }) => shape.alternative);
    const choice = sharedChoiceOf(alternatives);
    const [only, second] = variants;
    if (only && !second) return this.#class(only, place, only.shape.alternative.named ?? choice);
    const alias = this.#declare(`union ${idOf(alternatives)}${this.#bodyOf(choice)}`, choice, (): Alias => ({
      name: "",
      type: UNKNOWN,
      conversion: "companion",
      overlaps: true,
      ...notesOf(choice?.definition === undefined ? [] : [choice]),
    }));
    if (alias.type === UNKNOWN) {
      const inner: Place = { ...place, parent: alias };
      const types = classes.map((variant) => this.#class(variant, inner, variant.shape.alternative.named));
      alias.type = unionOf(map ? [...types, map] : types);
    }
    return { kind: "alias", target: alias };
  }

  /** The union of a body is its own, or a field with the same alternatives would be `pet: GetPetResponse`. */
  #bodyOf(choice: Node | undefined): string {
    return choice && this.bodies.has(choice) ? ` of ${choice.id}` : "";
  }

  #map(variants: Variant[], place: Place): Type {
    const formula = variants.flatMap(({ shape }) => shape.others);
    const value = this.#typeOf(formula, { ...place, isItem: true, nesting: (place.nesting ?? 0) + 1 });
    return { kind: "record", value, readonly: this.settings.readonly };
  }

  #class({ shape, tagKey }: Variant, place: Place, named: Node | undefined): Type {
    const target = this.#declare(idOf([shape.alternative]), named, (): ClassModel => {
      const isClosed = shape.others.length === 0 && this.settings.checks !== "tolerant";
      const unknownKeys = isClosed ? "reject" : "keep";
      const notes = notesOf(named ? [named] : place.parent ? [] : [this.documents.root]);
      const model: ClassModel = {
        name: "",
        ...notes,
        typeParameters: [],
        fields: [],
        construction: { kind: "abstract" },
        unknownKeys,
        inherited: [],
      };
      this.#unfinished.push([model, shape, place]);
      return model;
    });
    if (tagKey !== undefined) this.#tags.noteVariant(target, tagKey);
    return { kind: "class", target, arguments: [] };
  }

  #declare<T extends Declaration>(id: string, named: Node | undefined, make: () => T): T {
    if (this.#declarations.size > MAX_CLASSES) {
      throw new JsonClassError("The schema needs more than the limit of 10,000 classes. Pick some of its definitions.");
    }
    const declaration = remembered(this.#declarations, id, make) as T;
    const origin = remembered(this.origins, declaration, (): Origin => ({}));
    origin.definition ??= named?.definition;
    origin.title ??= named && nameOf({ ...named, definition: undefined });
    return declaration;
  }

  #fill(model: ClassModel, shape: ObjectShape, { path }: Place): void {
    const rest =
      this.settings.checks === "strict"
        ? this.#typeOf(shape.others, { path, key: "other", parent: model, isItem: false })
        : UNKNOWN;
    if (rest.kind !== "unknown") model.otherValues = rest;
    for (const key of shape.names) {
      const own = shape.at(key);
      const optional = !shape.required.has(key);
      // A key whose schema is false cannot be there.
      if (optional && this.alternatives.ofAll(own).length === 0) continue;
      const type = this.#typeOf([own], { path: `${path}.${key}`, key, parent: model, isItem: false });
      const targets = own
        .slice(0, 1)
        .flatMap((node) => (declarationOf(type) ? [] : (this.alternatives.targetOf(node) ?? [])));
      const field: Field = {
        name: "",
        key,
        type,
        optional,
        role: "argument",
        readonly: this.settings.readonly,
        ...notesOf([...own.slice(0, 1), ...targets]),
      };
      model.fields.push(field);
    }
  }
}

function isAnything({ kinds, leaves }: Alternative): boolean {
  return (
    kinds.length === ALL_KINDS.length &&
    leaves.every((leaf) => [...OBJECT_KEYWORDS, ...LIST_KEYWORDS].every((name) => !(name in keywordsOf(leaf))))
  );
}

const sizes = new WeakMap<Type, number>();

function partsIn(type: Type): number {
  const size = sizes.get(type) ?? childrenOf(type).reduce((sum, child) => sum + partsIn(child), 1);
  sizes.set(type, size);
  return size;
}
