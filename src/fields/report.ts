// The facts about a class in words, as plain data.
import { listed } from "../model/errors";
import type { ClassReport, FieldReport } from "../model/report";
import type { ClassFacts, FieldFacts, LostParameter } from "./facts";
import { isPassedConstant } from "./kinds";
import { isWithin, type Slot, slotsOf } from "./values";

export function reportOn(subject: ClassFacts): ClassReport {
  const fields = wholeFields(subject).map((field): FieldReport => ({
    name: field.path?.[0] ?? field.name,
    kind: field.kind,
    ...(field.kind === "stored" && field.value?.kind === "held" && { parameter: field.value.slot.name }),
    reason: reasonFor(field, subject),
    ...(field.inheritedFrom !== undefined && { inheritedFrom: field.inheritedFrom }),
    changedBy: field.changedBy,
    ...(field.tag && { tag: field.tag }),
    location: field.location,
  }));
  const note = subject.ownMethods
    ? `${subject.name} has methods of its own for dicts: ${subject.ownMethods}.`
    : noteOn(subject);
  return {
    className: subject.name,
    fields,
    lostParameters: subject.lost.map(({ name }) => name),
    ...(note !== undefined && { note }),
  };
}

/** A field whose properties count one by one is reported by the first that is stored. */
function wholeFields({ fields }: ClassFacts): FieldFacts[] {
  return fields.filter(
    (field) =>
      !field.path || field === fields.find(({ path, kind }) => path?.[0] === field.path?.[0] && kind === "stored"),
  );
}

/** What is said once of a class with no constructor parameters, in place of calling each field transient. */
export function noteOn({ name, words, parameters, fields }: ClassFacts): string | undefined {
  const isFilled =
    parameters.length === 0 && fields.some(({ kind, tag, inTable }) => kind === "transient" && !tag && !inTable);
  return isFilled
    ? `${name} has no constructor parameters: it is filled by assignment, so ${words.fromDict} assigns its fields.`
    : undefined;
}

export function reasonFor(field: FieldFacts, subject: ClassFacts): string {
  const base = field.inheritedFrom;
  const loses = (field.kind === "transient" || field.kind === "derived") && field.changedBy.length > 0;
  return [
    origin(field, subject),
    ...(loses ? [`Changed later by ${listed(field.changedBy)}.`] : []),
    ...(field.tag === "persist" ? ["Kept by its @persist tag."] : []),
    ...(field.tag === "backReference" ? ["Left out by its @backReference tag, and set by its holder."] : []),
    ...(base === undefined ? [] : [`Inherited from ${base}.`]),
  ].join(" ");
}

function origin(field: FieldFacts, { unfollowed, words }: ClassFacts): string {
  const { kind, value, tag, path, isFromOpaqueBase } = field;
  if (tag === "transient") return "Left out by its @transient tag.";
  if (value?.kind === "held") {
    return `Holds ${value.copied ? "a copy of " : ""}the parameter "${value.slot.name}"${value.tidiedWith ? ", tidied" : ""}${path ? " inside an object" : ""}${value.defaulted ? ", or a default" : ""}.`;
  }
  if (field.inTable === "column") return "A column of its table.";
  if (field.inTable === "relation") return "A relation, which loads other rows as it is read.";
  if (kind === "constant") return `Always ${value?.literal === "null" ? words.null : (value?.literal ?? "")}.`;
  if (isPassedConstant(field)) {
    return `The constructor always passes ${value?.passed ?? ""} for it, so nothing is lost.`;
  }
  if (kind === "derived" && slotsOf(value).length === 0) return "Computed from other fields.";
  if (value && kind === "derived") {
    const varying = value.varying ? `, and from ${value.varying}, which varies` : "";
    return `${value.conditional ? "Set under a condition on" : "Computed from"} ${quoted(value.from)}${varying}.`;
  }
  const obstacle = unfollowed.find(({ isBase }) => !isBase || isFromOpaqueBase);
  return obstacle
    ? `No parameter is seen to set it, but ${obstacle.what} could not be followed.`
    : "No constructor parameter sets it.";
}

function quoted(slots: Slot[]): string {
  return listed([...new Set(slots.map(({ name }) => `"${name}"`))]);
}

/** "no field keeps the constructor parameter …", or as much of that as is certain. */
export function lossOf(
  { name, parameter }: Pick<LostParameter, "name"> & Partial<LostParameter>,
  { unfollowed }: ClassFacts,
): string {
  const obstacle = unfollowed.find(({ slots }) => slots.some((slot) => parameter && isWithin(slot, parameter.slot)));
  if (!obstacle) return `no field keeps the constructor parameter "${name}"`;
  return `no field is seen to keep the constructor parameter "${name}", as ${obstacle.what} could not be followed`;
}
