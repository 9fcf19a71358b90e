import path from "pathe";
import type { Revision } from "../../../files/revision";
import { JsonClassError, positionAt } from "../../../model/errors";
import { parse, parseAnew } from "../read/parser";

/** The last guard: edits are handed out only if each file parses no worse than it did. */
export function verify(revision: Revision): void {
  for (const { file, before = "" } of revision.changes()) {
    const { errors } = parse(file, revision.text(file));
    const old = errors.length > 0 ? parseAnew(file, before).errors : [];
    if (errors.length <= old.length) continue;
    const advice =
      old[0] === undefined
        ? "Put each statement of the class on a line of its own, and try again."
        : `Mend the syntax error on line ${positionAt(before, old[0]).line} first.`;
    throw new JsonClassError(`Nothing was changed: ${path.basename(file)} would not parse afterwards. ${advice}`);
  }
}
