// The choices among alternatives that overlap. Generated code shows by their form that they do.
import { type Type, typesWithin } from "../model/types";
import { type Choice, type Conversion, conversionsWithin } from "./conversions";

/** Whether `conversion` holds a choice that only a schema's alternatives get. */
export function hasOverlaps(conversion: Conversion): boolean {
  return overlapsIn(conversion).length > 0;
}

/** A choice that was read from source. It overlaps if its tag leaves some alternatives open, or may be missing. */
export function asItShows(choice: Choice): Choice {
  const isPartial = choice.untagged !== undefined || choice.cases.some(({ item }) => "cases" in item);
  return choice.kind === "byTag" && isPartial ? { ...choice, overlaps: true } : choice;
}

/** Declared types do not say that a union's alternatives overlap, so those that `read` takes that way are marked. */
export function keepOverlaps(read: Conversion | undefined, type: Type): void {
  const cases = (read ? overlapsIn(read) : []).flatMap(casesWithin);
  const types = cases.length > 0 ? typesWithin(type) : [];
  // A family with `@jsonType` has an optional tag too. Its classes are not tried once it loses that.
  if (types.some((inner) => inner.kind === "class" && (inner.target.ancestors ?? 0) > 0)) return;
  for (const inner of types) {
    if (inner.kind !== "class") continue;
    const own = cases.filter(({ item }) => item.kind === "class" && item.name === inner.target.name);
    if (own.length === 0) continue;
    inner.target.overlaps = true;
    inner.target.neededKeys = own.flatMap(({ needed = [] }) => needed);
  }
}

function overlapsIn(conversion: Conversion): Choice[] {
  return conversionsWithin(conversion).filter((part): part is Choice => "cases" in part && part.overlaps === true);
}

function casesWithin({ cases, untagged }: Choice): Omit<Choice["cases"][number], "when">[] {
  const own = [...cases, ...(untagged ? [{ item: untagged }] : [])];
  return own.flatMap((each) => ("cases" in each.item ? casesWithin(each.item) : [each]));
}
