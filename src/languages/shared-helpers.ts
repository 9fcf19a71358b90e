// The module that a file takes its helpers from.
import path from "pathe";
import type { Files } from "../files/files";
import { shipsWith } from "../files/packages";
import { Revision } from "../files/revision";
import { JsonClassError } from "../model/errors";
import { remembered } from "../model/memo";
import { languageFor, languageOfFile, LANGUAGES } from ".";
import { packageOptions } from "./package-options";

/** Enough to find the module, and few enough to read at once. */
const MOST_FILES = 2000;
const NOT_SOURCE = /^(?:\..*|node_modules|venv|site-packages|__pycache__|dist|out|build|coverage)$/;

export interface HelperSearch {
  /** The folder of the package that a file is in. */
  rootOf(files: Files, file: string): string | undefined;
  /** Whether a file is there to give helpers to others. */
  isShared(file: string, text: string): boolean;
  canImport?(shared: string): boolean;
}

/** The option, or else that of the package, or else a shared module that the package has. Empty for a copy. */
export function helpersModuleOf(files: Files, file: string, given: string | undefined, search: HelperSearch): string {
  if (given !== undefined) {
    const written = languageOfFile(given);
    return written && LANGUAGES[written].family !== LANGUAGES[languageFor(file)].family ? "" : given;
  }
  const own = packageOptions(files, file);
  if (own instanceof JsonClassError) throw own;
  if (own.helpersModule !== undefined) return own.helpersModule;
  const wayTo = (other: string): string => path.relative(path.dirname(file), other);
  const usable = sharedModulesAround(files, file, search).filter(
    (other) => isSameKind(other, file) && shipsWith(files, other, file) && search.canImport?.(other) !== false,
  );
  return usable.toSorted((a, b) => wayTo(a).split("/").length - wayTo(b).split("/").length)[0] ?? "";
}

/** Whatever builds or runs the one file can load the other. */
export function isSameKind(one: string, other: string): boolean {
  const ending = (file: string): string => path.extname(file).replace(/x$/, "");
  return ending(one) === ending(other);
}

/** For each view of the disk, so that a check of many files searches once. */
const searched = new WeakMap<Files, Map<string, string[]>>();

/** Those of the package. A file in no package has only its folder. */
function sharedModulesAround(files: Files, file: string, search: HelperSearch): string[] {
  if (files instanceof Revision) return sharedModulesAround(files.original, file, search);
  const [root, language] = [search.rootOf(files, file), languageFor(file)];
  const known = searched.get(files) ?? new Map<string, string[]>();
  searched.set(files, known);
  const start = root ?? path.dirname(file);
  return remembered(known, `${language} ${start}`, () => {
    const [folders, sources] = [[start], [] as string[]];
    for (const folder of folders) {
      if (Math.max(sources.length, folders.indexOf(folder)) > MOST_FILES) break;
      const listing = files.list(folder);
      const within = (names: string[]): string[] => names.map((name) => path.join(folder, name));
      sources.push(...within(listing.files.filter((name) => languageOfFile(name) === language)));
      const inner = root === undefined ? [] : within(listing.folders.filter((name) => !NOT_SOURCE.test(name)));
      folders.push(...inner.filter((other) => files.realPath(other) === other));
    }
    return sources.filter(
      (other) =>
        search.isShared(other, files.read(other) ?? "") &&
        files.realPath(other) === other &&
        search.rootOf(files, other) === root,
    );
  });
}
