// What a validation library needs in order to look up the variant of a union by its tag.
import { type Alias, alternativesOf, type Literal, type Member, type Type } from "./types";
import { tellApart } from "./unions";

export interface Discriminator {
  key: string;
  /** No value belongs to two of them. */
  variants: { type: Type; tag: Member; values: Literal[] }[];
  /** The class for the variants that the union lacks. */
  otherwise: Type | undefined;
}

/** There is none unless each alternative is a class that lists values of its own under one key. */
export function discriminatorOf(union: Alias): Discriminator | undefined {
  const members = alternativesOf(union.type);
  const distinction = tellApart(members, union.overlaps);
  if (distinction?.by !== "tag") return undefined;
  const { key, cases, otherwise } = distinction;
  const types = new Set([...cases.map(({ type }) => type), ...members].filter((type) => type !== otherwise));
  const variants = [...types].flatMap((type) => {
    const tag = type.kind === "class" ? type.target.fields.find((field) => field.key === key) : undefined;
    return tag?.type.kind === "literal" ? [{ type, tag, values: tag.type.values }] : [];
  });
  const values = variants.flatMap((variant) => variant.values.map(({ value }) => value));
  return variants.length === types.size && new Set(values).size === values.length
    ? { key, variants, otherwise }
    : undefined;
}

/** For a library that takes the first alternative that fits. One that asks for little would stand in for all after it. */
export function mostDemandingFirst(types: Type[]): Type[] {
  const fieldsOf = (type: Type): Member[] => (type.kind === "class" ? type.target.fields : []);
  const required = (type: Type): number => fieldsOf(type).filter(({ optional }) => !optional).length;
  return types.toSorted((a, b) => required(b) - required(a) || fieldsOf(b).length - fieldsOf(a).length);
}
