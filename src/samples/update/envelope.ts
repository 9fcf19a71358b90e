// What a new variant takes from those that are there: if each event may have an `org`, so may the new one.
import type { Field } from "../../model/classes";
import { childrenOf, type ClassReference, type Type } from "../../model/types";
import { fits } from "../matching/fit";
import { type Dict, ownValue } from "../values";

/** The optional fields that all `variants` have alike and `objects` fit. They may hold only the `known` classes. */
export function envelopeOf(variants: Type[], objects: Dict[], known: readonly ClassReference[]): Field[] {
  const [first = [], ...others] = variants.map((type) =>
    type.kind === "class" ? (type.target.resolve?.()?.fields ?? []) : [],
  );
  const isShared = ({ key, type }: Field): boolean =>
    others.length > 0 &&
    others.every((fields) => fields.some((other) => other.key === key && other.optional && agree(type, other.type)));
  return first
    .filter((field) => field.role === "argument" && field.optional && !field.parents && isShared(field))
    .flatMap(({ key, type: theirs, readonly }): Field[] => {
      const type = typeAmong(known, theirs);
      const values = objects.map((object) => ownValue(object, key)).filter((value) => value !== undefined);
      return type && values.every((value) => fits(type, value))
        ? [{ name: "", key, type, optional: true, role: "argument", readonly }]
        : [];
    });
}

function agree(a: Type, b: Type): boolean {
  if (a.kind === "class") return b.kind === "class" && areAlike(a.target, b.target);
  const [left, right] = [childrenOf(a), childrenOf(b)];
  return (
    a.kind === b.kind &&
    left.length === right.length &&
    left.every((child, index) => agree(child, right[index] ?? child))
  );
}

/** Another file may have another class of that name. */
function areAlike(a: ClassReference, b: ClassReference): boolean {
  const keysOf = ({ fields }: ClassReference): string => JSON.stringify(fields.map(({ key }) => key));
  return a.name === b.name && keysOf(a) === keysOf(b);
}

/** The type as the new class can write it, if that takes no import. */
function typeAmong(known: readonly ClassReference[], type: Type): Type | undefined {
  if (type.kind === "class") {
    const target = known.find((other) => areAlike(other, type.target));
    return target && { ...type, target };
  }
  if (type.kind === "union") {
    const members = type.members.flatMap((member) => typeAmong(known, member) ?? []);
    return members.length === type.members.length ? { ...type, members } : undefined;
  }
  if (type.kind === "list" || type.kind === "record") {
    const inner = typeAmong(known, type.kind === "list" ? type.item : type.value);
    return inner && (type.kind === "list" ? { ...type, item: inner } : { ...type, value: inner });
  }
  return ["string", "number", "boolean", "null", "date"].includes(type.kind) ? type : undefined;
}
