// How the definitions of a document use each other, as far as a discriminator cares. Found in one walk, by name.
import { remembered } from "../model/memo";
import { type Dict, isDict } from "../samples/values";
import type { Documents } from "./documents";

/** The key that holds the tag, and the values that it gives to each definition by name. */
export interface Discriminator {
  key: string;
  mapping: Map<string, { reference: string; values: string[] }>;
  /** The definitions that it chooses between, where it stands beside a `oneOf`. */
  listed: string[];
}

export interface Lineage {
  /** The definitions that name each one in their `allOf`. */
  subclasses: Map<string, string[]>;
  /** The discriminators of the unions that list each one. */
  listings: Map<string, Discriminator[]>;
  /** Those that are also referred to in any other way. */
  usedAlone: Set<string>;
}

const discriminators = new WeakMap<Dict, Discriminator>();

export function discriminatorIn(schema: unknown): Discriminator | undefined {
  if (!isDict(schema)) return undefined;
  const { discriminator } = schema;
  // Swagger 2 has only the key.
  const { propertyName: key, mapping } = isDict(discriminator)
    ? discriminator
    : ({ propertyName: discriminator } as Dict);
  if (typeof key !== "string") return undefined;
  const known = discriminators.get(schema);
  if (known) return known;
  const found: Discriminator = { key, mapping: new Map(), listed: branchesIn(schema).flatMap(referredName) };
  for (const [value, reference] of Object.entries(isDict(mapping) ? mapping : {})) {
    if (typeof reference !== "string") continue;
    remembered(found.mapping, nameIn(reference), () => ({ reference, values: [] })).values.push(value);
  }
  discriminators.set(schema, found);
  return found;
}

export function lineageIn(documents: Documents): Lineage {
  const lineage: Lineage = { subclasses: new Map(), listings: new Map(), usedAlone: new Set() };
  const explained = new Set<unknown>();
  for (const [name, { value }] of documents.definitions()) {
    for (const part of isDict(value) ? listIn(value, "allOf") : []) {
      explained.add(part);
      for (const base of referredName(part)) remembered(lineage.subclasses, base, () => []).push(name);
    }
  }
  for (const pending = [documents.root.value]; pending.length > 0;) {
    const value = pending.pop();
    if (typeof value !== "object" || value === null) continue;
    const discriminator = discriminatorIn(value);
    if (discriminator) {
      for (const branch of branchesIn(value as Dict)) explained.add(branch);
      for (const name of discriminator.listed) remembered(lineage.listings, name, () => []).push(discriminator);
    }
    if (!explained.has(value)) for (const name of referredName(value)) lineage.usedAlone.add(name);
    for (const inner of Object.values(value)) pending.push(inner);
  }
  return lineage;
}

/** The name of what a schema refers to, if it is a reference. */
export function referredName(schema: unknown): string[] {
  const reference = isDict(schema) ? schema["$ref"] : undefined;
  return typeof reference === "string" ? [nameIn(reference)] : [];
}

/** `Cat`, `#/components/schemas/Cat` and `pets/Cat.yaml` all name Cat. */
function nameIn(reference: string): string {
  const last = reference.replace(/\.(?:json|ya?ml)#?$/, "").replace(/.*[/#]/s, "");
  return last.replaceAll("~1", "/").replaceAll("~0", "~");
}

function branchesIn(schema: Dict): unknown[] {
  return [...listIn(schema, "oneOf"), ...listIn(schema, "anyOf")];
}

function listIn(schema: Dict, keyword: string): unknown[] {
  const list = schema[keyword];
  return Array.isArray(list) ? list : [];
}
