// Whether sample values are what a type's fromDict takes, and its toDict gives back.
import type { ClassModel } from "../../model/classes";
import { encodingProblem } from "../../model/encodings";
import { alternativesOf, type ClassReference, type Member, type Type } from "../../model/types";
import { hasStringKeys } from "../../model/unions";
import { isInstant, MILLISECONDS } from "../types/instants";
import { type Dict, isDict, OMITTED, ownValue } from "../values";
import { isReference, underFieldKeys } from "./mapped";

export function fits(type: Type, value: unknown): boolean {
  if (value === OMITTED || isReference(type, value)) return true;
  switch (type.kind) {
    // Anything would load, but more than null says more about the type than the class does.
    case "unknown":
      return value === null;
    case "parameter":
      return true;
    case "null":
    case "undefined":
      return value === null;
    case "number":
      return type.float === false ? Number.isInteger(value) : typeof value === "number";
    case "string":
    case "boolean":
      return typeof value === type.kind;
    case "date":
      return typeof value === "string" && isInstant(type.anyInstant ? value.toUpperCase().replace(/\.\d+/, "") : value);
    case "bigint":
      return typeof value === "string" && /^(?:0|-?[1-9]\d*)$/.test(value);
    case "seconds":
    case "milliseconds":
    case "integerText":
      return encodingProblem(type.kind, value, MILLISECONDS) === undefined;
    case "dateOrText":
      return typeof value === "string";
    case "bytes":
    case "buffer":
      return typeof value === "string" && /^[A-Za-z\d+/]*={0,2}$/.test(value) && value.length % 4 === 0;
    case "url":
      return typeof value === "string" && URL.canParse(value);
    case "literal":
      return type.values.some((literal) => literal.value === value);
    case "set":
      return fits({ ...type, kind: "list" }, value) && new Set(value as unknown[]).size === (value as unknown[]).length;
    case "list":
      return Array.isArray(value) && value.every((item) => fits(type.item, item));
    case "tuple":
      return (
        Array.isArray(value) &&
        value.length === type.items.length &&
        type.items.every((item, index) => fits(item, value[index]))
      );
    case "record":
      return isDict(value) && Object.values(value).every((item) => fits(type.value, item));
    case "map":
      if (!hasStringKeys(type)) {
        return fits({ kind: "list", item: { kind: "tuple", items: [type.key, type.value] } }, value);
      }
      return (
        isDict(value) && Object.entries(value).every(([key, item]) => fits(type.key, key) && fits(type.value, item))
      );
    case "object":
      return isDict(value) && fitsMembers(type.members, value);
    case "class": {
      const model = type.target.resolve?.();
      return model !== undefined && isDict(value) && fitsClass(model, value);
    }
    case "converted":
      return true;
    case "branded":
      return fits(type.base, value);
    case "wrapped":
      return fits(type.base, value) && (type.choices?.includes(value) ?? true);
    case "alias":
      return fits(type.target.type, value);
    case "union":
      return alternativesOf(type).some((member) => fits(member, value));
  }
}

function keyedFields({ fields }: ClassModel): ClassModel["fields"] {
  return fields.filter(({ role }) => role !== "unknownKeys");
}

/** Nothing is known of the JSON that the user's own conversion takes. */
function fitsClass(model: ClassModel, dict: Dict): boolean {
  const fields = keyedFields(model);
  return fields.every(({ ownRead }) => ownRead === undefined) && fitsMembers(fields, underFieldKeys(model, dict));
}

function fitsMembers(members: Member[], dict: Dict): boolean {
  let seen = 0;
  for (const { key, type, optional } of members) {
    const value = ownValue(dict, key);
    if (value === undefined ? !optional : !fits(type, value)) return false;
    if (value !== undefined) seen++;
  }
  return seen === Object.keys(dict).length;
}

/** The class that `objects` are instances of: they fit it, and show at least half of its keys. */
export function findFitting(known: readonly ClassReference[], objects: Dict[]): ClassReference | undefined {
  const fitting = known.flatMap((reference) => {
    const model = reference.resolve?.();
    if (!model || !objects.every((object) => fitsClass(model, object))) return [];
    const fields = keyedFields(model);
    const unseen = fields.filter(({ key }) => !objects.some((object) => Object.hasOwn(object, key))).length;
    return fields.length > 0 && unseen * 2 <= fields.length ? [{ reference, unseen }] : [];
  });
  return fitting.sort((a, b) => a.unseen - b.unseen)[0]?.reference;
}
