import ts from "typescript";
import { parse } from "../../read/syntax";
import { pruneHelpers } from "../helpers";
import { importsOf, removeImported } from "../imports";
import type { Revision } from "../../../../files/revision";
import { referencedNames } from "../../read/scope";

const MODULE_PATH = /(?<=\bfrom |\brequire\()(["']).*?\1/g;

/** Removes the helpers and imports that only the old methods used. */
export function prune(revision: Revision, old: ts.SourceFile): void {
  const file = old.fileName;
  pruneHelpers(file, revision);
  const source = parse(file, revision.text(file));
  const [before, after] = [referencedNames(old), referencedNames(source)];
  // A JSDoc type or link may still need the name, so the import must hold its only mention.
  const words = source.text.replace(MODULE_PATH, "").split(/[^\p{ID_Continue}$]+/u);
  const isUnused = (name: string): boolean =>
    before.has(name) && !after.has(name) && words.indexOf(name) === words.lastIndexOf(name);
  revision.edit(
    file,
    importsOf(source).flatMap((found) => removeImported(found, isUnused)),
  );
}
