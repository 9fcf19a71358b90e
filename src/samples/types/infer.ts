import type { ClassModel, Field } from "../../model/classes";
import type { Settings } from "../../model/options";
import type { OverrideKind } from "../../model/overrides";
import { itemsPath, keyPath, valuesPath } from "../../model/paths";
import type { Alias, ClassReference, Type } from "../../model/types";
import { unionOf } from "../../model/unions";
import { MAX_CLASSES, tooManyClasses } from "../limits";
import { findFitting } from "../matching/fit";
import type { Dict, Samples } from "../values";
import { Column, fieldsAgree, fieldsOf, valuesOf } from "./column";
import { MILLISECONDS } from "./instants";
import { hasFewKeys } from "./map-evidence";
import { Overrides } from "./overrides";
import { poolRecursive } from "./recursion";
import { Shapes } from "./share";
import { findVariants, type Variants } from "./variants";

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
  /** Among the values of a map with too few keys to tell more than their JSON type. */
  isScarce?: boolean;
  /** For a variant of a tagged union, whose parent is that union. */
  tag?: { key: string; value: string };
  /** For a variant that an update adds: by key, the names of the classes that the earlier variants hold. */
  namesakes?: ReadonlyMap<string, string[]>;
  /** The class name that an override gives. */
  name?: string | undefined;
  /** The words that are true of all the places of its class, once those are known. */
  noun?: string[] | undefined;
}

export type Declaration = ClassModel | Alias;

/** Python's parser gives up on an annotation or an expression that nests much deeper than this. */
const MAX_NESTING = 24;

function inside(place: Place, step: (path: string) => string): Place {
  return { ...place, path: step(place.path), isItem: true, nesting: (place.nesting ?? 0) + 1 };
}

/** Infers the types of sample values, and collects the declarations that they need, which are still unnamed. */
export class Inference {
  /** Each declaration with its first place, outer ones first. `splitByNames` adds the other places. */
  readonly places = new Map<Declaration, Place[]>();
  /** Where each type stands that refers to one of them. */
  readonly references = new Map<Type, Place>();
  /** The declarations that another of their shape stands in for. */
  readonly replaced = new Map<Declaration, Declaration>();
  readonly reused = new Set<ClassReference>();
  /** The paths of integers that JSON.parse rounds. */
  readonly rounded: string[] = [];
  readonly tooDeep: string[] = [];
  /** The paths of classes whose keys may be data. */
  readonly possibleMaps: string[] = [];
  readonly overrides: Overrides;
  /** When it is set, it gets for each path the kinds that an override could give, other than the one inferred. */
  alternatives: Map<string, (OverrideKind | "name")[]> | undefined;
  readonly known: readonly ClassReference[];
  readonly #shapes = new Shapes();
  /** The objects that belong to a recursive type, or to a class that several paths name. */
  readonly #owners = new Map<Dict, Type>();
  /** The classes in the order in which they were begun, so that an outer one comes before those inside it. */
  readonly #begun = new Map<ClassModel, number>();
  #classCount = 0;

  constructor(
    private readonly samples: Samples,
    readonly settings: Settings,
    /** The classes that are there already, for the parts of a sample that fit one. */
    known: readonly ClassReference[] = [],
    /** How many digits of a second a date keeps. */
    readonly precision = MILLISECONDS,
  ) {
    this.overrides = new Overrides(settings, precision);
    // A class that drops unknown keys is no stand-in for one that is to keep them.
    this.known =
      settings.unknownKeys === "keep" ? known.filter(({ resolve }) => resolve?.()?.unknownKeys === "keep") : known;
  }

  /** The paths of values whose type was never seen. */
  get unseen(): string[] {
    return [...this.#shapes.blanks.values()].flat().map(({ path }) => path);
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
    const given = this.overrides.forLeaves(place.path, column);
    // What a printer dropped is like the objects and lists that it shows beside it, but not like a leaf.
    if (column.hasOmitted && given.length === 0 && !column.objects && !column.items) return { kind: "unknown" };
    const types = this.#leafTypes(column, given, place);
    // The lightbulb takes the first path that it is offered, which must be that of the field and not of its items.
    this.#offer(place, () => []);
    if (column.objects) types.push(this.#objectType(column, column.objects, place));
    if (column.items) types.push(this.#listType(column, column.items, place));
    const hasNull = this.overrides.asks("nullable", place.path) || column.hasNull;
    if (hasNull && types.length > 0) types.push({ kind: "null" });
    this.#offer(place, () => this.overrides.offersFor(column, types, !place.isItem));
    const type = unionOf(types);
    if (types.length === 0) this.#shapes.blanks.set(type, [{ path: place.path, hasNull }]);
    return type;
  }

  #leafTypes(column: Column, given: Type[], place: Place): Type[] {
    const find = (...kinds: Type["kind"][]): Type | undefined => given.find(({ kind }) => kinds.includes(kind));
    const types = given.filter(({ kind }) => kind !== "number" || !column.hasNumber);
    if (column.hasString && !find("string", "date", "literal", "integerText")) {
      const isDate = column.secondDigits <= this.precision && this.settings.dates === "date" && !place.isScarce;
      // Readers whose dates are less fine keep such a time as text, so it goes back as it was spelled.
      const writesZ = column.secondDigits > MILLISECONDS && !column.hasOffset && this.settings.checks === "strict";
      types.push(isDate ? { kind: "date", ...(writesZ && { writesZ }) } : { kind: "string" });
    }
    if (column.hasNumber && !find("literal", "seconds", "milliseconds")) {
      types.push({ ...this.#numberType(column, place), ...find("number") });
    }
    if (column.hasBoolean && !find("boolean")) types.push({ kind: "boolean" });
    return types;
  }

  #listType({ lists = [], listLength }: Column, items: Column, place: Place): Type {
    if (!listLength || !this.overrides.asks("tuple", place.path)) {
      return {
        kind: "list",
        item: this.#columnType(items, inside(place, itemsPath)),
        readonly: this.settings.readonly,
      };
    }
    const typeAt = (index: number): Type =>
      this.typeOf(
        lists.map((list) => list[index]),
        inside(place, (path) => `${path}[${index}]`),
      );
    return { kind: "tuple", items: Array.from({ length: listLength }, (_, index) => typeAt(index)) };
  }

  #offer({ path }: Place, kinds: () => (OverrideKind | "name")[]): void {
    this.alternatives?.set(path, [...(this.alternatives.get(path) ?? []), ...kinds()]);
  }

  #numberType({ huge = [], hasFraction }: Column, place: Place): Type {
    const integers = huge.filter(this.samples.isRounded);
    if (integers.length > 0) this.rounded.push(place.path);
    // A float would round the integers that only Python can keep.
    const float = hasFraction || integers.length < huge.length || (place.isScarce === true && huge.length === 0);
    return { kind: "number", float, rounded: integers.length > 0 };
  }

  #objectType(column: Column, objects: Dict[], at: Place): Type {
    const owner = objects[0] && this.#owners.get(objects[0]);
    if (owner && objects.every((object) => this.#owners.get(object) === owner)) return owner;
    const hasKeys = column.layout.kind === "fields" || column.layout.values.count > 0;
    const given = hasKeys ? this.overrides.forObjects(at.path) : undefined;
    const place = { ...at, name: given?.name };
    const reused = given ? undefined : this.#reuse(objects, place);
    // Samples or rows with different keys are still what the user wants a class for.
    const guess = column.layout.evidence === "varying" && !at.parent ? "fields" : column.layout.kind;
    const isMap = !reused && (given ? given.kind : guess) === "map";
    if (hasKeys) this.#offer(place, () => (isMap ? ["class"] : ["map", "name"]));
    if (reused) return reused;

    if (isMap) {
      const values = column.layout.kind === "map" ? column.layout.values : valuesOf(objects, this.#keepsValues);
      const value = this.#columnType(values, { ...inside(at, valuesPath), isScarce: hasFewKeys(objects) });
      return { kind: "record", value, readonly: this.settings.readonly };
    }
    const named = this.#withNamesakes(column, objects, place);
    const pool = poolRecursive(named ?? column) ?? named;
    const { objects: all = [], layout } = pool ?? column;
    const fields = layout.kind === "fields" ? layout.fields : fieldsOf(all, this.#keepsValues);
    const claim = (type: Type): void => pool?.objects?.forEach((object) => this.#owners.set(object, type));
    const isOneClass = given && this.overrides.forObjects(at.path)?.kind === "class";
    const holdsMap = (key: string): boolean => this.overrides.wantsMap(keyPath(at.path, key));
    const variants = isOneClass ? undefined : findVariants(all, fields, holdsMap);
    if (layout.evidence && !given && !variants) this.possibleMaps.push(place.path);
    if (variants) this.#offer(place, () => ["class"]);
    return variants
      ? this.#taggedUnion(variants, all.length, fields, place, claim)
      : this.#classType(all.length, fields, place, claim);
  }

  /** The objects here with those at the other paths that have the same class name, if there are any that agree. */
  #withNamesakes(column: Column, objects: Dict[], { path, name }: Place): Column | undefined {
    if (name === undefined) return undefined;
    const others = this.overrides.joinNamed(path, name, this.samples.values, (more) => fieldsAgree(objects, more));
    return others.length > 0 ? Column.of([...new Set([...objects, ...others])], column.keepsValues) : undefined;
  }

  /** The root is what the user asked for, so only its parts are looked up. */
  #reuse(objects: Dict[], { parent, path }: Place): Type | undefined {
    const target = parent && !this.overrides.hasAnyInside(path) ? findFitting(this.known, objects) : undefined;
    if (target) this.reused.add(target);
    return target && { kind: "class", target, arguments: [] };
  }

  #classType(
    objectCount: number,
    columns: Map<string, Column | Field>,
    place: Place,
    claim?: (type: Type) => void,
  ): Type {
    const { unknownKeys, readonly } = this.settings;
    const construction = { kind: "abstract" } as const;
    const model: ClassModel = { name: "", typeParameters: [], fields: [], construction, unknownKeys, inherited: [] };
    const type: Type = { kind: "class", target: model, arguments: [] };
    this.places.set(model, [place]);
    this.references.set(type, place);
    const order = this.#begun.size;
    this.#begun.set(model, order);
    claim?.(type);

    for (const [key, column] of columns) {
      if (key === place.tag?.key) {
        const literal: Type = { kind: "literal", values: [{ value: place.tag.value }] };
        model.fields.push({ name: "", key, type: literal, optional: false, role: "tag", readonly });
      } else {
        model.fields.push(
          column instanceof Column ? this.#field(key, column, objectCount, place, model) : { ...column },
        );
      }
    }

    // Whether a class contains itself is for poolRecursive to say.
    const isOutside = (earlier: ClassModel): boolean => (this.#begun.get(earlier) ?? 0) < order;
    type.target = this.#keep(model, this.#shapes.shareClass(model, this.#groupOf(place), isOutside));
    if (type.target === model && ++this.#classCount > MAX_CLASSES) throw tooManyClasses(place.path);
    return type;
  }

  #field(key: string, column: Column, objectCount: number, { path }: Place, parent: Declaration): Field {
    const place = { path: keyPath(path, key), key, parent, isItem: false };
    const type = this.#columnType(column, place);
    const optional = this.overrides.asks("optional", place.path) || column.count < objectCount;
    if (!optional) this.#offer(place, () => ["optional"]);
    return { name: "", key, type, optional, role: "argument", readonly: this.settings.readonly };
  }

  #taggedUnion(
    { key, groups, payloads }: Variants,
    objectCount: number,
    columns: Map<string, Column>,
    place: Place,
    claim: (type: Type) => void,
  ): Type {
    // A feed has many more kinds of events than one sample shows.
    const alias: Alias = {
      name: "",
      type: { kind: "unknown" },
      conversion: "companion",
      isOpen: payloads !== undefined,
    };
    const type: Type = { kind: "alias", target: alias };
    this.places.set(alias, [place]);
    this.references.set(type, place);
    claim(type);
    // All the objects tell about the envelope, so a key that one event lacks is optional in each variant.
    const envelope = [...(payloads ? columns : [])]
      .filter(([other]) => other !== key && !payloads?.has(other))
      .map(([other, column]) => this.#field(other, column, objectCount, place, alias));
    const variants = [...groups].map(([value, objects]) =>
      this.variant(objects, { ...place, parent: alias, tag: { key, value } }, envelope),
    );
    alias.type = unionOf(variants);
    type.target = this.#keep(alias, this.#shapes.shareAlias(alias, this.#groupOf(place)));
    return type;
  }

  /** The class for the objects that have one value of a tag. */
  variant(objects: Dict[], at: Place, envelope: readonly Field[] = []): Type {
    const place = { ...at, name: undefined };
    const hasTag = ({ fields }: ClassReference): boolean =>
      fields.some(({ key, type }) => key === at.tag?.key && type.kind === "literal" && type.values.length === 1);
    const target = findFitting(this.known.filter(hasTag), objects);
    if (target) {
      this.reused.add(target);
      return { kind: "class", target, arguments: [] };
    }
    const columns = new Map<string, Column | Field>(fieldsOf(objects, this.#keepsValues));
    for (const field of envelope) columns.set(field.key, field);
    return this.#classType(objects.length, columns, place);
  }

  /** Only declarations of one group can be shared. */
  #groupOf({ name, key }: Place): string {
    return JSON.stringify([name, this.settings.shareClasses || name ? "" : key]);
  }

  /** Records that `shared` stands in for `fresh`. */
  #keep<T extends Declaration>(fresh: T, shared: T): T {
    if (shared === fresh) return shared;
    this.places.delete(fresh);
    this.replaced.set(fresh, shared);
    return shared;
  }
}
