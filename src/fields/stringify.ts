// Whether a toJSON that calls toDict would change what JSON.stringify makes of an object.
import { conversionOf, conversionsWithin, isPlain } from "../methods/conversions";
import type { Field } from "../model/classes";
import type { Settings } from "../model/options";
import type { Draft } from "./draft";
import type { FieldFacts } from "./facts";

/** These call a method of the value or pick its members, so they need more than the parsed JSON that it may be. */
const NEED_INSTANCE = new Set([
  "date",
  "instant",
  "day",
  "url",
  "class",
  "companion",
  "converter",
  "converted",
  "object",
  "bytes",
  "buffer",
  "wrapped",
]);

/** Other keys, or a tag, are only of use where the JSON is meant to change. */
export function asksForToJSON({ subject }: Draft, { keyCase }: Settings): boolean {
  return (
    keyCase !== "preserve" ||
    subject.hasIdentity ||
    subject.fields.some(({ tag, key, converter }) => (tag ?? key ?? converter) !== undefined)
  );
}

/** What JSON.stringify could do with a toJSON that it does not do now, as the end of "it could …". */
export function harmOfToJSON(draft: Draft): string | undefined {
  const { subject, fields } = draft;
  const throwsAlready = [...fields.values()].some(({ type, optional }) => type.kind === "bigint" && !optional);
  const [harm] = subject.fields.flatMap((facts) => harmTo(facts, fields.get(facts), throwsAlready) ?? []);
  const isOpen =
    subject.parameters.length === 0 ||
    subject.hasIndexSignature ||
    subject.unfollowed.length > 0 ||
    subject.fields.some(({ value }) => value?.kind === "held" && value.merged);
  return harm ?? (isOpen ? "lose keys that the class does not declare" : undefined);
}

function harmTo(
  { name, isPrivateName, value }: FieldFacts,
  field: Field | undefined,
  throwsAlready: boolean,
): string | undefined {
  if (!field) return isPrivateName ? undefined : `lose the key "${name}"`;
  if (isPrivateName || field.cell) return `show ${name}`;
  if (field.key !== name) return `rename the key "${name}"`;
  const conversion = conversionOf(field.type);
  const mayThrow =
    conversionsWithin(conversion).some(({ kind }) => NEED_INSTANCE.has(kind)) ||
    (!value && !field.optional && !isPlain(conversion));
  return mayThrow && !throwsAlready ? `throw where ${name} holds plain parsed JSON` : undefined;
}
