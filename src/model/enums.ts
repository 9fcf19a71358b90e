// How a type with listed values is written: `State | "unknown"`. Methods go by the values alone, in their fixed order.
import type { Alias, Literal, Type } from "./types";

export type LiteralType = Extract<Type, { kind: "literal" }>;

/** The named enums and single values that make up `type`, in the schema's order. What was added since comes last. */
export function partsOfLiteral({ values, spelling }: LiteralType): (Alias | Literal)[] {
  if (!spelling) return values;
  const left = new Set(values.map(({ value }) => value));
  const parts: (Alias | Literal)[] = [];
  for (const part of [...spelling, ...values]) {
    const own = "value" in part ? [part] : valuesOfEnum(part);
    if (!own.every(({ value }) => left.has(value))) continue;
    for (const { value } of own) left.delete(value);
    parts.push(part);
  }
  return parts;
}

export function valuesOfEnum({ type }: Alias): Literal[] {
  return type.kind === "literal" ? type.values : [];
}

export function isNamedEnum(declaration: object): declaration is Alias & { conversion: "enum" } {
  return "conversion" in declaration && declaration.conversion === "enum";
}

/** The named enums that `type` itself is written with. */
export function enumsOf(type: Type): Alias[] {
  return type.kind === "literal" && type.spelling ? partsOfLiteral(type).filter((part) => "type" in part) : [];
}

/** The named enum that is all of `type`. */
export function wholeEnumOf(type: Type): Alias | undefined {
  const [only, second] = type.kind === "literal" ? partsOfLiteral(type) : [];
  return only && !second && "type" in only ? only : undefined;
}
