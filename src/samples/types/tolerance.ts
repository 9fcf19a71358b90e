// With `checks: "tolerant"`, a sample says what a value is when it is there, and nothing more.
import type { ClassModel, Field } from "../../model/classes";
import type { Settings } from "../../model/options";
import { type Alias, alternativesOf, type Type } from "../../model/types";
import { includesKind, tellApart, unionOf } from "../../model/unions";

/** The settings that follow from the choice of checks. */
export function impliedBy(settings: Settings): Settings {
  const keeps = settings.checks === "tolerant" && settings.unknownKeys === "ignore";
  return keeps ? { ...settings, unknownKeys: "keep" } : settings;
}

export function tolerantField(field: Field): Field {
  return field.role === "tag" ? field : { ...field, type: orNull(tolerantType(field.type)), optional: true };
}

export function tolerantType(type: Type): Type {
  switch (type.kind) {
    case "number":
      return { ...type, float: true, integer: false };
    case "date":
      return { ...type, anyInstant: true };
    case "list":
      return { ...type, item: tolerantType(type.item) };
    case "tuple":
      return { ...type, items: type.items.map(tolerantType) };
    case "record":
      return { ...type, value: orNull(tolerantType(type.value)) };
    case "union":
      return { ...type, members: type.members.map(tolerantType) };
    default:
      return type;
  }
}

function orNull(type: Type): Type {
  return includesKind(type, "null") ? type : unionOf([type, { kind: "null" }]);
}

/** Gives a tagged union a class for the variants that the samples lack. That has only the tag, and keeps all other keys. */
export function addOpenVariant(union: Alias, name: string, readonly: boolean): ClassModel[] {
  const distinction = tellApart(alternativesOf(union.type), union.overlaps);
  if (distinction?.by !== "tag" || distinction.overlaps) return [];
  // The tag alone decides, and the new class is for its other values only.
  delete union.overlaps;
  const tag: Field = {
    name: "",
    key: distinction.key,
    type: { kind: "string" },
    optional: true,
    role: "argument",
    readonly,
  };
  const target: ClassModel = {
    name,
    typeParameters: [],
    fields: [tag],
    construction: { kind: "abstract" },
    unknownKeys: "keep",
    inherited: [],
  };
  union.type = unionOf([union.type, { kind: "class", target, arguments: [] }]);
  return [target];
}
