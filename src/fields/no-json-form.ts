// What to tell the user about a field whose type cannot go into a dict.
import type { Field } from "../model/classes";
import { misfitConverter } from "./converters";
import type { ClassFacts, FieldFacts } from "./facts";
import { BadConverter, type NoJsonForm, Refusal, TagRefusal } from "./refusals";

/** "it holds RegExp, which…", or "A.b.c holds RegExp, which…" where the cause lies deeper. */
export function whatItHolds(subject: ClassFacts, { name }: FieldFacts, { path, message }: NoJsonForm): string {
  return `${path.length > 0 ? [subject.name, name, ...path].join(".") : "it"} holds ${message}`;
}

/** `need` says what asks for the field, such as "the constructor needs". */
export function refusalOfType(
  subject: ClassFacts,
  field: FieldFacts,
  role: Field["role"],
  need: string,
  cause: NoJsonForm,
): Refusal {
  const losing = role === "argument" ? "give that parameter a default" : "tag it @transient";
  const problem = `${need} the field "${field.name}", and ${whatItHolds(subject, field, cause)}`;
  return refusalFor(subject, field, cause, problem, ` Or ${losing}, and its value is not saved.`);
}

/** The class has no field with a JSON form, and `field` is the first without. */
export function refusalOfEmpty(subject: ClassFacts, field: FieldFacts, cause: NoJsonForm): Refusal {
  const problem = `its dict would be empty, as ${field.name} cannot be saved: ${whatItHolds(subject, field, cause)}`;
  return refusalFor(subject, field, cause, problem);
}

function refusalFor(subject: ClassFacts, field: FieldFacts, cause: NoJsonForm, problem: string, orElse = ""): Refusal {
  const { unconverted, inner } = cause;
  const keeping = unconverted ? `Write a @jsonConverter for ${unconverted.name}.` : "Change its type.";
  const advice = inner instanceof Refusal ? inner.nextStep : keeping + orElse;
  const refusal = new Refusal(subject, problem, advice, field.name, inner);
  refusal.noJsonForm = cause;
  return refusal;
}

/** The refusal for a converter that is meant for a field and cannot serve it, if that is what `found` comes to. */
export function refusalOfConverter(subject: ClassFacts, field: FieldFacts, found: NoJsonForm): Refusal | undefined {
  const isUnserved = field.converter !== undefined && found.path.length === 0 && !(found instanceof BadConverter);
  const cause = isUnserved ? misfitConverter(field.converter ?? "", subject.words) : found;
  if (!(cause instanceof BadConverter)) return undefined;
  const place = [subject.name, field.name, ...cause.path].join(".");
  return new TagRefusal(subject, `for ${place}, ${cause.message}`, cause.advice, field.name);
}
