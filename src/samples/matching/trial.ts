// Which of the alternatives that a union tries in turn a sample belongs to.
import { remembered } from "../../model/memo";
import type { ByTrial } from "../../model/overlaps";
import { alternativesOf, type ClassReference, type Type } from "../../model/types";
import { type Dict, isDict } from "../values";
import { fits } from "./fit";

/** Without these, nested unions would take exponential time. */
const outcomes = new WeakMap<Dict, Map<object, boolean>>();

/** The one that fromDict would choose, and else the nearest, which must then be widened. */
export function triedFor({ cases }: ByTrial, dict: Dict): Type | undefined {
  const known = ({ keys }: ByTrial["cases"][number]): number => keys.filter((key) => Object.hasOwn(dict, key)).length;
  const ranked = cases.toSorted((a, b) => known(b) - known(a)).map(({ type }) => type);
  return ranked.find((type) => loads(type, dict)) ?? ranked[0];
}

/** As `fits`, but a sample's new keys do not count against a class. */
function loads(type: Type, value: unknown): boolean {
  switch (type.kind) {
    case "unknown":
      return true;
    case "union":
      return alternativesOf(type).some((member) => loads(member, value));
    case "alias":
      return loads(type.target.type, value);
    case "list":
      return Array.isArray(value) && value.every((item) => loads(type.item, item));
    case "record":
      return isDict(value) && Object.values(value).every((item) => loads(type.value, item));
    case "class": {
      if (!isDict(value)) return false;
      const known = remembered(outcomes, value, () => new Map<object, boolean>());
      return remembered(known, type.target.id ?? type.target, () => loadsAs(type.target, value));
    }
    default:
      return fits(type, value);
  }
}

function loadsAs(target: ClassReference, dict: Dict): boolean {
  const fields = target.resolve?.()?.fields.filter(({ role }) => role !== "unknownKeys") ?? [];
  return fields.every((field) => {
    const { type, optional } = field.ownType?.() ?? field;
    return Object.hasOwn(dict, field.key) ? loads(type, dict[field.key]) : optional;
  });
}
