// The helpers that a file declares, where a shared module could serve.
import { removal } from "../../../files/lines";
import type { Revision } from "../../../files/revision";
import type { HelperCopies } from "../../language";
import type { PythonHelper } from "../print/helper-table";
import { parse } from "../read/parser";
import { isAsPrinted } from "../read/printed-helpers";
import { Project } from "../read/project";
import { helpersIn, type Spelling, spellingOf } from "../read/spelling";
import { statementAround } from "../read/syntax";
import { sharedFile, supply } from "./helpers";
import { prune } from "./prune";

export function helperCopies(
  revision: Revision,
  file: string,
  helpersModule: string | undefined,
): HelperCopies | undefined {
  const tree = parse(file, revision.text(file));
  const own = [...helpersIn(undefined, tree)];
  if (own.length === 0) return undefined;
  const project = new Project(revision);
  const spelling = spellingOf(project, tree);
  const shared = sharedFile(revision, { spelling, helpersModule });
  if (shared === undefined) return undefined;
  const theirs = spellingOf(project, parse(shared, revision.read(shared) ?? ""));
  const isEdited = (helper: PythonHelper, within: Spelling): boolean => {
    const binding = within.helpers.get(helper);
    return binding !== undefined && !isAsPrinted(helper, statementAround(binding.node), within);
  };
  return {
    shared,
    copies: own.map(([helper, { name, node }]) => {
      const words = statementAround(node).find("identifier");
      const { start, end } = words.find(({ text }) => text === name) ?? node;
      return {
        name,
        mark: { start, end },
        // Other modules may import a name that has no underscore.
        mustStay: !name.startsWith("_") || isEdited(helper, spelling) || isEdited(helper, theirs),
        uses: new Set(words.map(({ text }) => text)),
      };
    }),
    replace(names) {
      const gone = own.filter(([, { name }]) => names.includes(name));
      for (const [helper] of gone) {
        // One at a time, since each takes the blank lines around it.
        const now = parse(file, revision.text(file));
        const binding = helpersIn(undefined, now).get(helper);
        if (binding) revision.edit(file, [removal(now.text, statementAround(binding.node))]);
      }
      const words = parse(file, revision.text(file)).root.find("identifier");
      const [used, helpers, dialect] = [
        new Set(words.map(({ text }) => text)),
        new Map(spelling.helpers),
        spelling.newDialect(),
      ];
      for (const [helper, { name }] of gone) {
        helpers.delete(helper);
        if (used.has(name)) dialect.helper(helper);
      }
      supply(revision, { spelling: { ...spelling, helpers }, dialect, helpersModule: shared });
      prune(revision, spelling);
    },
  };
}
