// Brings the parts of a method in line with a fresh print, and keeps all else that is in it.
import type { TextEdit } from "../model/text-edit";
import type { Part } from "./parts";

/** What a list of parts is to become. A language turns it into edits. */
export interface Merged<Node> {
  /** The old parts that stay and the fresh ones that are new, in their order. */
  parts: Part<Node>[];
  /** The edits inside each old part that stays. */
  edits: Map<Part<Node>, TextEdit[]>;
  added: Part<Node>[];
  removed: Part<Node>[];
  /** Parts come, go or change places. */
  isRearranged: boolean;
}

interface ListRules<Node> {
  /** Takes over a pair of parts that hold lists themselves. */
  inside?: (old: Part<Node>, fresh: Part<Node>) => TextEdit[] | undefined;
  /** Whether a fresh part has a meaning by its place, as a positional argument has. */
  isPlaced?: (fresh: Part<Node>) => boolean;
}

/** The merge of one method. It notes what comes and goes, for the policy on overwriting. */
export class Merge<Node> {
  readonly added: Part<Node>[] = [];
  readonly removed: Part<Node>[] = [];
  /** The old parts that give way to another print. */
  readonly replaced: Part<Node>[] = [];
  readonly moved: Part<Node>[] = [];

  /** `textFor` is the code that takes the place of an old part. */
  constructor(private readonly textFor: (old: Part<Node>, fresh: Part<Node>) => string) {}

  replace(old: Part<Node>, fresh: Part<Node>): TextEdit[] {
    if (old.owner === "edited" || old.fingerprint() === fresh.fingerprint()) return [];
    this.replaced.push(old);
    return [{ ...old.span, text: this.textFor(old, fresh) }];
  }

  /** The old parts keep their order, and a new one goes behind its neighbour in the print. */
  list(old: Part<Node>[], fresh: Part<Node>[], { inside, isPlaced }: ListRules<Node> = {}): Merged<Node> {
    const unmatched = [...old];
    const edits = new Map<Part<Node>, TextEdit[]>();
    const places = new Map<Part<Node>, number>();
    const printed = fresh.map((part, place) => {
      const index = unmatched.findIndex(({ id }) => id === part.id);
      const [partner] = index === -1 ? [] : unmatched.splice(index, 1);
      if (partner) edits.set(partner, inside?.(partner, part) ?? this.replace(partner, part));
      if (isPlaced?.(part)) places.set(partner ?? part, place);
      return partner ?? part;
    });
    const added = printed.filter((part) => !edits.has(part));
    const removed = unmatched.filter(({ id }) => id !== undefined);
    const survivors = old.filter((part) => !removed.includes(part));
    const parts = [...survivors];
    for (const part of added) {
      const index = printed.indexOf(part);
      const [before, after] = [printed[index - 1], printed.slice(index).find((later) => edits.has(later))];
      parts.splice(before ? parts.indexOf(before) + 1 : after ? parts.indexOf(after) : parts.length, 0, part);
    }
    parts.sort((a, b) => (places.get(a) ?? fresh.length) - (places.get(b) ?? fresh.length));
    const moved = parts.filter((part) => !added.includes(part)).filter((part, index) => part !== survivors[index]);
    this.added.push(...added);
    this.removed.push(...removed);
    this.moved.push(...moved);
    return { parts, edits, added, removed, isRearranged: added.length + removed.length + moved.length > 0 };
  }
}
