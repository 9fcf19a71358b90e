// The warnings that many fields of a job can share. Each is given once, and names an inherited field once.
import { listed } from "../model/errors";
import { remembered } from "../model/memo";
import type { Draft } from "./draft";
import type { FieldFacts } from "./facts";

export type Remark =
  { kind: "unset" | "unchecked" | "private"; field: FieldFacts } | { kind: "unpassed"; parameter: string };

export function warningsOnRemarks(drafts: readonly Draft[]): string[] {
  const words = drafts[0]?.subject.words;
  const [unset, unchecked] = [namesWith("unset", drafts), namesWith("unchecked", drafts)];
  return [
    ...warningOn(
      unset,
      ([are, them]) =>
        `${are} left out, as no constructor parameter sets ${them}. To keep ${them}, use @persist, or add the methods with all fields.`,
    ),
    ...warningOn(
      unchecked,
      ([are, them]) =>
        `${are} not checked by ${words?.fromDict ?? ""}, for want of ${words?.untyped ?? ""}. Keep only plain JSON in ${them}.`,
    ),
    ...warningOn(
      namesWith("private", drafts),
      ([are, them]) =>
        `${are} private, and ${words?.toDict ?? ""} writes ${them}. To keep ${them} out, use @transient.`,
    ),
    ...warningOn(
      namesWith("unpassed", drafts),
      ([are, them]) => `${are} not passed to the constructor by ${words?.fromDict ?? ""}, as no field keeps ${them}.`,
    ),
  ];
}

/** By class. A field that its base has the same remark on stands under the base alone. */
function namesWith(kind: Remark["kind"], drafts: readonly Draft[]): Map<string, string[]> {
  const [byClass, seen] = [new Map<string, string[]>(), new Set<string>()];
  for (const { subject, remarks } of drafts.toSorted((a, b) => a.subject.ancestry.length - b.subject.ancestry.length)) {
    for (const remark of remarks.filter((each) => each.kind === kind)) {
      const name = "field" in remark ? remark.field.name : `"${remark.parameter}"`;
      const place = JSON.stringify([name, "field" in remark ? remark.field.location : subject.name]);
      if (!seen.has(place)) remembered(byClass, subject.name, () => []).push(name);
      seen.add(place);
    }
  }
  return byClass;
}

function warningOn(byClass: Map<string, string[]>, rest: (words: [are: string, them: string]) => string): string[] {
  const groups = [...byClass].map(([owner, names]) => `${owner}: ${listed(names, "and", 30)}`);
  const isOne = [...byClass.values()].flat().length === 1;
  return groups.length > 0 ? [`${groups.join("; ")} ${rest(isOne ? ["is", "it"] : ["are", "them"])}`] : [];
}
