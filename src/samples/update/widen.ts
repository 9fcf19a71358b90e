// Merges new samples into classes that exist, so that they load the samples and all that they loaded before.
import type { ClassModel, Field } from "../../model/classes";
import { listed } from "../../model/errors";
import { isNested, parentsOf } from "../../model/mappings";
import type { Settings } from "../../model/options";
import { itemsPath, keyPath, ROOT_PATH, valuesPath } from "../../model/paths";
import { type Alias, type Type, typesWithin } from "../../model/types";
import { docOf, documentFields } from "../docs";
import { innerOf, memberFor, valuesOfArgument } from "../matching/alternatives";
import { isReference, underFieldKeys } from "../matching/mapped";
import type { Inference, Place } from "../types/infer";
import { tolerantField } from "../types/tolerance";
import { type Dict, type Docs, isDict, ownValue, type Samples } from "../values";
import { instancesIn } from "./instances";
import { Widener } from "./widen-type";

export interface Growth {
  retyped: Map<Field, Pick<Field, "type" | "optional">>;
  /** Still unnamed. */
  added: Field[];
  /** The tagged unions in its fields that get more variants, with their new types. */
  unions: Map<Alias, Type>;
  warnings: string[];
}

export function isGrowing({ retyped, added, unions }: Growth): boolean {
  return retyped.size + added.length + unions.size > 0;
}

export interface Widened {
  /** How each class that the samples reach must change. */
  growths: Map<ClassModel, Growth>;
  /** The union at the root, if it gains variants. */
  wider?: Alias | undefined;
  warnings: string[];
}

/** `inferenceFor` gives the one for a class's file. */
export function widenClass(
  root: ClassModel,
  samples: Samples,
  inferenceFor: (model: ClassModel) => Inference,
): Widened {
  const { objects, warnings } = instancesIn(root, samples.values);
  const type: Type = { kind: "class", target: { ...root, resolve: () => root }, arguments: [] };
  return { growths: widenClasses(type, objects, samples.docs, inferenceFor), warnings };
}

/** A union that takes in the objects that fit none of its variants itself, wherever it is held. */
export interface OpenUnion {
  is: (type: Type) => boolean;
  strays: Dict[];
}

export function widenClasses(
  root: Type,
  objects: Dict[],
  docs: Docs,
  inferenceFor: (model: ClassModel) => Inference,
  union?: OpenUnion,
): Map<ClassModel, Growth> {
  const reached = new Map<ClassModel, { path: string; objects: Dict[] }>();
  const reach = (model: ClassModel, dict: Dict, path: string): void => {
    const object = underFieldKeys(model, dict);
    const entry = reached.get(model) ?? { path, objects: [] };
    reached.set(model, entry);
    entry.objects.push(object);
    for (const { key, type, role } of model.fields) {
      if (role !== "unknownKeys") route(type, ownValue(object, key), keyPath(entry.path, key));
    }
  };
  const route = (type: Type, value: unknown, path: string): void => {
    if (isReference(type, value)) return;
    const member = typeof value === "object" && value !== null ? memberFor(type, value) : undefined;
    const model = member?.kind === "class" ? member.target.resolve?.() : undefined;
    const inner = member && innerOf(member);
    if (member?.kind === "class") {
      member.arguments.forEach((argument, index) =>
        valuesOfArgument(member, value, index).forEach((part) => route(argument, part, path)),
      );
    }
    if (model && isDict(value)) reach(model, value, path);
    else if (!member && isDict(value) && union?.is(type)) union.strays.push(value);
    else if (inner) {
      for (const item of Object.values(value as object)) {
        route(inner, item, Array.isArray(value) ? itemsPath(path) : valuesPath(path));
      }
    }
  };
  for (const object of objects) route(root, object, ROOT_PATH);
  return new Map([...reached].map(([model, entry]) => [model, grow(model, entry, inferenceFor(model), docs, union)]));
}

function grow(
  model: ClassModel,
  { objects, path }: { objects: Dict[]; path: string },
  inference: Inference,
  docs: Docs,
  union: OpenUnion | undefined,
): Growth {
  const growth: Growth = { retyped: new Map(), added: [], unions: new Map(), warnings: [] };
  const valuesAt = (key: string): unknown[] =>
    objects.map((object) => ownValue(object, key)).filter((value) => value !== undefined);
  const placeOf = (key: string): Place => ({ path: keyPath(path, key), key, parent: model, isItem: false });
  const fields = model.fields.filter(({ role }) => role !== "unknownKeys");
  const narrowed: string[] = [];
  // A variant that has only its tag does not show that it is tolerant.
  const isBare = model.unknownKeys === "keep" && fields.every(({ role }) => role === "tag");
  const isTolerant = (isBare ? inference.settings : model).checks === "tolerant";
  for (const field of fields.filter(({ ownRead }) => ownRead === undefined)) {
    const values = valuesAt(field.key);
    const widener = new Widener(inference, growth.unions, `${model.name}.${field.name}`, union?.is);
    if (field.role === "tag") {
      widener.require(field.type, values, placeOf(field.key));
      continue;
    }
    // An unknown field was only ever seen with null.
    const type = widener.widen(
      field.type,
      field.type.kind === "unknown" ? [...values, null] : values,
      placeOf(field.key),
    );
    const loadsWhenAbsent =
      type.kind === "unknown" || (field.role === "assigned" && field.defaulted) || isOptionalArgument(model, field);
    // A missing key loaded while the field was unknown.
    const optional =
      field.optional || ((values.length < objects.length || field.type.kind === "unknown") && !loadsWhenAbsent);
    if (unknownsIn(type) < unknownsIn(field.type) || (type !== field.type && field.type.kind === "unknown")) {
      narrowed.push(field.name);
    }
    if (type !== field.type || optional !== field.optional) {
      growth.retyped.set(field, isTolerant ? tolerantField({ ...field, type }) : { type, optional });
    }
  }
  const unchecked = fields
    .filter(({ ownRead, key }) => ownRead !== undefined && valuesAt(key).length > 0)
    .map(({ name }) => name);
  if (narrowed.length > 0) {
    growth.warnings.push(
      `${model.name}: ${listed(narrowed)} took anything before. From now on, values of other types than those in the sample are rejected.`,
    );
  }
  if (unchecked.length > 0) {
    growth.warnings.push(
      `${model.name}: the sample was not compared with the special conversion of ${listed(unchecked)}.`,
    );
  }
  const known = new Set([...fields.map(({ key }) => key), ...(model.extraKeys ?? [])]);
  const data = fields.filter(({ role }) => role !== "tag");
  const readonly =
    data.length > 0 ? data.every((field) => field.readonly) : fields.length > 0 && inference.settings.readonly;
  for (const key of new Set(objects.flatMap((object) => Object.keys(object)))) {
    if (!known.has(key) && isNested(key, parentsOf(model))) {
      growth.warnings.push(`${model.name} has no field for ${key}. To keep it, add one with @jsonPath ${key}.`);
    } else if (!known.has(key)) {
      const field: Field = {
        name: "",
        key,
        type: inference.typeOf(valuesAt(key), placeOf(key)),
        optional: true,
        role: "argument",
        readonly,
        doc: docOf(objects, key, docs),
      };
      documentFields(field.type, valuesAt(key), docs, inference.places);
      growth.added.push(isTolerant ? tolerantField(field) : field);
    }
  }
  return growth;
}

function unknownsIn(type: Type): number {
  return typesWithin(type).filter(({ kind }) => kind === "unknown").length;
}

export function isOptionalArgument({ construction }: ClassModel, field: Field): boolean {
  const pending = construction.kind === "constructor" ? [...construction.arguments] : [];
  for (const argument of pending) {
    if (argument.kind === "object") pending.push(...argument.members.map(({ value }) => value));
    else if (argument.kind === "field" && argument.field === field) {
      return argument.optional && field.type.kind !== "unknown";
    }
  }
  return false;
}

/** New classes are made as the class that holds them was. */
export function settingsLike({ unknownKeys, fields, checks = "strict" }: ClassModel, settings: Settings): Settings {
  const readonly = fields.length > 0 && fields.every((field) => field.readonly === true || field.role === "tag");
  return { ...settings, overrides: {}, unknownKeys, readonly, checks };
}

/** What holds for the changed fields of a base holds in its subclass too. `byField` goes by `Class.field`. */
export function inheritFields<T>(byField: Map<string, T>, base: string, subclass: string): void {
  for (const [field, value] of [...byField].filter(([each]) => each.startsWith(`${base}.`))) {
    byField.set(subclass + field.slice(base.length), value);
  }
}
