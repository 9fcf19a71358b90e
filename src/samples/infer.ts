import type { ClassModel, Field } from "../model/classes";
import type { OverrideKind, Settings } from "../model/options";
import { itemsPath, keyPath, valuesPath } from "../model/paths";
import type { Alias, ClassReference, Type } from "../model/types";
import { unionOf } from "../model/unions";
import { Column, fieldsOf, valuesOf } from "./column";
import { findFitting } from "./fit";
import { MAX_CLASSES, tooManyClasses } from "./limits";
import { leafKinds, Overrides } from "./overrides";
import { poolRecursive } from "./recursion";
import { Shapes } from "./share";
import { findVariants, type Variants } from "./tags";
import type { Dict, Samples } from "./values";

/** Where in the samples a value stands. Names are made from this. */
export interface Place {
  path: string;
  /** The nearest key on the path, and the class that has it. Neither is there at the root. */
  key?: string;
  parent?: ClassModel | Alias | undefined;
  /** A list or a map lies between that key and the value. */
  isItem: boolean;
  /** How many of them. */
  nesting?: number;
  /** For a variant of a tagged union, whose parent is that union. */
  tag?: { key: string; value: string };
  /** The class name that an override gives. */
  name?: string | undefined;
}

export type Declaration = ClassModel | Alias;

/** Python's parser gives up on an annotation or an expression that nests much deeper than this. */
const MAX_NESTING = 24;

function inside(place: Place, step: (path: string) => string): Place {
  return { ...place, path: step(place.path), isItem: true, nesting: (place.nesting ?? 0) + 1 };
}

/** Infers the types of sample values, and collects the declarations that they need, which are still unnamed. */
export class Inference {
  /** Each declaration with the places that use it, outer ones first. */
  readonly places = new Map<Declaration, Place[]>();
  readonly reused = new Set<ClassReference>();
  /** The paths of values whose type was never seen, and of integers that JSON.parse rounds. */
  readonly unseen: string[] = [];
  readonly rounded: string[] = [];
  readonly tooDeep: string[] = [];
  readonly overrides: Overrides;
  /** When it is set, it gets for each path the kinds that an override could give, other than the one inferred. */
  alternatives: Map<string, (OverrideKind | "name")[]> | undefined;
  readonly #known: readonly ClassReference[];
  readonly #shapes = new Shapes();
  /** The objects that belong to a recursive type. */
  readonly #owners = new Map<Dict, Type>();
  #classCount = 0;

  constructor(
    private readonly samples: Samples,
    readonly settings: Settings,
    /** The classes that are there already, for the parts of a sample that fit one. */
    known: readonly ClassReference[] = [],
  ) {
    this.overrides = new Overrides(settings);
    // A class that drops unknown keys is no stand-in for one that is to keep them.
    this.#known =
      settings.unknownKeys === "keep" ? known.filter(({ resolve }) => resolve?.()?.unknownKeys === "keep") : known;
  }

  get #keepsValues(): boolean {
    return !this.overrides.isEmpty || this.alternatives !== undefined;
  }

  typeOf(values: readonly unknown[], place: Place): Type {
    return this.#columnType(Column.of(values, this.#keepsValues), place);
  }

  #columnType(column: Column, place: Place): Type {
    if ((place.nesting ?? 0) > MAX_NESTING) {
      this.tooDeep.push(place.path);
      return { kind: "unknown" };
    }
    const { settings } = this;
    const given = this.overrides.forLeaves(place.path, column);
    // What a printer dropped is like the objects and lists that it shows beside it, but not like a leaf.
    if (column.hasOmitted && !given && !column.objects && !column.items) return { kind: "unknown" };
    const isDate = !column.hasNonInstant && settings.dates === "date";
    const types: Type[] = given ? [given] : column.hasString ? [{ kind: isDate ? "date" : "string" }] : [];
    const present = types[0]?.kind === "literal" ? "enum" : types[0]?.kind;
    this.#offer(place, () => leafKinds(column).filter((kind) => kind !== present));
    if (column.hasNumber && given?.kind !== "literal") types.push(this.#numberType(column, place));
    if (column.hasBoolean) types.push({ kind: "boolean" });
    if (column.objects) types.push(this.#objectType(column, column.objects, place));
    if (column.items) {
      const item = this.#columnType(column.items, inside(place, itemsPath));
      types.push({ kind: "list", item, readonly: settings.readonly });
    }
    if (types.length === 0) this.unseen.push(place.path);
    else if (column.hasNull) types.push({ kind: "null" });
    return unionOf(types);
  }

  #offer({ path }: Place, kinds: () => (OverrideKind | "name")[]): void {
    this.alternatives?.set(path, [...(this.alternatives.get(path) ?? []), ...kinds()]);
  }

  #numberType({ huge = [], hasFraction }: Column, place: Place): Type {
    const integers = huge.filter(this.samples.isRounded);
    if (integers.length > 0) this.rounded.push(place.path);
    return { kind: "number", float: hasFraction || integers.length < huge.length, rounded: integers.length > 0 };
  }

  #objectType(column: Column, objects: Dict[], at: Place): Type {
    const owner = objects[0] && this.#owners.get(objects[0]);
    if (owner && objects.every((object) => this.#owners.get(object) === owner)) return owner;
    const hasKeys = column.layout.kind === "fields" || column.layout.values.count > 0;
    const given = hasKeys ? this.overrides.forObjects(at.path) : undefined;
    const place = { ...at, name: given?.name };
    const reused = given ? undefined : this.#reuse(objects, place);
    const isMap = !reused && (given?.kind ?? column.layout.kind) === "map";
    if (hasKeys) this.#offer(place, () => (isMap ? ["class"] : ["map", "name"]));
    if (reused) return reused;

    if (isMap) {
      const values = column.layout.kind === "map" ? column.layout.values : valuesOf(objects, this.#keepsValues);
      const value = this.#columnType(values, inside(at, valuesPath));
      return { kind: "record", value, readonly: this.settings.readonly };
    }
    const pool = poolRecursive(column);
    const { objects: all = [], layout } = pool ?? column;
    const fields = layout.kind === "fields" ? layout.fields : fieldsOf(all, this.#keepsValues);
    const claim = (type: Type): void => pool?.objects?.forEach((object) => this.#owners.set(object, type));
    const variants = given && !given.name ? undefined : findVariants(all, fields);
    if (variants) this.#offer(place, () => ["class"]);
    return variants ? this.#taggedUnion(variants, place, claim) : this.#classType(all.length, fields, place, claim);
  }

  /** The root is what the user asked for, so only its parts are looked up. */
  #reuse(objects: Dict[], { parent, path }: Place): Type | undefined {
    const target = parent && !this.overrides.hasAnyInside(path) ? findFitting(this.#known, objects) : undefined;
    if (target) this.reused.add(target);
    return target && { kind: "class", target, arguments: [] };
  }

  #classType(objectCount: number, columns: Map<string, Column>, place: Place, claim?: (type: Type) => void): Type {
    const { unknownKeys, readonly } = this.settings;
    const construction = { kind: "abstract" } as const;
    const model: ClassModel = { name: "", typeParameters: [], fields: [], construction, unknownKeys, inherited: [] };
    const type: Type = { kind: "class", target: model, arguments: [] };
    this.places.set(model, [place]);
    claim?.(type);

    for (const [key, column] of columns) {
      const field: Field = { name: "", key, type, optional: column.count < objectCount, role: "argument", readonly };
      if (key === place.tag?.key) {
        model.fields.push({ ...field, type: { kind: "literal", values: [{ value: place.tag.value }] }, role: "tag" });
      } else {
        field.type = this.#columnType(column, { path: keyPath(place.path, key), key, parent: model, isItem: false });
        model.fields.push(field);
      }
    }

    type.target = this.#keep(model, this.#shapes.shareClass(model, place.name), place);
    if (type.target === model && ++this.#classCount > MAX_CLASSES) throw tooManyClasses(place.path);
    return type;
  }

  #taggedUnion({ key, groups }: Variants, place: Place, claim: (type: Type) => void): Type {
    const alias: Alias = { name: "", type: { kind: "unknown" }, conversion: "companion" };
    const type: Type = { kind: "alias", target: alias };
    this.places.set(alias, [place]);
    claim(type);
    const variants = [...groups].map(([value, objects]) =>
      this.variant(objects, { ...place, parent: alias, tag: { key, value } }),
    );
    alias.type = unionOf(variants);
    type.target = this.#keep(alias, this.#shapes.shareAlias(alias, place.name), place);
    return type;
  }

  /** The class for the objects that have one value of a tag. */
  variant(objects: Dict[], at: Place): Type {
    const place = { ...at, name: undefined };
    const hasTag = ({ fields }: ClassReference): boolean =>
      fields.some(({ key, type }) => key === at.tag?.key && type.kind === "literal" && type.values.length === 1);
    const target = findFitting(this.#known.filter(hasTag), objects);
    if (target) this.reused.add(target);
    return target
      ? { kind: "class", target, arguments: [] }
      : this.#classType(objects.length, fieldsOf(objects, this.#keepsValues), place);
  }

  /** Records that `shared` stands in for `fresh` at `place`. */
  #keep<T extends Declaration>(fresh: T, shared: T, place: Place): T {
    if (shared !== fresh) {
      this.places.delete(fresh);
      this.places.get(shared)?.push(place);
    }
    return shared;
  }
}
