// Finds the files that may declare a converter, from their text alone, so that the compiler can load them.

import * as path from "pathe";
import { converterNamesIn } from "../../../fields/tags";
import type { Files } from "../../../files/files";
import { packageFiles, packageOf, packageRoot, shipsWith } from "../../../files/packages";
import { Revision } from "../../../files/revision";
import { remembered } from "../../../model/memo";
import { isOwnSource } from "./users";

const TAG = "@jsonConverter";

/** By the files of a job, and then by package. No edit of a job adds a converter that the same job needs. */
const found = new WeakMap<Files, Map<string, string[]>>();

/** Those of the package that ship with `file`. A lone file has only those beside it. */
export function converterFiles(files: Files, file: string): string[] {
  if (files instanceof Revision) return converterFiles(files.original, file);
  const byFolder = found.get(files) ?? new Map<string, string[]>();
  found.set(files, byFolder);
  const root = rootOf(files, file);
  const folder = root ?? path.dirname(file);
  const inPackage = remembered(byFolder, folder, () => {
    const own = packageFiles(files, root, file).filter((other) => isOwnSource(other, folder));
    return declaringConverters(files, own)
      .filter((other) => rootOf(files, other) === root)
      .map((other) => files.realPath(other));
  });
  return inPackage.filter((other) => shipsWith(files, other, file));
}

function rootOf(files: Files, file: string): string | undefined {
  return packageOf(files, file)?.folder ?? packageRoot(files, file);
}

function declaringConverters(files: Files, all: readonly string[]): string[] {
  const textOf = (file: string): string => files.read(file) ?? "";
  const tagged = all.filter((file) => textOf(file).includes(TAG));
  const names = tagged.flatMap((file) => converterNamesIn(textOf(file)));
  const declares = (file: string): boolean =>
    [...textOf(file).matchAll(/\b(?:const|let|var|class)\s+([\p{ID_Continue}$]+)/gu)].some(([, name = ""]) =>
      names.includes(name),
    );
  return names.length === 0 ? tagged : all.filter((file) => tagged.includes(file) || declares(file));
}
