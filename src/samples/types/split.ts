// Parts a shared class where no name is true of all its keys. The copies keep what the shapes told of each other.
import { stemIn } from "../../model/class-pattern";
import { remembered } from "../../model/memo";
import { type Type, typesWithin } from "../../model/types";
import { wordsOf } from "../../model/words";
import { MAX_CLASSES } from "../limits";
import { wordsFor } from "../names/class-names";
import { type Describe, groupsOf } from "../names/groups";
import type { Phrase } from "../names/phrases";
import type { Declaration, Inference, Place } from "./infer";

type Reference = Extract<Type, { kind: "class" | "alias" }>;

/** Leaves each declaration in `places` with all its uses, and with the noun that is true of them. */
export function splitByNames({ places, references, replaced, settings }: Inference): void {
  // A class that had seen only null takes over what the one that it replaced held there.
  for (const place of references.values()) place.parent &&= replaced.get(place.parent) ?? place.parent;
  const tops = [...references].filter(([, { parent }]) => !parent || !places.has(parent)).map(([type]) => type);
  const { uses, holdersFirst, recursive } = walk(tops, references);
  const referenceAt = new Map([...references].map(([type, place]) => [place, type]));
  /** The declarations that each noun would suit. */
  const wanting = new Map<string, Set<Declaration>>();
  for (const [declaration, all] of uses) {
    for (const place of all) remembered(wanting, wordsFor(place).join(), () => new Set()).add(declaration);
  }

  const nouns = new Map<Declaration, Phrase>();
  const describe: Describe = (holder) => {
    const [place] = uses.get(holder) ?? [];
    const isRoot = place !== undefined && !place.parent;
    const name = place ? (place.name ?? (isRoot ? settings.rootName : undefined)) : holder.name;
    const noun = name === undefined ? (nouns.get(holder) ?? []) : wordsOf(stemIn(settings.classPattern, name));
    return { noun, isRoot, union: place?.tag && place.parent };
  };

  /** A union has variants of its own. What a class holds stays shared, for as long as its own keys allow. */
  const copyOf = (original: Declaration, at: Place[]): Declaration => {
    const copy = { ...original };
    uses.set(copy, at);
    const copyType = (type: Type): Type => {
      const place = references.get(type);
      if (!place || !("target" in type)) return withChildren(type, copyType);
      const [reference, inner] = [{ ...type }, { ...place, parent: copy }];
      references.set(reference, inner);
      referenceAt.set(inner, reference);
      if ("conversion" in copy) retarget(reference, copyOf(targetOf(type), [inner]));
      else uses.get(targetOf(type))?.push(inner);
      return reference;
    };
    if ("fields" in copy) copy.fields = copy.fields.map((field) => ({ ...field, type: copyType(field.type) }));
    else copy.type = copyType(copy.type);
    return copy;
  };

  for (const declaration of holdersFirst) {
    const all = uses.get(declaration) ?? [];
    if (all.some(({ tag, name, parent }) => tag ?? name ?? !parent)) continue;
    const groups = groupsOf(declaration, all, describe);
    const staysWhole = recursive.has(declaration) || uses.size + groups.length > MAX_CLASSES;
    for (const [index, group] of groups.slice(0, staysWhole ? 1 : undefined).entries()) {
      const own = index === 0 ? declaration : copyOf(declaration, group.places);
      for (const place of index === 0 ? [] : group.places) retarget(referenceAt.get(place), own);
      const isFree = (noun: Phrase): boolean => wanting.get(noun.join())?.has(declaration) ?? true;
      const noun = group.nouns.find(isFree) ?? group.nouns.at(-1) ?? [];
      nouns.set(own, noun);
      remembered(wanting, noun.join(), () => new Set()).add(declaration);
    }
  }

  places.clear();
  for (const [declaration, all] of walk(tops, references).uses) {
    places.set(
      declaration,
      all.map((place) => ({ ...place, noun: nouns.get(declaration) })),
    );
  }
}

/** The uses of each declaration, outer ones first. The way back into a recursive class is no use of it. */
function walk(
  tops: Type[],
  references: ReadonlyMap<Type, Place>,
): { uses: Map<Declaration, Place[]>; holdersFirst: Declaration[]; recursive: Set<Declaration> } {
  const uses = new Map<Declaration, Place[]>();
  const [finished, recursive] = [new Set<Declaration>(), new Set<Declaration>()];
  const seen = new Set<Type>();
  const visit = (type: Type): void => {
    const place = references.get(type);
    if (!place || !("target" in type)) return;
    const target = targetOf(type);
    const known = uses.get(target);
    if (known && !finished.has(target)) recursive.add(target);
    // The variants of a union have the fields of their envelope in common.
    else if (known && !seen.has(type)) known.push(place);
    seen.add(type);
    if (known) return;
    uses.set(target, [place]);
    for (const held of typesHeldBy(target)) visit(held);
    finished.add(target);
  };
  tops.forEach(visit);
  return { uses, holdersFirst: [...finished].reverse(), recursive };
}

function typesHeldBy(declaration: Declaration): Type[] {
  return ("fields" in declaration ? declaration.fields : [declaration]).flatMap(({ type }) => typesWithin(type));
}

function targetOf({ target }: Reference): Declaration {
  return target as Declaration;
}

function retarget(reference: Type | undefined, target: Declaration): void {
  if (reference?.kind === "class" && "fields" in target) reference.target = target;
  if (reference?.kind === "alias" && "conversion" in target) reference.target = target;
}

/** For the kinds of types that samples give. */
function withChildren(type: Type, map: (child: Type) => Type): Type {
  switch (type.kind) {
    case "list":
      return { ...type, item: map(type.item) };
    case "record":
      return { ...type, value: map(type.value) };
    case "tuple":
      return { ...type, items: type.items.map(map) };
    case "union":
      return { ...type, members: type.members.map(map) };
    default:
      return type;
  }
}
