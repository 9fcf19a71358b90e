// How fromDict makes the object: by its constructor, or failing that from its prototype.
import type { Construction } from "../model/classes";
import { LostParameter, planArguments } from "./arguments";
import type { Draft } from "./draft";
import type { ClassFacts } from "./facts";
import { Refusal } from "./refusals";
import type { Slot } from "./values";

/** `unfilled` gets the slots that the constructor will not be given. */
export function planConstruction(draft: Draft, allFields: boolean, unfilled: Slot[]): Construction {
  const { subject } = draft;
  if (subject.isAbstract) return { kind: "abstract" };
  // Methods that do without the constructor keep to that.
  if (draft.present.skipsConstructor && !adviceIfConstructorIsNeeded(subject)) return { kind: "prototype" };
  const given = planArguments(draft, unfilled);
  if (!(given instanceof LostParameter)) return { kind: "constructor", arguments: given };

  const advice = adviceIfConstructorIsNeeded(subject);
  // Where a field is at fault, the advice for it still holds.
  const own = given.field === undefined ? undefined : `${given.advice}.`;
  if (advice !== undefined) throw new Refusal(subject, given.problem, own ?? advice, given.field);
  if (!allFields) throw given;
  // The fields that were to be arguments are assigned like any other.
  draft.fields.clear();
  draft.dropped.clear();
  draft.warnings.length = unfilled.length = 0;
  draft.warnings.push(
    `${subject.name}.${subject.words.fromDict} does not run the constructor, since ${given.problem}.`,
  );
  return { kind: "prototype" };
}

/** What to do instead of using all fields, if an object made from the prototype would lack something. */
function adviceIfConstructorIsNeeded({ fields, madeByConstructor, unfollowed }: ClassFacts): string | undefined {
  const untaken = fields.filter(({ tag, value }) => tag === "transient" && value).map(({ name }) => `"${name}"`);
  const [part] = [...madeByConstructor, ...untaken];
  if (part) return `Store it in a field. Using all fields cannot help, since only the constructor can create ${part}.`;
  return unfollowed.length > 0 ? "Declare the fields, and assign each in the constructor." : undefined;
}
