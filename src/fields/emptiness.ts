// Methods whose dict is empty would seem to work, and save nothing.
import type { Field } from "../model/classes";
import { listed } from "../model/errors";
import { LostParameter } from "./arguments";
import { type Draft, excluderOf } from "./draft";
import type { FieldFacts } from "./facts";
import { refusalOfEmpty } from "./no-json-form";
import { lostToFormat } from "./own-format";
import { Refusal } from "./refusals";

/** A class with no data is still worth its methods where the class itself is the data: in a family, or in a field. */
export function checkNotEmpty(draft: Draft, isAskedFor: boolean, isBase: () => boolean): void {
  const { subject, present, fields, dropped } = draft;
  const holdsData = ([{ seenToHold, tag }, { type }]: [FieldFacts, Field]): boolean =>
    seenToHold !== "a function" || tag !== undefined || type.kind !== "unknown";
  if ([...fields].some(holdsData) || present.origin !== "none" || subject.isAbstract) return;
  const refusal = (cause: string, advice: string, field?: string): Refusal =>
    new Refusal(subject, `its dict would be empty, as ${cause}`, advice, field);
  const undeclared = refusal(
    "it declares no field for what it holds",
    "Declare its fields, or keep the contents in one field.",
  );
  if (subject.unfollowed.some(({ slots }) => slots.length > 0) && dropped.size === 0) throw undeclared;
  if ((dropped.size === 0 || !isAskedFor) && (subject.ancestry.length > 1 || isBase())) return;

  const unset = subject.fields.filter((facts) => isOnlyUnasked(draft, facts)).map(({ name }) => name);
  if (unset.length > 0) {
    const problem = `its dict would be empty, as no constructor parameter sets ${listed(unset, "or")}`;
    throw new LostParameter(draft, problem, "Tag what to keep @persist", unset[0]);
  }
  if (draft.firstDropped) throw refusalOfEmpty(subject, draft.firstDropped.field, draft.firstDropped.cause);
  const names = [...dropped, ...fields.keys()].map(({ name }) => name);
  if (names.length > 0) {
    throw refusal(`${listed(names)} cannot be saved`, "Keep its data in fields that JSON can hold.", names[0]);
  }
  if (subject.fields.some(({ tag }) => tag !== undefined)) return;
  const unwritten = lostToFormat(draft);
  if (isAskedFor && draft.format && unwritten.length > 0) {
    const cause = `${draft.format.method} does not plainly write ${listed(unwritten, "or")}`;
    throw refusal(cause, "Tag what to keep @persist.", unwritten[0]);
  }
  if (subject.hasIndexSignature || subject.mayHoldMore) throw undeclared;
  const hidden = subject.fields.find(({ excludedBy }) => excludedBy);
  if (isAskedFor && hidden) {
    throw refusal(`${hidden.excludedBy ?? ""} hides ${hidden.name}`, "Tag what to keep @persist.", hidden.name);
  }
  if (isAskedFor) throw refusal("it has no field to save", "Declare its fields first.");
}

/** Whether a field would be written if all fields were. */
function isOnlyUnasked(draft: Draft, facts: FieldFacts): boolean {
  const isLeftOut = !draft.fields.has(facts) && !draft.dropped.has(facts) && !excluderOf(draft, facts);
  return isLeftOut && facts.kind === "transient" && draft.types.peek(facts, "assigned") !== undefined;
}
