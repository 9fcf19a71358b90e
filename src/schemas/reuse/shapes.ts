// What a class with dict methods takes, whatever its fields are called and whatever else it has.
import type { Taken } from "../../model/contents";
import { alternativesOf, childrenOf, type ClassReference, type NumberType, type Type } from "../../model/types";
import type { Outline } from "../alike";

/** `isInteger` says which numbers take only integers. */
export function outlineOfClass(
  { fields, unknownKeys }: Taken,
  isInteger: (type: NumberType, field: Taken["fields"][number]) => boolean,
): Outline<ClassReference> {
  const outlineOf = (type: Type, field: Taken["fields"][number]): Outline<ClassReference> => {
    const members = flattened(type);
    const values = members.flatMap((member) => (member.kind === "literal" ? member.values : []));
    const parts = [...new Set(values.map(({ value }) => JSON.stringify(value)))].map(
      (shape): Outline<ClassReference> => ({ shape, holds: [] }),
    );
    for (const member of members) {
      if (member.kind === "literal" || member.kind === "undefined") continue;
      const kind = member.kind === "number" && isInteger(member, field) ? "integer" : member.kind;
      const inner = joined(
        kind,
        childrenOf(member).map((child) => outlineOf(child, field)),
      );
      parts.push(member.kind === "class" ? { ...inner, holds: [member.target] } : inner);
    }
    return joined("", parts.sort(byShape));
  };
  const entries = fields
    .filter(({ role }) => role !== "unknownKeys")
    .map((field) => {
      const mark = field.optional && field.type.kind !== "unknown" ? "?" : "";
      return joined(JSON.stringify(field.key) + mark, [outlineOf(field.type, field)]);
    });
  return joined(unknownKeys, entries.sort(byShape));
}

function flattened(type: Type): Type[] {
  return alternativesOf(type).flatMap((member) =>
    member.kind === "alias" && member.target.conversion !== "recursive" ? flattened(member.target.type) : [member],
  );
}

function joined<Node>(label: string, parts: Outline<Node>[]): Outline<Node> {
  return { shape: `${label}(${parts.map(({ shape }) => shape).join()})`, holds: parts.flatMap(({ holds }) => holds) };
}

function byShape(a: { shape: string }, b: { shape: string }): number {
  return a.shape < b.shape ? -1 : Number(a.shape > b.shape);
}
