// Merges new samples into classes that exist, so that they load the samples and all that they loaded before.
import type { ClassModel, Field } from "../model/classes";
import { JsonClassError } from "../model/errors";
import { itemsPath, keyPath, ROOT_PATH, valuesPath } from "../model/paths";
import { type Alias, alternativesOf, type Type } from "../model/types";
import { byJsonKind, hasStringKeys, type JsonKind, tellApart, unionOf } from "../model/unions";
import { fits } from "./fit";
import type { Inference, Place } from "./infer";
import { type Dict, isDict, ownValue } from "./values";

export interface Growth {
  retyped: Map<Field, Pick<Field, "type" | "optional">>;
  /** Still unnamed. */
  added: Field[];
  /** The tagged unions in its fields that get more variants, with their new types. */
  unions: Map<Alias, Type>;
}

/** How each class that the samples reach must change. `inferenceFor` gives the one for the class's file. */
export function widenClasses(
  root: ClassModel,
  values: unknown[],
  inferenceFor: (model: ClassModel) => Inference,
): Map<ClassModel, Growth> {
  const reached = new Map<ClassModel, { path: string; objects: Dict[] }>();
  const reach = (model: ClassModel, object: Dict, path: string): void => {
    const entry = reached.get(model) ?? { path, objects: [] };
    reached.set(model, entry);
    entry.objects.push(object);
    for (const { key, type, role } of model.fields)
      if (role !== "unknownKeys") route(type, ownValue(object, key), keyPath(entry.path, key));
  };
  const route = (type: Type, value: unknown, path: string): void => {
    const member = typeof value === "object" && value !== null ? memberFor(type, value) : undefined;
    const model = member?.kind === "class" ? member.target.resolve?.() : undefined;
    const inner = member && innerOf(member);
    if (model && isDict(value)) reach(model, value, path);
    else if (inner)
      for (const item of Object.values(value as object))
        route(inner, item, Array.isArray(value) ? itemsPath(path) : valuesPath(path));
  };
  for (const object of rootObjects(root, values)) reach(root, object, ROOT_PATH);
  return new Map(
    [...reached].map(([model, { path, objects }]) => [model, grow(model, objects, path, inferenceFor(model))]),
  );
}

/** A sample may be one instance, a list of them, or a map of them. */
function rootObjects(root: ClassModel, values: unknown[]): Dict[] {
  const isInstance = (value: unknown): value is Dict =>
    isDict(value) && root.fields.some(({ key }) => Object.hasOwn(value, key));
  const objects = values
    .flat(Infinity)
    .filter(isDict)
    .flatMap((object) => {
      const entries = Object.values(object);
      return !isInstance(object) && entries.length > 0 && entries.every(isInstance) ? entries : [object];
    });
  if (objects.length === 0)
    throw new JsonClassError(`The sample holds no object, so it says nothing about ${root.name}.`);
  if (root.fields.length > 0 && !objects.some(isInstance)) {
    throw new JsonClassError(
      `The sample has none of the keys of ${root.name}, such as "${root.fields[0]?.key ?? ""}". Is it a sample of another class?`,
    );
  }
  return objects;
}

function grow(model: ClassModel, objects: Dict[], path: string, inference: Inference): Growth {
  const growth: Growth = { retyped: new Map(), added: [], unions: new Map() };
  const valuesAt = (key: string): unknown[] =>
    objects.map((object) => ownValue(object, key)).filter((value) => value !== undefined);
  const placeOf = (key: string): Place => ({ path: keyPath(path, key), key, parent: model, isItem: false });
  const fields = model.fields.filter(({ role }) => role !== "unknownKeys");
  for (const field of fields.filter(({ ownRead }) => ownRead === undefined)) {
    const values = valuesAt(field.key);
    const widener = new Widener(inference, growth, `${model.name}.${field.name}`);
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
    const optional = field.optional || (values.length < objects.length && !loadsWhenAbsent);
    if (type !== field.type || optional !== field.optional) growth.retyped.set(field, { type, optional });
  }
  const known = new Set([...fields.map(({ key }) => key), ...(model.extraKeys ?? [])]);
  const readonly = fields.length > 0 && fields.every((field) => field.readonly);
  for (const key of new Set(objects.flatMap((object) => Object.keys(object)))) {
    if (!known.has(key))
      growth.added.push({
        name: "",
        key,
        type: inference.typeOf(valuesAt(key), placeOf(key)),
        optional: true,
        role: "argument",
        readonly,
      });
  }
  return growth;
}

function isOptionalArgument({ construction }: ClassModel, field: Field): boolean {
  const pending = construction.kind === "constructor" ? [...construction.arguments] : [];
  for (const argument of pending) {
    if (argument.kind === "object") pending.push(...argument.members.map(({ value }) => value));
    else if (argument.kind === "field" && argument.field === field)
      return argument.optional && field.type.kind !== "unknown";
  }
  return false;
}

function kindOf(value: unknown): JsonKind {
  return value === null ? "null" : Array.isArray(value) ? "list" : (typeof value as JsonKind);
}

function innerOf(type: Type): Type | undefined {
  if (type.kind === "list" || type.kind === "set") return type.item;
  return type.kind === "record" || (type.kind === "map" && hasStringKeys(type)) ? type.value : undefined;
}

function expanded(type: Type): Type[] {
  return alternativesOf(type).flatMap((member) =>
    member.kind === "alias" && member.target.conversion === "companion" ? alternativesOf(member.target.type) : [member],
  );
}

/** The alternative of `type` that fromDict would read `value` as. */
function memberFor(type: Type, value: unknown): Type | undefined {
  const groups = byJsonKind({ kind: "union", members: expanded(type) });
  const candidates = groups.get(kindOf(value)) ?? groups.get(undefined) ?? [];
  const distinction = candidates.length > 1 && isDict(value) ? tellApart(candidates) : undefined;
  if (!distinction || !isDict(value)) return candidates[0];
  if (distinction.by === "key") return distinction.cases.find(({ key }) => Object.hasOwn(value, key))?.type;
  return distinction.cases.find(({ values }) => values.some((literal) => literal.value === value[distinction.key]))
    ?.type;
}

/** Widens the type of one field. A type that needs no change is returned as it is. */
class Widener {
  constructor(
    private readonly inference: Inference,
    private readonly growth: Growth,
    private readonly owner: string,
  ) {}

  require(type: Type, values: unknown[], { path }: Place): void {
    const index = values.findIndex((value) => !fits(type, value));
    if (index === -1) return;
    const found = JSON.stringify(values[index]).slice(0, 60);
    throw new JsonClassError(
      `Cannot update ${this.owner}: its type does not take ${found} at ${path}, and is not one that can be widened from here. Change it by hand.`,
    );
  }

  widen(type: Type, values: unknown[], place: Place): Type {
    if (type.kind === "unknown")
      return values.every((value) => value === null) ? type : this.inference.typeOf(values, place);
    if (type.kind === "record" && type.value.kind === "unknown") {
      const isOpen = values.every((value) => isDict(value) && Object.keys(value).length === 0);
      return isOpen ? type : this.inference.typeOf([...values, {}], place);
    }
    const strays: unknown[] = [];
    const own = new Map<Type["kind"] | Type, unknown[]>();
    const identity = (member: Type): Type["kind"] | Type => (member.kind === "literal" ? member.kind : member);
    for (const value of values) {
      const member = memberFor(type, value);
      const group = member ? (own.get(identity(member)) ?? []) : strays;
      if (member) own.set(identity(member), group);
      group.push(value);
    }
    const before = alternativesOf(type);
    const after = before.map((member) => this.#widenMember(member, own.get(identity(member)) ?? [], place));
    const hasObjects = byJsonKind({ kind: "union", members: expanded(type) }).has("object");
    const [variants, others] = [
      strays.filter((value): value is Dict => hasObjects && isDict(value)),
      strays.filter((value) => !(hasObjects && isDict(value))),
    ];
    const extra = [
      ...this.#variants(type, variants, place),
      ...(others.length > 0 ? [this.#infer(others, place)] : []),
    ];
    return extra.length === 0 && after.every((member, index) => member === before[index])
      ? type
      : unionOf([...after, ...extra]);
  }

  #infer(values: unknown[], place: Place): Type {
    return values.every((value) => value === null) ? { kind: "null" } : this.inference.typeOf(values, place);
  }

  #widenMember(member: Type, values: unknown[], place: Place): Type {
    if (values.length === 0 || member.kind === "class") return member;
    const inner = innerOf(member);
    if (inner) {
      const path = member.kind === "list" || member.kind === "set" ? itemsPath(place.path) : valuesPath(place.path);
      const wider = this.widen(
        inner,
        values.flatMap((value) => Object.values(value as Dict)),
        { ...place, path, isItem: true },
      );
      return wider === inner ? member : { ...member, ["item" in member ? "item" : "value"]: wider };
    }
    const misfits = values.filter((value) => !fits(member, value));
    if (misfits.length === 0) return member;
    if (["date", "url", "bigint"].includes(member.kind)) return { kind: "string" };
    if (member.kind !== "literal" || member.values.some(({ code }) => code)) this.require(member, misfits, place);
    const literals = [...new Set(misfits as (string | number | boolean)[])].map((value) => ({ value }));
    return unionOf([member, { kind: "literal", values: literals }]);
  }

  /** Objects with a new value of a union's tag get a class each. A named union takes them in itself. */
  #variants(type: Type, objects: Dict[], place: Place): Type[] {
    if (objects.length === 0) return [];
    const distinction = tellApart(byJsonKind({ kind: "union", members: expanded(type) }).get("object") ?? []);
    const key = distinction?.by === "tag" ? distinction.key : "";
    if (key === "" || objects.some((object) => typeof object[key] !== "string")) this.require(type, objects, place);
    const alias = alternativesOf(type).find((member) => member.kind === "alias")?.target;
    const present = alias && this.growth.unions.get(alias);
    const values = [...new Set(objects.map((object) => object[key] as string))].filter(
      (value) => !present || !memberFor(present, { [key]: value }),
    );
    const parent = alias ?? { name: "", type, conversion: "companion" };
    const variants = values.map((value) =>
      this.inference.variant(
        objects.filter((object) => object[key] === value),
        { ...place, parent, tag: { key, value } },
      ),
    );
    if (!alias) return variants;
    this.growth.unions.set(alias, unionOf([present ?? alias.type, ...variants]));
    return [];
  }
}
