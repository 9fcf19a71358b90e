// Which part of a type a JSON value belongs to.
import { alternativesOf, type Type } from "../../model/types";
import { byJsonKind, hasStringKeys, type JsonKind, tellApart } from "../../model/unions";
import { underFieldKeys } from "./mapped";
import { isDict, ownValue } from "../values";

function kindOf(value: unknown): JsonKind {
  return value === null ? "null" : Array.isArray(value) ? "list" : (typeof value as JsonKind);
}

/** The type of the items of a list or the values of a map. */
export function innerOf(type: Type): Type | undefined {
  if (type.kind === "list" || type.kind === "set") return type.item;
  return type.kind === "record" || (type.kind === "map" && hasStringKeys(type)) ? type.value : undefined;
}

export function objectAlternatives(type: Type): Type[] {
  return byJsonKind({ kind: "union", members: expanded(type) }).get("object") ?? [];
}

function expanded(type: Type): Type[] {
  return alternativesOf(type).flatMap((member) =>
    member.kind === "alias" && member.target.conversion === "companion" ? alternativesOf(member.target.type) : [member],
  );
}

/** The alternative of `type` that fromDict would read `value` as. */
export function memberFor(type: Type, value: unknown): Type | undefined {
  const groups = byJsonKind({ kind: "union", members: expanded(type) });
  const candidates = groups.get(kindOf(value)) ?? groups.get(undefined) ?? [];
  const distinction = candidates.length > 1 && isDict(value) ? tellApart(candidates) : undefined;
  if (!distinction || !isDict(value)) return candidates[0];
  if (distinction.by === "key") return distinction.cases.find(({ key }) => Object.hasOwn(value, key))?.type;
  return distinction.cases.find(({ values }) => values.some((literal) => literal.value === value[distinction.key]))
    ?.type;
}

/** The parts of `value` that stand where `type` has the type parameter `name`. */
function valuesOfParameter(type: Type, value: unknown, name: string): unknown[] {
  const member = value === undefined ? undefined : memberFor(type, value);
  if (member?.kind === "parameter") return member.name === name ? [value] : [];
  const inner = member && typeof value === "object" && value !== null ? innerOf(member) : undefined;
  if (inner) return Object.values(value as object).flatMap((item) => valuesOfParameter(inner, item, name));
  return member?.kind === "class"
    ? member.arguments.flatMap((argument, index) =>
        valuesOfArgument(member, value, index).flatMap((part) => valuesOfParameter(argument, part, name)),
      )
    : [];
}

/** The parts of an instance of a generic class that have its type argument at `index`. */
export function valuesOfArgument({ target }: Type & { kind: "class" }, value: unknown, index: number): unknown[] {
  const model = target.resolve?.();
  const name = model?.typeParameters[index]?.name;
  return model && name && isDict(value)
    ? model.fields.flatMap(({ key, type }) =>
        valuesOfParameter(type, ownValue(underFieldKeys(model, value), key), name),
      )
    : [];
}
