// Takes away the helpers and imports that a file no longer uses.
import { removal } from "../../../files/lines";
import type { Revision } from "../../../files/revision";
import { PYTHON_IMPORTS } from "../print/names";
import { parse } from "../read/parser";
import { isAsPrinted } from "../read/printed-helpers";
import { helpersIn, type Spelling } from "../read/spelling";
import { type Node, statementAround, type Tree } from "../read/syntax";
import { removeImports } from "./imports";
import { removeLocalImports } from "./local-imports";

/** Removes the helpers and imports that only the old methods used. A helper that the user has edited stays. */
export function prune(revision: Revision, old: Spelling): void {
  const { file } = old.tree;
  const before = useCounts(old.tree);
  revision.edit(file, removeLocalImports(old.tree, parse(file, revision.text(file))));
  for (let isDone = false; !isDone;) {
    const tree = parse(file, revision.text(file));
    const counts = useCounts(tree);
    // A helper that calls itself has its name more than once.
    const isUnused = (name: string, own = 1): boolean => counts.get(name) === own && (before.get(name) ?? 0) > own;
    const ownUses = (name: string, node: Node): number =>
      statementAround(node)
        .find("identifier")
        .filter(({ text }) => text === name).length;
    const unused = [...helpersIn(undefined, tree)].filter(
      ([helper, { name, node }]) =>
        isUnused(name, ownUses(name, node)) && isAsPrinted(helper, statementAround(node), old),
    );
    const ours = (name: string): boolean =>
      name.replace(/\d+$/, "") in PYTHON_IMPORTS || [...old.helpers.values()].some((each) => each.name === name);
    isDone = unused.length === 0;
    revision.edit(
      file,
      isDone
        ? removeImports(tree, (name) => isUnused(name) && ours(name))
        : unused.map(([, { node }]) => removal(tree.text, statementAround(node))),
    );
  }
}

/** How often each word stands in the code, outside comments. A word in a string counts, since it may be an annotation. */
function useCounts({ root }: Tree): Map<string, number> {
  const counts = new Map<string, number>();
  const words = [
    ...root.find("identifier").map(({ text }) => text),
    ...root
      .find("string_content")
      .filter(mayNameType)
      .flatMap(({ text }) => text.match(/\w+/g) ?? []),
  ];
  for (const word of words) counts.set(word, (counts.get(word) ?? 0) + 1);
  return counts;
}

/** It has the form of a type, and is neither prose nor an item of a list such as `__all__`. */
function mayNameType({ text, parent: string }: Node): boolean {
  const isItem = string?.parent?.parent?.type === "assignment" && string.parent.type !== "type";
  return !isItem && /^[\w[\]|,. ]+$/.test(text) && !/ [a-z]+ [a-z]/.test(text);
}
