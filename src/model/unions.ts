import {
  byPartialTag,
  type ByTag,
  byTrial,
  type ByTrial,
  compareLiterals,
  hasOneKindOfValue,
  isClosed,
  type Shape,
  valuesOfTag,
} from "./overlaps";
import { type Alias, alternativesOf, type ClassReference, type Literal, type Member, type Type } from "./types";

export type JsonKind = "string" | "number" | "boolean" | "list" | "object" | "null";

const ORDER: Type["kind"][] = [
  ...(["literal", "string", "number", "boolean", "branded", "bigint", "date", "url", "parameter"] as const),
  ...(["integerText", "seconds", "milliseconds"] as const),
  ...(["dateOrText", "bytes", "buffer", "wrapped", "converted"] as const),
  ...(["class", "alias", "object", "record", "map", "set", "tuple", "list", "null", "undefined"] as const),
];

/** The union of `types` in one fixed order, so that samples and source give the same code. */
export function unionOf(types: Type[]): Type {
  const [only] = types;
  if (only && types.length === 1 && only.kind !== "literal") return only;
  const flat = types.flatMap(alternativesOf);
  if (flat.some((type) => type.kind === "unknown")) return { kind: "unknown" };
  // In `Base | Sub`, the base has brought its subclasses along. Luxon's valid and invalid times are one class.
  const seen = new Set<object | string>();
  const isRepeated = (type: Type): boolean => {
    if (type.kind === "wrapped" && type.row) return seen.size === seen.add(`${type.row} ${type.name}`).size;
    const id = type.kind === "class" && type.arguments.length === 0 ? type.target.id : undefined;
    return id !== undefined && seen.size === seen.add(id).size;
  };
  const members: Type[] = flat.filter((type) => type.kind !== "literal" && !isRepeated(type));
  const values = flat.flatMap((type) => (type.kind === "literal" ? type.values : []));
  const spelling = flat.flatMap((type) => (type.kind === "literal" ? (type.spelling ?? []) : []));
  if (values.length > 0) {
    members.push({ kind: "literal", values: values.sort(compareLiterals), ...(spelling.length > 0 && { spelling }) });
  }
  members.sort((a, b) => ORDER.indexOf(a.kind) - ORDER.indexOf(b.kind));
  const [first = { kind: "unknown" }] = members;
  return members.length > 1 ? { kind: "union", members } : first;
}

export function includesKind(type: Type, kind: Type["kind"]): boolean {
  return alternativesOf(type).some((member) => member.kind === kind);
}

export function withoutKind(type: Type, kind: Type["kind"]): Type {
  const rest = alternativesOf(type).filter((member) => member.kind !== kind);
  return rest.length > 0 && includesKind(type, kind) ? unionOf(rest) : type;
}

/** A Map whose keys are strings is an object in the dict, and any other is a list of pairs. */
export function hasStringKeys(map: { key: Type }): boolean {
  const kinds = [...byJsonKind(map.key).keys()];
  const plain = alternativesOf(map.key).every(({ kind }) => ["string", "literal", "branded"].includes(kind));
  return plain && kinds.length === 1 && kinds[0] === "string";
}

/** The alternatives of `type` by the JSON type they have in a dict. `undefined` stands for any JSON type. */
export function byJsonKind(type: Type): Map<JsonKind | undefined, Type[]> {
  const groups = new Map<JsonKind | undefined, Type[]>();
  for (const member of splitAlternatives(type)) {
    const kind = jsonKindOf(member);
    groups.set(kind, [...(groups.get(kind) ?? []), member]);
  }
  return groups;
}

function splitAlternatives(type: Type): Type[] {
  return alternativesOf(type).flatMap((member): Type[] => {
    if (member.kind !== "literal") return [member];
    const kinds = new Set(member.values.map(({ value }) => typeof value));
    return [...kinds].map((kind) => ({
      ...member,
      values: member.values.filter(({ value }) => typeof value === kind),
    }));
  });
}

function jsonKindOf(type: Type): JsonKind | undefined {
  switch (type.kind) {
    case "string":
    case "date":
    case "bigint":
    case "integerText":
    case "url":
    case "dateOrText":
    case "bytes":
    case "buffer":
      return "string";
    case "seconds":
    case "milliseconds":
      return "number";
    case "number":
    case "boolean":
    case "null":
      return type.kind;
    case "undefined":
      return "null";
    case "literal":
      return typeof type.values[0]?.value as JsonKind;
    case "list":
    case "set":
    case "tuple":
      return "list";
    case "map":
      return hasStringKeys(type) ? "object" : "list";
    case "class":
      return type.target.methods?.write === "toJSON" ? undefined : "object";
    case "record":
    case "object":
      return "object";
    case "branded":
    case "wrapped":
      return jsonKindOf(type.base);
    case "alias":
      return jsonKindOf(type.target.type);
    case "union": {
      const [first, ...others] = type.members.map(jsonKindOf);
      return others.every((kind) => kind === first) ? first : undefined;
    }
    case "unknown":
    case "parameter":
    case "converted":
      return undefined;
  }
}

/** How to tell object types apart: by the value of one key, by the first case whose key is there, or by trying. */
export type Distinction = ByTag | { by: "key"; cases: { type: Type; key: string }[] } | ByTrial;

/** Alternatives that overlap, as those of a schema do, can always be told apart. */
export function tellApart(types: Type[], overlaps = types.some(isMarkedAsOverlapping)): Distinction | undefined {
  return byTypeTag(types) ?? (overlaps ? amongOverlapping(types, true) : byMembers(types));
}

/** For the types that `tag` leaves open: those that share a value, or that may lack the key. */
export function tellApartWithin(tag: ByTag, types: Type[]): Distinction | undefined {
  return tag.overlaps ? amongOverlapping(types, false) : byMembers(types);
}

function isMarkedAsOverlapping(type: Type): boolean {
  return type.kind === "class" && type.target.overlaps === true;
}

/** A partial tag repeats alternatives in its cases, so only the outermost choice has one. */
function amongOverlapping(types: Type[], isOutermost: boolean): Distinction {
  const shapes = types.map((type) => ({ type, members: membersOf(type)?.filter(hasKey) ?? [] }));
  const whole = byTag(shapes);
  if (whole?.cases.every(({ values }) => values.every(({ value }) => typeof value === "string"))) return whole;
  if (whole && hasOneKindOfValue(whole)) return { ...whole, overlaps: true };
  if (!isOutermost) return byTrial(shapes);
  // Classes that present code tries go on being tried.
  const mayUseKeys = !whole && shapes.every(isClosed) && !types.some(isMarkedAsOverlapping);
  return byPartialTag(shapes) ?? (mayUseKeys ? byRequiredKey(shapes) : undefined) ?? byTrial(shapes);
}

function hasKey(member: Member): boolean {
  return !("role" in member && member.role === "unknownKeys");
}

/** A dict from before the family was tagged loads as it did then: by its members, or else as the base. */
function byTypeTag(types: Type[]): Distinction | undefined {
  const tagged = types.flatMap((type) =>
    type.kind === "class" && type.target.typeTag ? [{ type, ...type.target.typeTag }] : [],
  );
  const key = tagged[0]?.key;
  const values = new Set(tagged.filter((each) => each.key === key).map(({ value }) => value));
  if (key === undefined || values.size < types.length) return undefined;
  const bases = tagged.filter(({ lineage: [own] }) => tagged.every(({ lineage }) => own && lineage.includes(own)));
  return {
    by: "tag",
    key,
    cases: tagged
      .sort((a, b) => (a.value < b.value ? -1 : 1))
      .map(({ type, value, standsFor = [] }) => ({
        type,
        values: [value, ...standsFor.filter((each) => !values.has(each))].map((each) => ({ value: each })),
      })),
    untagged: byMembers(types) ? types : bases.map(({ type }) => type),
  };
}

function byMembers(types: Type[]): Distinction | undefined {
  const shapes = types.flatMap((type) => {
    const members = membersOf(type);
    return members ? [{ type, members }] : [];
  });
  if (shapes.length < types.length) return undefined;
  const open = shapes.find(isOpenVariant);
  const tagged =
    open &&
    byTag(
      shapes.filter((shape) => shape !== open),
      open.members[0]?.key,
    );
  return tagged ? { ...tagged, otherwise: open.type } : (byTag(shapes) ?? byRequiredKey(shapes));
}

/** A class that has only an optional tag of any value, and keeps all its other keys. */
function isOpenVariant({ type, members }: Shape): boolean {
  const [tag, ...others] = members.filter(hasKey);
  return type.kind === "class" && type.target.unknownKeys === "keep" && others.length === 0 && tag?.optional === true;
}

function membersOf(type: Type): Member[] | undefined {
  if (type.kind === "alias") return membersOf(type.target.type);
  if (type.kind === "class") return type.target.fields.map(atTopLevel);
  return type.kind === "object" ? type.members : undefined;
}

/** All that a dict shows of a nested key, without a look inside, is its outermost parent. */
function atTopLevel(member: Member): Member {
  const [key] = member.parents ?? [];
  if (key === undefined) return member;
  const optional = member.optional || member.type.kind === "unknown";
  return { ...member, key, optional, type: { kind: "object", members: [] } };
}

function byTag(shapes: Shape[], given?: string): ByTag | undefined {
  for (const key of given === undefined ? (shapes[0]?.members.map((member) => member.key).sort() ?? []) : [given]) {
    const cases = shapes.flatMap(({ type, members }) => {
      const values = valuesOfTag(members.find((member) => member.key === key && !member.optional)?.type);
      return values ? [{ type, values }] : [];
    });
    const values = cases.flatMap((entry) => entry.values.map(({ value }) => String(value)));
    if (cases.length === shapes.length && new Set(values).size === values.length) {
      cases.sort((a, b) => (String(a.values[0]?.value) < String(b.values[0]?.value) ? -1 : 1));
      return { by: "tag", key, cases };
    }
  }
  return undefined;
}

/** A shape may be tested for once it has a required key that none of the remaining shapes can have. */
function byRequiredKey(shapes: Shape[]): Distinction | undefined {
  const cases: { type: Type; key: string }[] = [];
  for (let rest = shapes; rest.length > 0;) {
    const remaining = rest;
    const [next] = remaining
      .flatMap((shape) => {
        const others = remaining.flatMap((other) => (other === shape ? [] : other.members.map(({ key }) => key)));
        const own = surestKey(
          shape,
          shape.members.filter((m) => !m.optional && m.type.kind !== "unknown" && !others.includes(m.key)),
        );
        return own ? [{ type: shape.type, key: own.key }] : [];
      })
      .sort((a, b) => (a.key < b.key ? -1 : 1));
    if (!next) return undefined;
    cases.push(next);
    rest = remaining.filter((shape) => shape.type !== next.type);
  }
  return { by: "key", cases };
}

/** A dict loads without the key of a field that is assigned after the constructor, so such a key comes last. */
function surestKey({ type }: Shape, candidates: Member[]): Member | undefined {
  return (
    candidates.find(({ key }) => type.kind === "class" && key === type.target.knownBy) ??
    candidates.find((member) => !("role" in member && member.role === "assigned")) ??
    candidates[0]
  );
}

/** The class that stands for the variants that a union lacks. */
export function openVariantOf(union: Type): Type | undefined {
  const distinction = tellApart(alternativesOf(union));
  return distinction?.by === "tag" ? distinction.otherwise : undefined;
}

/** Each class that stands for the variants that a union lacks, with the tags of those that it has. */
export function openVariants(unions: readonly Alias[]): Map<ClassReference, Literal[]> {
  const open = new Map<ClassReference, Literal[]>();
  for (const { type, overlaps } of unions) {
    const distinction = tellApart(alternativesOf(type), overlaps);
    if (distinction?.by !== "tag" || distinction.otherwise?.kind !== "class") continue;
    open.set(
      distinction.otherwise.target,
      distinction.cases.flatMap(({ values }) => values),
    );
  }
  return open;
}
