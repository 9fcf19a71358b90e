// A union of classes that a file declares, as a type, whether or not a class holds it.
import type { GrowthSite } from "../../languages/language";
import { keepOverlaps } from "../../methods/choices";
import type { ClassModel } from "../../model/classes";
import type { NamedType } from "../../model/named-type";
import type { Alias } from "../../model/types";
import { openVariantOf, tellApart, unionOf } from "../../model/unions";
import { describe, hasGeneratedMethods } from "../plan/existing";
import { newHolder, refer } from "../plan/holding";
import type { Planner } from "../plan/planner";

export interface DeclaredUnion {
  named: NamedType;
  alias: Alias;
  variants: ClassModel[];
}

export function unionsIn(site: GrowthSite, file: string): NamedType[] {
  return site.namedTypes().filter(({ declared, classes }) => declared.file === file && classes.length > 1);
}

/** Gives undefined unless all its classes have generated methods. */
export function describeUnion(planner: Planner, site: GrowthSite, named: NamedType): DeclaredUnion | undefined {
  const { code } = planner;
  const variants = named.classes.flatMap((id) => (hasGeneratedMethods(code, id) && describe(planner, id)?.model) || []);
  if (variants.length < named.classes.length) return undefined;
  const members = named.classes.map((id) =>
    refer(planner, { ...newHolder(id), isTrial: true }, id, () => ({
      name: site.nameOf(id, false) ?? code.headOf(id).name,
      arguments: [],
    })),
  );
  const type = unionOf(members);
  keepOverlaps(site.readOfUnion(named.name), type);
  if (!tellApart(members)) for (const member of members) if (member.kind === "class") member.target.overlaps = true;
  return { named, variants, alias: { name: named.name, type, conversion: "companion" } };
}

/** The variant that shows best how new ones are to be made. One that has only its tag shows nothing. */
export function typicalOf({ alias, variants }: DeclaredUnion): ClassModel | undefined {
  const open = openVariantOf(alias.type);
  return (
    variants.find(({ id, checks }) => checks === "tolerant" && open?.kind === "class" && open.target.id === id) ??
    variants.toSorted((a, b) => b.fields.length - a.fields.length)[0]
  );
}
