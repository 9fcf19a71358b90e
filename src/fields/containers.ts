// What a list or a map takes beyond its declared type. An entry that is there keeps what it takes.
import { type Conversion, conversionsWithin, partsOf } from "../methods/conversions";
import { type Type, typesWithin } from "../model/types";
import { byJsonKind, includesKind, unionOf } from "../model/unions";

/** Other programs write `{ "1": "a" }` for a map with number keys. `read` is how fromDict reads the field now. */
export function allowObjectsForPairs(type: Type, read: Conversion | undefined): void {
  const pairs = (read ? conversionsWithin(read) : []).flatMap((part) => (part.kind === "pairs" ? [part] : []));
  if (pairs.length > 0 && !pairs.some(({ orObject }) => orObject)) return;
  for (const inner of typesWithin(type)) {
    // A Counter or an OrderedDict is made from a map.
    const map = inner.kind === "wrapped" ? inner.base : inner;
    if (map.kind !== "map") continue;
    map.orObject = [...byJsonKind(map.key).keys()].every((kind) => kind === "number");
  }
}

/** Without strictNullChecks, any item may be null. With a `read`, only the items are that it lets be. */
export function withNullItems(type: Type, read: Conversion | undefined): Type {
  const present = read?.kind === "nullable" ? read.item : read;
  const parts = present ? partsOf(present) : [];
  const loose = (item: Type, part: Conversion | undefined): Type => {
    const inner = withNullItems(item, read && (part ?? { kind: "unknown" }));
    const takesNull = !read || part?.kind === "nullable";
    return takesNull && !includesKind(inner, "null") ? unionOf([inner, { kind: "null" }]) : inner;
  };
  switch (type.kind) {
    case "list":
      return { ...type, item: loose(type.item, parts[0]) };
    case "tuple":
      return { ...type, items: type.items.map((item, index) => loose(item, parts[index])) };
    case "record":
    case "map":
      return { ...type, value: withNullItems(type.value, read && (parts.at(-1) ?? { kind: "unknown" })) };
    case "object": {
      const partFor = (key: string): Conversion => {
        if (present?.kind === "enumRecord") return present.item;
        const member = present?.kind === "object" ? present.members.find((each) => each.key === key) : undefined;
        return member?.item ?? { kind: "unknown" };
      };
      const members = type.members.map((member) => ({
        ...member,
        type: withNullItems(member.type, read && partFor(member.key)),
      }));
      return { ...type, members };
    }
    default:
      return type;
  }
}
