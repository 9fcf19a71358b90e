import type { ClassModel, Field } from "../model/classes";
import type { Settings } from "../model/options";
import type { Alias, Type } from "../model/types";
import { unionOf } from "../model/unions";
import { Column, fieldsOf } from "./column";
import { MAX_CLASSES, tooManyClasses } from "./limits";
import { itemsPath, keyPath, ROOT_PATH, valuesPath } from "./paths";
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
  /** For a variant of a tagged union, whose parent is that union. */
  tag?: { key: string; value: string };
}

/** The types of the samples, with classes and fields still unnamed. */
export interface Inferred {
  root: Type;
  /** Each declaration with the places that use it, outer ones first. */
  places: Map<ClassModel | Alias, Place[]>;
  /** The paths of values whose type was never seen, and of integers that JSON.parse rounds. */
  unseen: string[];
  rounded: string[];
}

interface Inference extends Omit<Inferred, "root"> {
  samples: Samples;
  settings: Settings;
  shapes: Shapes;
  classCount: number;
  /** The objects that belong to a recursive type. */
  owners: Map<Dict, Type>;
}

export function infer(samples: Samples, settings: Settings): Inferred {
  const found = { places: new Map<ClassModel | Alias, Place[]>(), unseen: [], rounded: [] };
  const inference: Inference = { ...found, samples, settings, shapes: new Shapes(), classCount: 0, owners: new Map() };
  return { ...found, root: typeOf(inference, Column.of(samples.values), { path: ROOT_PATH, isItem: false }) };
}

function typeOf(inference: Inference, column: Column, place: Place): Type {
  const { settings } = inference;
  const types: Type[] = [];
  if (column.hasString) types.push({ kind: column.hasNonInstant || settings.dates === "string" ? "string" : "date" });
  if (column.hasNumber) types.push(numberType(inference, column, place));
  if (column.hasBoolean) types.push({ kind: "boolean" });
  if (column.objects) types.push(objectType(inference, column, place));
  if (column.items) {
    const item = typeOf(inference, column.items, { ...place, path: itemsPath(place.path), isItem: true });
    types.push({ kind: "list", item, readonly: settings.readonly });
  }
  if (types.length === 0) inference.unseen.push(place.path);
  else if (column.hasNull) types.push({ kind: "null" });
  return unionOf(types);
}

function numberType({ samples, rounded }: Inference, { huge = [], hasFraction }: Column, place: Place): Type {
  const integers = huge.filter(samples.isRounded);
  if (integers.length > 0) rounded.push(place.path);
  return { kind: "number", float: hasFraction || integers.length < huge.length, rounded: integers.length > 0 };
}

function objectType(inference: Inference, column: Column, place: Place): Type {
  const { owners, settings } = inference;
  const [first] = column.objects ?? [];
  const owner = first && owners.get(first);
  if (owner && column.objects?.every((object) => owners.get(object) === owner)) return owner;

  if (column.layout.kind === "map") {
    const value = typeOf(inference, column.layout.values, { ...place, path: valuesPath(place.path), isItem: true });
    return { kind: "record", value, readonly: settings.readonly, empty: column.layout.values.count === 0 };
  }
  const pool = poolRecursive(column);
  const { objects = [], layout } = pool ?? column;
  const fields = layout.kind === "fields" ? layout.fields : fieldsOf(objects);
  const claim = (type: Type): void => pool?.objects?.forEach((object) => owners.set(object, type));
  const variants = findVariants(objects, fields);
  return variants
    ? taggedUnion(inference, variants, place, claim)
    : classType(inference, objects.length, fields, place, claim);
}

function classType(
  inference: Inference,
  objectCount: number,
  columns: Map<string, Column>,
  place: Place,
  claim?: (type: Type) => void,
): Type {
  const { unknownKeys, readonly } = inference.settings;
  const construction = { kind: "abstract" } as const;
  const model: ClassModel = { name: "", typeParameters: [], fields: [], construction, unknownKeys, inherited: [] };
  const type: Type = { kind: "class", target: model, arguments: [] };
  inference.places.set(model, [place]);
  claim?.(type);

  for (const [key, column] of columns) {
    const field: Field = { name: "", key, type, optional: column.count < objectCount, role: "argument", readonly };
    if (key === place.tag?.key) {
      model.fields.push({ ...field, type: { kind: "literal", values: [{ value: place.tag.value }] }, role: "tag" });
    } else {
      field.type = typeOf(inference, column, { path: keyPath(place.path, key), key, parent: model, isItem: false });
      model.fields.push(field);
    }
  }

  type.target = keep(inference, model, inference.shapes.shareClass(model), place);
  if (type.target === model && ++inference.classCount > MAX_CLASSES) throw tooManyClasses(place.path);
  return type;
}

function taggedUnion(inference: Inference, { key, groups }: Variants, place: Place, claim: (type: Type) => void): Type {
  const alias: Alias = { name: "", type: { kind: "unknown" }, conversion: "companion" };
  const type: Type = { kind: "alias", target: alias };
  inference.places.set(alias, [place]);
  claim(type);
  alias.type = unionOf(
    [...groups].map(([value, objects]) =>
      classType(inference, objects.length, fieldsOf(objects), { ...place, parent: alias, tag: { key, value } }),
    ),
  );
  type.target = keep(inference, alias, inference.shapes.shareAlias(alias), place);
  return type;
}

/** Records that `shared` stands in for `fresh` at `place`. */
function keep<T extends ClassModel | Alias>({ places }: Inference, fresh: T, shared: T, place: Place): T {
  if (shared !== fresh) {
    places.delete(fresh);
    places.get(shared)?.push(place);
  }
  return shared;
}
