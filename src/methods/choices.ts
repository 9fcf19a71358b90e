// The choices among alternatives that overlap. Generated code shows by their form that they do.
import { type Type, typesWithin } from "../model/types";
import { type Choice, type Conversion, conversionsWithin } from "./conversions";

/** Whether `conversion` holds a choice that only a schema's alternatives get. */
export function hasOverlaps(conversion: Conversion): boolean {
  return overlapsIn(conversion).length > 0;
}

/** Declared types do not say that a union's alternatives overlap, so those that `read` takes that way are marked. */
export function keepOverlaps(read: Conversion | undefined, type: Type): void {
  const parts = (read ? overlapsIn(read) : []).flatMap(conversionsWithin);
  const names = new Set(parts.flatMap((part) => (part.kind === "class" ? [part.name] : [])));
  // A family that is tagged `@jsonType` has an optional tag too, and is refused as any other once it loses that.
  for (const inner of names.size > 0 ? typesWithin(type) : []) {
    if (inner.kind === "class" && names.has(inner.target.name) && !inner.target.ancestors) inner.target.overlaps = true;
  }
}

/** A choice that was read from source. It overlaps if its tag leaves some alternatives open, or may be missing. */
export function asItShows(choice: Choice): Choice {
  const isPartial = choice.untagged !== undefined || choice.cases.some(({ item }) => "cases" in item);
  return choice.kind === "byTag" && isPartial ? { ...choice, overlaps: true } : choice;
}

function overlapsIn(conversion: Conversion): Choice[] {
  return conversionsWithin(conversion).filter((part): part is Choice => "cases" in part && part.overlaps === true);
}
