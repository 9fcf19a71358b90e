// One declaration for each definition, and one for equal inline schemas.
//
// author: { title: Guest, … }              author: Guest;
// editor: { title: Guest, … }     ──▶      editor: Guest;
import type { ClassModel } from "../model/classes";
import { remembered } from "../model/memo";
import { type Declaration, declarationsIn } from "../model/order";
import { type Type, typesWithin } from "../model/types";
import { classNameFor } from "../samples/names/class-names";
import { grouped, numberAlike, type Outline } from "./alike";

/** What the schema of a declaration is called. */
export interface Origin {
  definition?: string | undefined;
  title?: string | undefined;
  /** The name that it must have, as the root. */
  given?: string | undefined;
}

export type Origins = Map<Declaration, Origin>;

/** A name comes later, a comment changes no value, and a field is a tag only because some union holds its class. */
const NO_DIFFERENCE = new Set(["doc", "deprecated", "role"]);

/** Points `tops` and all that they hold at one of each set of equal declarations, and gives those that are left. */
export function shareDeclarations(origins: Origins, tops: Type[], sharesInline: boolean): Origins {
  const all = [...origins.keys()];
  const originOf = (declaration: Declaration): Origin => origins.get(declaration) ?? {};
  const replaced = new Map<Declaration, Declaration>();
  const finalOf = (declaration: Declaration): Declaration => {
    const next = replaced.get(declaration);
    return next ? finalOf(next) : declaration;
  };
  const replace = (kept: Declaration, copy: Declaration): void => {
    replaced.set(copy, kept);
    if ("fields" in kept && "fields" in copy) keepCommonTag(kept, copy);
  };

  const outlines = new Map<Declaration, Outline<Declaration>>();
  const outlineOf = (declaration: Declaration): Outline<Declaration> =>
    remembered(outlines, declaration, () => outline(declaration, origins));
  const shapes = numberAlike(all, outlineOf);
  const rank = ({ given, definition }: Origin): number => (given !== undefined ? 0 : definition !== undefined ? 1 : 2);
  const shareable = all.filter((declaration) => "fields" in declaration || declaration.conversion === "companion");
  for (const equal of grouped(shareable, (declaration) => shapes.get(declaration))) {
    const [definitions, titles] = [new Map<string, Declaration>(), new Map<string, Declaration>()];
    for (const declaration of equal.sort((a, b) => rank(originOf(a)) - rank(originOf(b)))) {
      const { definition, title } = originOf(declaration);
      const known = definition === undefined ? titles.get(plain(title)) : definitions.get(definition);
      if (known) replace(known, declaration);
      if (known || definition === undefined) continue;
      definitions.set(definition, declaration);
      titles.set(plain(definition), declaration);
      if (title !== undefined && !titles.has(plain(title))) titles.set(plain(title), declaration);
    }
  }

  // A second pass, since inline schemas that hold different definitions differ, even where those are equal.
  const left = sharesInline ? all.filter((declaration) => !replaced.has(declaration)) : [];
  const indexes = new Map(left.map((declaration, index) => [declaration, index]));
  const inline = numberAlike(left, (declaration) => {
    const origin = originOf(declaration);
    const label = rank(origin) < 2 ? indexes.get(declaration) : `:${plain(origin.title)}`;
    return { shape: `${shapes.get(declaration)} ${label}`, holds: outlineOf(declaration).holds.map(finalOf) };
  });
  for (const [kept, ...copies] of grouped(left, (declaration) => inline.get(declaration))) {
    if (!kept || copies.length === 0) continue;
    keepCommonDocs(kept, copies);
    for (const copy of copies) replace(kept, copy);
  }

  const types = [...tops, ...all.filter((declaration) => !replaced.has(declaration)).flatMap(typesOf)];
  const parts = types.flatMap(typesWithin);
  for (const type of parts) if ("target" in type) type.target = finalOf(type.target as Declaration);
  for (const alias of all) {
    const only = "conversion" in alias && !replaced.has(alias) ? dropRepeatedVariants(alias) : undefined;
    if (!only) continue;
    replaced.set(alias, only);
    for (const field of "fields" in only ? only.fields : []) field.role = "argument";
    if (rank(originOf(alias)) < rank(originOf(only)) && originOf(only).definition === undefined) {
      origins.set(only, originOf(alias));
    }
  }
  for (const type of parts) {
    const only = type.kind === "alias" && replaced.get(type.target);
    if (only) Object.assign(type, { kind: "class", target: only, arguments: [] });
  }
  const reached = reachedFrom(tops.flatMap(declarationsIn));
  return new Map([...origins].filter(([declaration]) => reached.has(declaration)));
}

export function typesOf(declaration: Declaration): Type[] {
  if ("conversion" in declaration) return [declaration.type];
  const { fields, otherValues } = declaration;
  return [...fields.map(({ type }) => type), ...(otherValues ? [otherValues] : [])];
}

/** `starts` and what they hold, nearest first. What is inside a declaration that `isEnd` does not count. */
export function reachedFrom(starts: Declaration[], isEnd?: (declaration: Declaration) => boolean): Set<Declaration> {
  const reached = new Set(starts);
  for (const declaration of reached) {
    for (const held of isEnd?.(declaration) ? [] : typesOf(declaration).flatMap(declarationsIn)) reached.add(held);
  }
  return reached;
}

function outline(declaration: Declaration, all: ReadonlyMap<unknown, Origin>): Outline<Declaration> {
  const holds: Declaration[] = [];
  const fields = "fields" in declaration ? declaration.fields.toSorted((a, b) => (a.key < b.key ? -1 : 1)) : undefined;
  const shape = JSON.stringify({ ...declaration, fields }, (name, value: unknown) => {
    if (!all.has(value)) return NO_DIFFERENCE.has(name) ? undefined : value;
    holds.push(value as Declaration);
    return undefined;
  });
  return { shape, holds };
}

function plain(name: string | undefined): string {
  return name === undefined ? "" : classNameFor(name, false);
}

/** A class can take its tag for granted only if some union has checked it, wherever the class stands. */
function keepCommonTag(kept: ClassModel, copy: ClassModel): void {
  const tag = kept.fields.find(({ role }) => role === "tag");
  if (tag && !copy.fields.some(({ key, role }) => key === tag.key && role === "tag")) tag.role = "argument";
}

/** What one copy says of its own place may be wrong for the others, so a comment stays only if most of them agree. */
function keepCommonDocs(kept: Declaration, copies: Declaration[]): void {
  const all = [kept, ...copies];
  const fields = all.flatMap((declaration) => ("fields" in declaration ? declaration.fields : []));
  const sets: { name: string; doc?: string | undefined; deprecated?: unknown }[][] = [
    all,
    ...grouped(fields, ({ key }) => key),
  ];
  for (const same of sets) {
    const [first] = same;
    if (!first) continue;
    const docs = same.flatMap(({ doc }) => doc ?? []);
    first.doc = grouped(docs, (doc) => doc).find(({ length }) => length * 2 > docs.length)?.[0];
    if (!same.every(({ deprecated }) => deprecated)) delete first.deprecated;
  }
}

/** Gives the one class that is left of a union, if there is no other. */
function dropRepeatedVariants({ type }: { type: Type }): Declaration | undefined {
  if (type.kind !== "union") return undefined;
  const sets = grouped(type.members, (member) => ("target" in member ? member.target : member));
  type.members = sets.flatMap((same) => same.slice(0, 1));
  const [only, second] = type.members;
  return only?.kind === "class" && !second ? (only.target as Declaration) : undefined;
}
