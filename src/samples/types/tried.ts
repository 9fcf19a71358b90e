// What a union needs of its classes, whatever the checks are: tags that stay as they are, and checks where it tries them.
import type { ClassModel } from "../../model/classes";
import { type Declaration, declarationsIn } from "../../model/order";
import { type Alias, alternativesOf, type Member, type Type } from "../../model/types";
import { byJsonKind, type Distinction, tellApart, tellApartWithin } from "../../model/unions";

/** The fields that choose among the alternatives of these unions. */
export function tagsOf(unions: readonly Alias[]): Set<Member> {
  const tags = unions.flatMap((union) => {
    const distinction = distinctionOf(union);
    if (distinction?.by !== "tag") return [];
    const fields = objectsOf(union).flatMap((type) => (type.kind === "class" ? type.target.fields : []));
    return fields.filter(({ key }) => key === distinction.key);
  });
  return new Set(tags);
}

/** The classes that are tried, and all that they hold. Only a check shows that a dict does not fit one. */
export function classesTriedBy(unions: readonly Alias[]): ClassModel[] {
  const found = new Set<Declaration>(unions.flatMap((union) => triedBy(distinctionOf(union))).flatMap(declarationsIn));
  for (const declaration of found) {
    const types = "conversion" in declaration ? [declaration.type] : declaration.fields.map(({ type }) => type);
    for (const held of types.flatMap(declarationsIn)) found.add(held);
  }
  return [...found].filter((declaration) => "fields" in declaration);
}

function triedBy(distinction: Distinction | undefined): Type[] {
  if (distinction?.by === "trial") return distinction.cases.map(({ type }) => type);
  if (distinction?.by !== "tag") return [];
  const groups = [...distinction.cases.map(({ type }) => alternativesOf(type)), distinction.untagged ?? []];
  return groups.flatMap((types) => (types.length > 1 ? triedBy(tellApartWithin(distinction, types)) : []));
}

function distinctionOf(union: Alias): Distinction | undefined {
  const objects = union.overlaps ? objectsOf(union) : [];
  return objects.length > 1 ? tellApart(objects, true) : undefined;
}

function objectsOf({ type }: Alias): Type[] {
  return byJsonKind(type).get("object") ?? [];
}
