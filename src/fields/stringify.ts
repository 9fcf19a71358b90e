// Whether a toJSON that calls toDict would change what JSON.stringify makes of an object.
import { conversionOf, conversionsWithin, isPlain } from "../methods/conversions";
import type { Field } from "../model/classes";
import { isEncoding } from "../model/encodings";
import type { Settings } from "../model/options";
import { typesWithin } from "../model/types";
import type { Draft } from "./draft";
import type { FieldFacts } from "./facts";

/** These call a method of the value or pick its members, so they need more than the parsed JSON that it may be. */
const NEED_INSTANCE = new Set([
  "date",
  "instant",
  "day",
  "seconds",
  "milliseconds",
  "url",
  "class",
  "companion",
  "converter",
  "converted",
  "object",
  "enumRecord",
  "bytes",
  "buffer",
  "wrapped",
]);

/** JSON.stringify writes these in another form than toDict, or not at all. */
const NO_OWN_JSON = new Set(["set", "map", "pairs", "bigint", "bytes", "buffer", "anyNumber", "converted"]);

/** Other keys, or a tag, are only of use where the JSON is meant to change. */
export function asksForToJSON({ subject }: Draft, { keyCase }: Settings): boolean {
  return (
    keyCase !== "preserve" ||
    subject.hasIdentity ||
    subject.fields.some(({ tag, key, converter }) => (tag ?? key ?? converter) !== undefined)
  );
}

/** Whether a toJSON could lose, rename or show a key that JSON.stringify writes today, or make it throw. */
export function wouldChangeStringify({ subject, fields }: Draft): boolean {
  const throwsAlready = [...fields.values()].some(({ type, optional }) => type.kind === "bigint" && !optional);
  const changes = (facts: FieldFacts): boolean => {
    const field = fields.get(facts);
    if (!field) return !facts.isPrivateName;
    return isElsewhere(facts, field) || (!throwsAlready && mayThrow(facts, field));
  };
  const mayHaveMoreKeys =
    subject.parameters.length === 0 ||
    subject.hasIndexSignature ||
    subject.unfollowed.length > 0 ||
    subject.fields.some(({ value }) => value?.kind === "held" && value.merged);
  return mayHaveMoreKeys || subject.fields.some(changes);
}

/** The fields that JSON.stringify, with no toJSON to call, does not write as fromDict reads them. */
export function missedByStringify({ fields }: Draft): string[] {
  const isMissed = ([facts, field]: [FieldFacts, Field]): boolean =>
    isElsewhere(facts, field) ||
    // A conversion does not show what is behind the local functions of a shared type.
    typesWithin(field.type)
      .map(conversionOf)
      .flatMap(conversionsWithin)
      .some(
        (part) => NO_OWN_JSON.has(part.kind) || isEncoding(part.kind) || ("row" in part && part.item.kind === "list"),
      );
  return [...fields].filter(isMissed).map(([{ name }]) => name);
}

function isElsewhere({ name, isPrivateName }: FieldFacts, { key, cell }: Field): boolean {
  return isPrivateName || cell !== undefined || key !== name;
}

/** A field may hold the plain JSON that it was parsed from, or nothing yet. */
function mayThrow({ value }: FieldFacts, { type, optional }: Field): boolean {
  const conversion = conversionOf(type);
  return (
    conversionsWithin(conversion).some(({ kind }) => NEED_INSTANCE.has(kind)) ||
    (!value && !optional && !isPlain(conversion))
  );
}
