import ts from "typescript";
import { parse } from "../../read/syntax";
import { pruneHelpers } from "../helpers";
import { importsOf, removeImported } from "../imports";
import type { Revision } from "../../../../files/revision";
import { referencedNames } from "../../read/scope";

/** Removes the helpers and imports that only the old methods used. */
export function prune(revision: Revision, old: ts.SourceFile): void {
  const file = old.fileName;
  pruneHelpers(file, revision);
  const source = parse(file, revision.text(file));
  const [before, after] = [referencedNames(old), referencedNames(source)];
  const isUnused = (name: string): boolean =>
    before.has(name) && !after.has(name) && source.text.split(name).length === 2;
  revision.edit(
    file,
    importsOf(source).flatMap((found) => removeImported(found, isUnused)),
  );
}
