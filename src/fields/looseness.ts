// A field can be null or unset although its type does not say so: without strictNullChecks, or as a column of a table.
import { keepOverlaps } from "../methods/choices";
import { type Conversion, conversionOf, conversionsWithin, outcomesOf, partsOf } from "../methods/conversions";
import { inlined } from "../methods/inlining";
import { isKeptInStep, type Present, type Read } from "../methods/present";
import type { Field } from "../model/classes";
import { alternativesOf, childrenOf, type Type, typesWithin } from "../model/types";
import { includesKind, unionOf, withoutKind } from "../model/unions";
import { allowObjectsForPairs, withNullItems } from "./containers";
import type { Draft } from "./draft";
import { showsEncoding, withEncodings } from "./encodings";
import type { FieldFacts } from "./facts";

export type Typed = Pick<Field, "type" | "optional" | "declared" | "forced">;

/** `declared` with the null and the absence that a field allows. Methods that are there keep what they allow of these. */
export function loosened(
  { subject, present, types, stated, bases = [] }: Pick<Draft, "subject" | "present" | "types" | "stated" | "bases">,
  facts: FieldFacts,
  given: Typed,
): Typed {
  const read = readOf(present, facts);
  // What a schema has just stated takes the place of what the present read shows.
  const exact = stated?.get(`${subject.name}.${facts.name}`);
  const shown = exact ? conversionOf(exact.type) : read?.core?.item;
  // A subclass has an inherited field in the form that its base has.
  const inherited =
    exact || facts.inheritedFrom === undefined ? [] : bases.map((base) => readOf(base, facts)?.core?.item);
  const encoded = { ...given, type: withEncodings(given.type, [...inherited, shown].find(showsEncoding)) };
  const declared = facts.mayBeInfinite ? withInfinity(present, facts, encoded) : encoded;
  keepTellingKeys(read, declared.type);
  keepOverlaps(shown, declared.type);
  if (shown) keepPrecision(shown, declared.type);
  allowObjectsForPairs(declared.type, read?.core?.item);
  if (exact ?? present.checks === "none") return declared;
  const allows = presentAllowance(present, facts);
  if (allows.anyInstant) {
    for (const type of typesWithin(declared.type)) if (type.kind === "date") type.anyInstant = true;
  }
  // Only null was ever taken for `owner = null`.
  if (declared.type.kind === "unknown") return allows.onlyNull ? { ...declared, type: { kind: "null" } } : declared;
  if (facts.kind === "constant" || (facts.value?.kind === "held" && facts.value.slot.isRest)) return declared;
  const addsNull = facts.mayBeNull === true && allows.null && !includesKind(declared.type, "null");
  const addsUnset = facts.mayBeUnset === true && allows.unset && !declared.optional;
  // An entry with no generated read does not show which items may be null.
  const keepsItems = subject.isStrict || (!read?.core && present.origin !== "none" && present.writes.has(facts.name));
  const items = keepsItems ? declared.type : withNullItems(declared.type, read?.core?.item);
  const inner = subject.isStrict || !allows.null || !allows.unset ? items : withLooseMembers(items);
  if (!addsNull && !addsUnset && inner === declared.type) return declared;
  return {
    type: addsNull ? unionOf([inner, { kind: "null" }]) : inner,
    optional: declared.optional || addsUnset,
    declared,
    forced: subject.isStrict && addsNull ? types.codeOf(facts) : undefined,
  };
}

function readOf({ origin, writes, reads, functions }: Present, { name }: FieldFacts): Read | undefined {
  const write = origin === "none" ? undefined : writes.get(name);
  const read = write ? reads.get(write.key) : [...reads.values()].find(({ receiver }) => receiver === name);
  return read?.core ? { ...read, core: { ...read.core, item: inlined(read.core.item, functions) } } : read;
}

/** An entry that writes plain numbers goes on doing so. */
function withInfinity(present: Present, facts: FieldFacts, declared: Typed): Typed {
  const type = withInfiniteNumbers(declared.type);
  const write = isKeptInStep(present, true) ? present.writes.get(facts.name) : undefined;
  const core = readOf(present, facts)?.core;
  const isTaken = core && conversionsWithin(core.item).some(({ kind }) => kind === "anyNumber");
  const isFree =
    !write || isTaken === true || write.isPrintOf({ item: conversionOf(type), optional: declared.optional });
  return isFree ? { ...declared, type } : declared;
}

/** Not those in a choice, where "Infinity" would be taken for text. */
function withInfiniteNumbers(type: Type): Type {
  switch (type.kind) {
    case "number":
      return { ...type, nonFinite: true };
    case "list":
      return { ...type, item: withInfiniteNumbers(type.item) };
    case "record":
      return { ...type, value: withInfiniteNumbers(type.value) };
    case "tuple":
      return { ...type, items: type.items.map(withInfiniteNumbers) };
    case "union":
      return withoutKind(type, "null").kind === "union"
        ? type
        : { ...type, members: type.members.map(withInfiniteNumbers) };
    default:
      return type;
  }
}

/** No declared type says that a Date takes any instant, and in JavaScript none that a number is an integer. */
function keepPrecision(shown: Conversion, type: Type): void {
  for (const member of alternativesOf(type)) {
    for (const outcome of outcomesOf(shown)) {
      if (member.kind === "number" && member.float === undefined && outcome.kind === "integer") member.integer = true;
      if (member.kind === "date" && outcome.kind === "instant") member.anyInstant = true;
      const parts = member.kind === outcome.kind && member.kind !== "class" ? partsOf(outcome) : [];
      childrenOf(member).forEach((child, index) => parts[index] && keepPrecision(parts[index], child));
    }
  }
}

function keepTellingKeys(read: Read | undefined, type: Type): void {
  const cases = (read?.core ? conversionsWithin(read.core.item) : [])
    .map((part) => ("untagged" in part ? part.untagged : undefined) ?? part)
    .flatMap((part) => (part.kind === "byKey" ? part.cases : []));
  for (const { when, item } of cases) {
    for (const inner of typesWithin(type)) {
      if (inner.kind === "class" && item.kind === "class" && inner.target.name === item.name) {
        inner.target.knownBy = String(when.value);
      }
    }
  }
}

function presentAllowance(
  present: Present,
  facts: FieldFacts,
): Record<"null" | "unset" | "onlyNull" | "anyInstant", boolean> {
  const write = present.origin === "none" || present.keepsToDict ? undefined : present.writes.get(facts.name);
  const read = readOf(present, facts);
  const kinds = read?.core ? conversionsWithin(read.core.item).map(({ kind }) => kind) : [];
  const [kind] = kinds;
  return {
    null: read ? kind === "nullable" : (write?.isConditional ?? true),
    unset: write?.isConditional ?? read?.core?.optional ?? true,
    anyInstant: kinds.includes("instant") || (present.checks === "tolerant" && !kinds.includes("date")),
    onlyNull: kind === "null" && read?.conversion !== undefined,
  };
}

/** The objects in a union stay as they are, since their required members tell them apart. */
function withLooseMembers(type: Type): Type {
  switch (type.kind) {
    case "list":
    case "set":
      return { ...type, item: withLooseMembers(type.item) };
    case "record":
    case "map":
      return { ...type, value: withLooseMembers(type.value) };
    case "object": {
      const members = type.members.map((member) => {
        const inner = withLooseMembers(member.type);
        const blank = includesKind(inner, "null") ? inner : unionOf([inner, { kind: "null" }]);
        return { ...member, type: blank, optional: true };
      });
      return { ...type, members };
    }
    default:
      return type;
  }
}
