// The fields that a round trip loses although no method is out of date.
import type { FieldFix, Finding } from "../methods/findings";
import type { Present } from "../methods/present";
import type { Span } from "../model/text-edit";
import { capitalised } from "../model/words";
import type { Draft } from "./draft";
import type { ClassFacts, FieldFacts } from "./facts";
import { isPassedConstant } from "./kinds";
import { isPassedOver } from "./late-fields";
import { lossOf, noteOn, reasonFor } from "./report";
import { isLeftOutByTag } from "./tags";

function transientFinding(subject: ClassFacts, field: FieldFacts, fixes: FieldFix[], note = ""): Finding {
  const message = `${subject.name}.${field.name} is ${field.kind}. ${reasonFor(field, subject)}${note}`;
  return { kind: "transient", message, span: field.mark, className: subject.name, field: field.name, fixes };
}

function lostFindings(subject: ClassFacts): Finding[] {
  return subject.lost.map((lost) => {
    const message = `${capitalised(lossOf(lost, subject))}.`;
    return { kind: "lost", message, span: lost.parameter.mark, className: subject.name, fixes: [] };
  });
}

/** The untagged transient fields and the lost parameters of a class. `mark` is on its name. */
export function fieldFindings(subject: ClassFacts, mark: Span, fixesFor: (field: FieldFacts) => FieldFix[]): Finding[] {
  const transient = subject.fields
    .filter((field) => field.kind === "transient" && !field.tag && !isPassedConstant(field))
    .map((field) => transientFinding(subject, field, fixesFor(field)));
  const message = noteOn(subject);
  if (message === undefined) return [...transient, ...lostFindings(subject)];
  const note: Finding = { kind: "transient", message, span: mark, className: subject.name, fixes: [] };
  return [...transient.map((finding) => ({ ...finding, isQuiet: true })), note];
}

/**
 * The transient and derived fields that hold state, that carry no tag, and that are not among the `written`. With a
 * generated toJSON, each public one counts, as JSON.stringify would have shown it.
 */
export function stateFindings(
  subject: ClassFacts,
  written: ReadonlySet<string>,
  isPlainData: boolean,
  fixesFor: (field: FieldFacts) => FieldFix[],
  hasToJSON = false,
): Finding[] {
  const note = hasToJSON ? " JSON.stringify leaves it out too, since toJSON calls toDict." : "";
  return subject.fields
    .filter(
      (field) =>
        !field.tag &&
        !field.excludedBy &&
        !field.path &&
        !written.has(field.name) &&
        isState(field, isPlainData || hasToJSON),
    )
    .map((field) => transientFinding(subject, field, fixesFor(field), field.isPrivateName ? "" : note));
}

/** A method changes it, or it is there to be set from outside: it has no first value, or its class is plain data. */
function isState(field: FieldFacts, isPlainData: boolean): boolean {
  const { kind, changedBy, value, visibility, readonly, isFromOpaqueBase } = field;
  if (kind !== "transient" || isPassedConstant(field)) return kind === "derived" && changedBy.length > 0;
  return changedBy.length > 0 || (!isFromOpaqueBase && (!value || isPlainData) && !readonly && visibility === "public");
}

/** The fields that the methods left out when their types had no JSON form. Those that hold state get a note anyway. */
export function gapFindings({ subject, gaps }: Draft): Finding[] {
  return gaps
    .filter((field) => !isState(field, false))
    .map(({ name, mark }) => {
      const message = `${subject.name}.${name} has a JSON form, but ${subject.words.toDict} leaves it out.`;
      return {
        kind: "transient",
        message,
        span: mark,
        className: subject.name,
        field: name,
        fixes: ["persist", "transient"],
      };
    });
}

/** The fields that a class adds to a base whose generated methods, which are `present`, it only inherits. */
export function inheritedGaps(subject: ClassFacts, base: ClassFacts, present: Present): Finding[] {
  const writesAll = subject.parameters.length === 0;
  return subject.fields
    .filter(({ kind, tag }) => (tag ? tag === "persist" : kind === "stored" || (kind === "transient" && writesAll)))
    .filter((field) => !isPassedOver(base, present, field))
    .filter(({ name, excludedBy }) => !excludedBy && !base.fields.some((field) => field.name === name))
    .map(({ name, mark }) => {
      const message = `${subject.name}: the ${subject.words.toDict} that it inherits from ${base.name} leaves out the field "${name}".`;
      return {
        kind: "stale",
        message,
        span: mark,
        className: subject.name,
        field: name,
        fixes: [],
        update: "onRequest",
      };
    });
}

/** What can be told without a plan: the fields that are new, gone, or of a type that their entries do not compile with. */
export function unmatchedFields({ fields, members, parameters }: ClassFacts, { writes, reads }: Present): string[] {
  const isUnmatched = ({ name, kind, tag, excludedBy, holds, lateKind }: FieldFacts): boolean => {
    const write = writes.get(name);
    if (write) return isLeftOutByTag({ tag }) || !write.compiles() || reads.get(write.key)?.compiles() === false;
    const isExpected = kind === "stored" || (kind === "transient" && parameters.length === 0);
    return tag ? tag === "persist" : isExpected && !lateKind && !excludedBy && holds !== "function";
  };
  const gone = [...writes.keys()].filter((name) => !members.has(name) && !fields.some((field) => field.name === name));
  return [...fields.filter(isUnmatched).map(({ name }) => name), ...gone];
}
