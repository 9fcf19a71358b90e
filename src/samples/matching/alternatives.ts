// Which part of a type a JSON value belongs to.
import { alternativesOf, type Type } from "../../model/types";
import {
  byJsonKind,
  type Distinction,
  hasStringKeys,
  type JsonKind,
  tellApart,
  tellApartWithin,
} from "../../model/unions";
import { type Dict, isDict, ownValue } from "../values";
import { underFieldKeys } from "./mapped";
import { triedFor } from "./trial";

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
  return candidates.length > 1 && isDict(value) ? chosenBy(tellApart(candidates), candidates, value) : candidates[0];
}

function chosenBy(distinction: Distinction | undefined, types: Type[], dict: Dict): Type | undefined {
  if (!distinction) return types[0];
  if (distinction.by === "key") return distinction.cases.find(({ key }) => Object.hasOwn(dict, key))?.type;
  if (distinction.by === "trial") return triedFor(distinction, dict);
  const tag = ownValue(dict, distinction.key);
  const found = distinction.cases.find(({ values }) => values.some(({ value }) => value === tag))?.type;
  const left = found ? alternativesOf(found) : tag === undefined && distinction.overlaps ? distinction.untagged : [];
  return left && left.length > 1 ? chosenBy(tellApartWithin(distinction, left), left, dict) : left?.[0];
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
