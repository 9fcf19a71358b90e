// Methods whose dict is empty would seem to work, and save nothing.
import { listed } from "../model/errors";
import type { Draft } from "./draft";
import { refusalOfEmpty } from "./no-json-form";
import { Refusal } from "./refusals";

/** A class with no data is still worth its methods where the class itself is the data: in a family, or in a field. */
export function checkNotEmpty(draft: Draft, isAskedFor: boolean, isBase: () => boolean): void {
  const { subject, present, fields, dropped } = draft;
  if (fields.size > 0 || present.origin !== "none" || subject.isAbstract) return;
  const refusal = (cause: string, advice: string, field?: string): Refusal =>
    new Refusal(subject, `its dict would be empty, as ${cause}`, advice, field);
  const undeclared = refusal(
    "it declares no field for what it holds",
    "Declare its fields, or keep the contents in one field.",
  );
  if (subject.unfollowed.some(({ slots }) => slots.length > 0) && dropped.size === 0) throw undeclared;
  if (subject.ancestry.length > 1 || isBase()) return;

  if (draft.firstDropped) throw refusalOfEmpty(subject, draft.firstDropped.field, draft.firstDropped.cause);
  const names = [...dropped].map(({ name }) => name);
  if (names.length > 0)
    throw refusal(`${listed(names)} cannot be saved`, "Keep its data in fields that JSON can hold.", names[0]);
  if (subject.fields.some(({ tag }) => tag !== undefined)) return;
  if (subject.hasIndexSignature || subject.mayHoldMore) throw undeclared;
  if (isAskedFor) throw refusal("it has no field to save", "Declare its fields first.");
}
