// Which methods of a class are added, merged or replaced, and what of the user's that would cost.
import type { ClassModel } from "../model/classes";
import type { TextEdit } from "../model/text-edit";
import type { Words } from "../model/vocabulary";
import type { Merge } from "./merge";
import { keysOf, type Part } from "./parts";
import type { Present } from "./present";

const DICT_METHODS = ["fromDict", "toDict", "updateFromDict"] as const;
export type DictMethod = (typeof DICT_METHODS)[number];

/** What the rules on methods need of the plan for a class. */
interface Planned {
  model: ClassModel;
  analysis: { isAbstract: boolean; words: Words };
  present: Present;
}

/** A method that a class has, as its language sees it. */
export interface OldMethod<Node> {
  /** It reads its dict as a generated updateFromDict does. */
  isReader: boolean;
  /** The edits that bring it in line with a fresh print, if it has the parts of one. */
  merge(): { edits: TextEdit[]; merge: Merge<Node> } | undefined;
  /** The edits that put the print in its place. There are none if it is that already. */
  replace(): TextEdit[];
  /** Whether the print has this code too, at whatever place. */
  isPrinted(part: Part<Node>): boolean;
}

/** What one class needs for its methods to be there and up to date. */
export interface ClassEdits {
  edits: TextEdit[];
  /** The methods that were there and are out of date, with the fields that they do not match. */
  stale: Map<DictMethod, string[]>;
  /** The user's own code that the edits would drop. */
  overwrites: string[];
  addsMethods: boolean;
  /** A method gets back an entry that the user may have taken out, or loses a key that they may have listed. */
  mayUndoEdit: boolean;
  /** The keys whose entries leave toDict. */
  droppedKeys: string[];
  /** The helpers that its methods call and its file lacks. They must be supplied even if there are no edits. */
  missingHelpers: string[];
}

/** The edits to the methods that are there. The language is to add the `lacking` ones. */
export function editMethods<Node>(
  plan: Planned,
  addsUpdate: boolean,
  methodNamed: (name: DictMethod) => OldMethod<Node> | undefined,
): ClassEdits & { lacking: DictMethod[] } {
  const { model, present, analysis } = plan;
  const lacking: DictMethod[] = [];
  const result: ClassEdits = {
    edits: [],
    stale: new Map(),
    overwrites: [],
    addsMethods: false,
    mayUndoEdit: false,
    droppedKeys: [],
    missingHelpers: [],
  };
  for (const name of DICT_METHODS) {
    if (name === "fromDict" && model.construction.kind === "abstract") continue;
    if (name === "toDict" && present.keepsToDict) continue;
    const old = methodNamed(name);
    const isGenerated = name === "updateFromDict" ? old?.isReader : present.origin === "generated";
    if (name === "updateFromDict" && !addsUpdate && !isGenerated) continue;
    if (!old) {
      lacking.push(name);
      continue;
    }
    const merged = isGenerated ? old.merge() : undefined;
    const edits = merged?.edits ?? old.replace();
    if (edits.length === 0) continue;
    result.edits.push(...edits);
    // Nothing shows that a toDict without its partner is ours, and what it leaves out may be a secret.
    if (!merged || (!present.hasFromDict && !analysis.isAbstract)) {
      result.overwrites.push(`the hand-written ${analysis.words[name]}`);
    }
    if (!merged) continue;
    note(result, plan, name, merged.merge);
    const { removed, replaced } = merged.merge;
    const lost = [...replaced, ...removed].flatMap(usersCodeIn).filter((part) => !old.isPrinted(part));
    result.overwrites.push(...lost.map(({ code }) => `your code "${code.replace(/\s+/g, " ").slice(0, 60)}"`));
  }
  return { ...result, addsMethods: lacking.length > 0, lacking };
}

function usersCodeIn<Node>(part: Part<Node>): Part<Node>[] {
  return part.owner === "generated" ? (part.usersParts ?? []) : [part];
}

function note<Node>(result: ClassEdits, { model, present }: Planned, name: DictMethod, merge: Merge<Node>): void {
  const [added, removed] = [keysOf(merge.added), keysOf(merge.removed)];
  const fieldFor = (key: string): string | undefined =>
    model.fields.find((field) => field.key === key)?.name ??
    [...present.writes].find(([, write]) => write.key === key)?.[0];
  const fields = [...keysOf(merge.replaced), ...removed, ...added, ...keysOf(merge.moved)].flatMap(
    (key) => fieldFor(key) ?? [],
  );
  result.stale.set(name, [...new Set(fields)]);
  if (name === "toDict") result.droppedKeys = removed;

  const isListedByHand = (key: string): boolean => !present.mentionedKeys.has(key) && !model.extraKeys?.includes(key);
  result.mayUndoEdit ||=
    added.some((key) => !removed.includes(key) && present.mentionedKeys.has(key)) ||
    present.knownKeys.some(isListedByHand);
}

/**
 * The helpers that the code which names `used` needs, and that nothing declares. `usedBy` gives the names in a helper
 * that is there.
 */
export function missingAmong(
  used: Iterable<string>,
  usedBy: (helper: string) => Iterable<string> | undefined,
  isMissing: (name: string) => boolean,
): string[] {
  const names = new Set(used);
  for (const name of names) for (const inner of usedBy(name) ?? []) names.add(inner);
  return [...names].filter(isMissing);
}
