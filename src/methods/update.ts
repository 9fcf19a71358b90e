import type { Revision } from "../files/revision";
import { JsonClassError, type Tagging } from "../model/errors";
import type { Finding } from "./findings";

/** What adding or updating methods comes to. */
export interface Added {
  warnings: string[];
  /** The user's own code that the edits replace. They must be asked first. */
  overwrites: string[];
  /** Some class gets a method that it did not have. */
  addsMethods: boolean;
  /** A method gets back an entry that the user may have taken out. */
  mayUndoEdit: boolean;
  /** A key goes that its field would not get again, or that a new field may be meant to have. */
  mayRenameKey: boolean;
  /** The tags that the warnings suggest. */
  suggestedTags?: Tagging[];
}

/**
 * Which updates may be made. With no user to ask, only a pair of generated methods is brought up to date, and no
 * method is added. On save, no key may change either.
 */
export type UpdateScope = "all" | "unattended" | "onSave";

const LEFT_ALONE = {
  overwrites: "updating it would replace code that you wrote. Edit it yourself, or allow that code to be replaced",
  onRequest: "updating it would add a method, or change one that you wrote or edited. Run Add fromDict/toDict on it",
  losesKey: "updating it would drop a key that the data may still have. Run Add fromDict/toDict on it",
};

type Objection = keyof typeof LEFT_ALONE;

/** Brings the stale classes of a file up to date. One that cannot be is left alone, with a warning. */
export function updateStale(
  revision: Revision,
  stale: Finding[],
  scope: UpdateScope,
  add: (trial: Revision, classNames: string[]) => Added,
): Added {
  const updates = new Map(stale.flatMap(({ className, update }) => (update ? [[className, update] as const] : [])));
  const total: Added = { warnings: [], overwrites: [], addsMethods: false, mayUndoEdit: false, mayRenameKey: false };
  const remedy = scope === "unattended" ? " The replace option (--replace) updates it anyway." : "";
  const leave = (name: string, why: Objection): void =>
    void total.warnings.push(`${name} was left alone: ${LEFT_ALONE[why]}.${remedy}`);

  const names: string[] = [];
  for (const [name, update] of updates) {
    if (update === "safe" || scope === "all") names.push(name);
    else leave(name, update);
  }
  const objection = ({ overwrites, addsMethods, mayUndoEdit, mayRenameKey }: Added): Objection | undefined => {
    if (scope === "all") return undefined;
    if (overwrites.length > 0) return "overwrites";
    if (addsMethods || mayUndoEdit) return "onRequest";
    return mayRenameKey && scope === "onSave" ? "losesKey" : undefined;
  };
  const attempt = (group: string[]): boolean => {
    const [only] = group.length === 1 ? group : [];
    try {
      const added = revision.attempt(
        (trial) => add(trial, group),
        (each) => !objection(each),
      );
      const why = objection(added);
      if (!why) {
        total.overwrites.push(...added.overwrites);
        total.warnings.push(...added.warnings);
      } else if (only !== undefined) leave(only, why);
      return !why;
    } catch (error) {
      if (!(error instanceof JsonClassError)) throw error;
      if (only !== undefined) total.warnings.push(error.message);
      return false;
    }
  };
  if (names.length > 0 && !attempt(names) && names.length > 1) for (const name of names) attempt([name]);
  return total;
}
