// Finds the files that may have a subclass of some class, from their text alone. A namesake only costs time.
import path from "pathe";
import type { Files } from "../files/files";
import { shipsWith } from "../files/packages";
import { remembered } from "../model/memo";
import type { ClassHead } from "./codebase";

/** A class, and the names under which its file may know its bases. */
export interface Heritage {
  name: string;
  bases: string[];
}

export class HeritageIndex {
  /** By the name of a base. */
  readonly #derived = new Map<string, { file: string; name: string }[]>();

  /** `scan` finds the classes with a base in one of `sources`. */
  constructor(
    private readonly files: Files,
    sources: readonly string[],
    scan: (text: string) => Heritage[],
  ) {
    for (const file of sources.toSorted()) {
      const text = files.read(file) ?? "";
      const classes = scan(text);
      const renamed = classes.length > 0 ? [...text.matchAll(/([\p{L}\d_$]+)\s+as\s+([\p{L}\d_$]+)/gu)] : [];
      for (const { name, bases } of classes) {
        const originals = renamed.flatMap(([, original = "", local = ""]) => (bases.includes(local) ? [original] : []));
        for (const base of [...bases, ...originals]) remembered(this.#derived, base, () => []).push({ file, name });
      }
    }
  }

  /** Those that ship with the file `holder`. */
  filesExtending({ name, file }: Pick<ClassHead, "name" | "file">, holder: string): string[] {
    const [names, found] = [new Set([name, moduleNameOf(file)]), new Set<string>()];
    for (const each of names) {
      for (const subclass of this.#derived.get(each) ?? []) {
        if (!shipsWith(this.files, subclass.file, holder)) continue;
        found.add(subclass.file);
        names.add(subclass.name).add(moduleNameOf(subclass.file));
      }
    }
    return [...found];
  }
}

/** The name that a default export goes by, for a file or for a path that is imported. It is no name of a class. */
export function moduleNameOf(file: string): string {
  return `/${path.basename(file.replace(/\.[cm]?[jt]sx?$/, "").replace(/\/index$/, ""))}`;
}

export function identifiersIn(text: string): string[] {
  return text.match(/[\p{L}_$][\p{L}\d_$]*/gu) ?? [];
}
