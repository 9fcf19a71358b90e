// made: Date   +   asSeconds(dict.made, "made")   ──▶   the field holds seconds
import { type Conversion, conversionsWithin, outcomesOf } from "../methods/conversions";
import { type EncodedKind, isEncoding, isTimestamp } from "../model/encodings";
import { alternativesOf, type Type } from "../model/types";
import { unionOf } from "../model/unions";

export function showsEncoding(shown: Conversion | undefined): shown is Conversion {
  return shown !== undefined && conversionsWithin(shown).some(({ kind }) => isEncoding(kind));
}

/** A declared type with the encodings that a read has in the same places, where it can still hold their values. */
export function withEncodings(type: Type, shown: Conversion | undefined): Type {
  if (!showsEncoding(shown)) return type;
  const outcomes = outcomesOf(shown).flatMap((each) => (each.kind === "orUndefined" ? outcomesOf(each.item) : [each]));
  return unionOf(alternativesOf(type).map((member) => encodedMember(member, outcomes)));
}

function encodedMember(type: Type, outcomes: Conversion[]): Type {
  const itemOf = (...kinds: Conversion["kind"][]): Conversion | undefined =>
    outcomes.flatMap((each) => (kinds.includes(each.kind) && "item" in each ? [each.item] : []))[0];
  switch (type.kind) {
    case "list":
    case "set":
      return { ...type, item: withEncodings(type.item, itemOf("list", "set")) };
    case "record":
    case "map":
      return { ...type, value: withEncodings(type.value, itemOf("record", "map", "pairs")) };
    case "tuple": {
      const [items = []] = outcomes.flatMap((each) => (each.kind === "tuple" ? [each.items] : []));
      return { ...type, items: type.items.map((item, index) => withEncodings(item, items[index])) };
    }
    default: {
      const kind = outcomes.map((each) => each.kind).find(isEncoding);
      if (kind && isTimestamp(kind) && type.kind === "dateOrText") return unionOf([{ kind: "string" }, { kind }]);
      return kind && holds(type, kind) ? { kind } : type;
    }
  }
}

function holds(type: Type, encoding: EncodedKind): boolean {
  if (encoding === "integerText") return type.kind === "bigint" || (type.kind === "number" && type.float === false);
  return (type.kind === "date" && !type.dayOnly) || (type.kind === "wrapped" && type.form === "anyDateTime");
}
