// What sets each variant of a union apart from the others, in words for its name.
import type { ClassModel, Field } from "../../model/classes";
import { type Declaration, declarationsIn } from "../../model/order";
import { type Alias, alternativesOf, childrenOf, type Type } from "../../model/types";
import { isIdentifier, wordsOf } from "../../model/words";

/** The words that go before and after the name of the union: a DiscPart, a HookWithUrl. */
export interface Mark {
  before: string[];
  after: string[];
}

export function marksIn(union: Alias): Map<Declaration, Mark> {
  const variants = declarationsIn(union.type).filter((variant) => "fields" in variant);
  const counts = new Map<string, number>();
  for (const trait of variants.flatMap(({ fields }) => fields.flatMap((field) => Object.values(traitsOf(field))))) {
    counts.set(trait, (counts.get(trait) ?? 0) + 1);
  }
  const markOf = ({ fields }: ClassModel): Mark => {
    const count = (field: Field, trait: keyof Traits): number => counts.get(traitsOf(field)[trait]) ?? 0;
    const named = fields.filter(({ key }) => wordsOf(key).length > 0);
    const sorted = named.toSorted((a, b) => Number(a.optional) - Number(b.optional));
    const tags = sorted.filter(
      (field) => valueOf(field) !== undefined && count(field, "key") > 1 && count(field, "value") === 1,
    );
    const text = tags.map(valueOf).find((value) => typeof value === "string" && isIdentifier(wordsOf(value).join("")));
    if (text !== undefined) return { before: wordsOf(String(text)).slice(0, 6), after: [] };
    const own =
      sorted.find((field) => count(field, "key") === 1 && !field.optional) ??
      sorted.find((field) => count(field, "required") === 1 && !field.optional) ??
      sorted.find((field) => count(field, "key") === 1);
    if (own) return { before: [], after: ["with", ...wordsOf(own.key)] };
    const [tag] = tags;
    if (tag) return { before: [], after: ["with", ...wordsOf(`${tag.key} ${String(valueOf(tag))}`)] };
    const typed = sorted.find((field) => count(field, "type") === 1);
    if (typed) return { before: [], after: ["with", ...wordsOf(`${kindOf(typed.type)} ${typed.key}`)] };
    const [rarest] = sorted.toSorted((a, b) => count(a, "key") - count(b, "key"));
    if (!rarest) return { before: ["empty"], after: [] };
    const isCommon = count(rarest, "key") === variants.length;
    return isCommon ? { before: ["plain"], after: [] } : { before: [], after: ["with", ...wordsOf(rarest.key)] };
  };
  return new Map(variants.map((variant) => [variant, markOf(variant)]));
}

type Traits = Record<"key" | "required" | "type" | "value", string>;

function traitsOf(field: Field): Traits {
  const { key, optional, type } = field;
  return {
    key: `key ${key}`,
    required: `${optional ? "optional" : "required"} ${key}`,
    type: `type ${kindOf(type)} ${key}`,
    value: `value ${String(valueOf(field))} ${key}`,
  };
}

/** The first value of a field that can be a tag. */
function valueOf({ type }: Field): string | number | boolean | undefined {
  const inner = type.kind === "alias" ? type.target.type : type;
  return inner.kind === "literal" ? inner.values[0]?.value : undefined;
}

function kindOf(type: Type): string {
  const [first = type] = alternativesOf(type);
  if (first.kind === "list") return `${childrenOf(first).map(kindOf).join()} list`;
  const words: Partial<Record<Type["kind"], string>> = {
    class: "object",
    alias: "object",
    record: "map",
    literal: "fixed",
  };
  return words[first.kind] ?? first.kind;
}
