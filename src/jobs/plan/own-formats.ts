// Which of the methods that the user has written decide the dict of a class.
import type { Draft } from "../../fields/draft";
import { type OwnFormat, ownFormatOf } from "../../fields/own-format";
import type { Codebase } from "../../languages/codebase";
import { keysByField } from "../../methods/writing";
import { listed } from "../../model/errors";
import { type ClassId, type ClassReference, type Type, typesWithin } from "../../model/types";
import type { Planner } from "./planner";

/** That of the nearest class with a toDict that is the user's, or else with such a toJSON. `pasted` has the fields that a sample has just brought, by `Class.field`. */
export function formatFor(
  code: Codebase,
  id: ClassId,
  draft: Draft,
  pasted: ReadonlyMap<string, string> | undefined,
): OwnFormat | undefined {
  const { lineage } = code.headOf(id);
  const { origin, hasFromDict } = draft.present;
  const isLone = origin === "handwritten" && !hasFromDict;
  const writer = lineage.find((level) => code.presentOf(level).keepsToDict || (level === id && isLone));
  const writing = writer && code.writingOf(writer, "toDict");
  if (writer && writing) return ownFormatOf(draft, writing, code.factsOf(writer));
  for (const level of code.stringify?.hasOwnToJSON(id) ? lineage : []) {
    const toJSON = code.writingOf(level, "toJSON");
    if (!toJSON) continue;
    const format = ownFormatOf(draft, toJSON, code.factsOf(level));
    for (const facts of format.hidden) {
      if (pasted?.has(`${draft.subject.name}.${facts.name}`)) format.hidden.delete(facts);
    }
    // A toDict that shows what toJSON hides is a second format on purpose, such as one for storage.
    const isApart = [...format.hidden].some(({ name, tag }) => !tag && draft.present.writes.has(name));
    return isApart ? undefined : format;
  }
  return undefined;
}

/** Whether the toDict that a class has already may write a field that its toJSON hides. */
export function showsMoreThanToJSON(code: Codebase, id: ClassId): boolean {
  const { hasToDict, writes } = code.presentOf(id);
  if (!hasToDict || !code.stringify?.hasOwnToJSON(id)) return false;
  const [writing] = code.headOf(id).lineage.flatMap((level) => code.writingOf(level, "toJSON") ?? []);
  const shown = keysByField(writing?.entries ?? new Map());
  return code.factsOf(id).fields.some(({ name }) => writes.has(name) && !shown.has(name));
}

/**
 * The hand-written pair of a held class, unless its reader leaves instances plain, as `Object.assign(new X(), json)`
 * does, and the class can get our methods. A holder that has its methods keeps to what they call.
 */
export function trustedMethodsOf(
  planner: Planner,
  holder: { id: ClassId; warnings: string[]; isTrial?: boolean },
  id: ClassId,
): ClassReference["methods"] {
  const { code } = planner;
  const methods = code.ownMethodsOf(id);
  if (!methods || holder.isTrial || code.presentOf(holder.id).hasFromDict) return methods;
  const plain = code
    .copiedByReader(id, methods.read)
    .filter((facts) => needsInstance(planner.typesOf(id).peek(facts, "assigned")?.type))
    .map(({ name }) => name);
  if (plain.length === 0) return methods;
  if (code.presentOf(id).origin === "none" && methods.read === "fromJSON" && !planner.refusalOf(id)) return undefined;
  const { name } = code.headOf(id);
  const reader = methods.read === "fromDict" ? code.words.fromDict : methods.read;
  holder.warnings.push(
    `${code.headOf(holder.id).name} loads ${name} with its ${reader}, which leaves ${listed(plain)} as plain JSON. Convert ${plain.length > 1 ? "them" : "it"} there.`,
  );
  return methods;
}

function needsInstance(type: Type | undefined): boolean {
  const kinds = ["class", "date", "url", "set", "map", "bigint", "bytes", "buffer", "wrapped"];
  return type !== undefined && typesWithin(type).some(({ kind }) => kinds.includes(kind));
}
