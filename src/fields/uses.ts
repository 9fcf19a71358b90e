// The losses that show only in what the project does with an instance.
import { listed } from "../model/errors";
import { type Type, typesWithin } from "../model/types";
import type { Draft } from "./draft";
import type { FieldFacts } from "./facts";
import { isWithin, slotsOf } from "./values";

/** What code is seen to do with a field. */
export interface Uses {
  /** The code outside its class that changes it, such as `wound() in fight.ts`. */
  changedBy: string[];
  /** The classes whose instances it is given where its type takes plain data. */
  instances: string[];
}

/** Looking through a project takes time, so only these fields are looked for. */
export function fieldsAtRisk(draft: Draft): FieldFacts[] {
  const derived = rebuiltFields(draft);
  return [...new Set([...derived, ...derived.flatMap((facts) => sourcesOf(draft, facts)), ...plainFields(draft)])];
}

export function warningsOnUses(draft: Draft, uses: ReadonlyMap<FieldFacts, Uses>): string[] {
  const { name, words } = draft.subject;
  const changesTo = (facts: FieldFacts): string[] => [...facts.changedBy, ...(uses.get(facts)?.changedBy ?? [])];
  const lossOf = (facts: FieldFacts): string | undefined => {
    if (changesTo(facts).length > 0) return `, which loses the changes by ${listed(changesTo(facts))}`;
    const sources = sourcesOf(draft, facts).filter((source) => changesTo(source).length > 0);
    const changes = listed([...new Set(sources.flatMap(changesTo))]);
    return sources.length > 0
      ? ` from ${listed(sources.map((source) => source.name))}, so it comes back with another value after ${changes}`
      : undefined;
  };
  const changed = rebuiltFields(draft).flatMap((facts) => {
    const loss = lossOf(facts);
    return loss ? [`${name}.${facts.name} is rebuilt by the constructor${loss}. To keep it, tag it @persist.`] : [];
  });
  const flattened = plainFields(draft).flatMap((facts) => {
    const classes = listed(uses.get(facts)?.instances ?? [], "or");
    return classes
      ? [
          `${name}.${facts.name} is given an instance of ${classes}, which ${words.fromDict} does not make again. Name ${classes} in the field's type.`,
        ]
      : [];
  });
  return [...changed, ...flattened];
}

function rebuiltFields({ subject, fields, dropped }: Draft): FieldFacts[] {
  return subject.fields.filter(
    (facts) => facts.kind === "derived" && !fields.has(facts) && !dropped.has(facts) && !facts.tag && !facts.excludedBy,
  );
}

/** The fields that the constructor gets in place of the parameters that a field is computed from. */
function sourcesOf({ fields }: Draft, { value }: FieldFacts): FieldFacts[] {
  return [...fields].flatMap(([facts, { role }]) => {
    const own = role === "argument" ? slotsOf(facts.value) : [];
    const isSource = slotsOf(value).some((slot) => own.some((kept) => isWithin(slot, kept)));
    return isSource ? [facts] : [];
  });
}

/** Those with a place that takes any object of the right shape. The user's own conversion may know better. */
function plainFields({ fields }: Draft): FieldFacts[] {
  const isPlain = ({ kind }: Type): boolean => kind === "object" || kind === "unknown";
  return [...fields].flatMap(([facts, { type, ownRead }]) =>
    ownRead === undefined && !facts.seenToHold && typesWithin(type).some(isPlain) ? [facts] : [],
  );
}
