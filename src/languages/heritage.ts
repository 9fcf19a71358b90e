// Finds the files that may have a subclass of some class, from their text alone. A namesake only costs time.
import path from "pathe";
import type { Files } from "../files/files";
import { remembered } from "../model/memo";
import type { ClassHead } from "./codebase";

/** A class, and the names under which its file may know its bases. */
export interface Heritage {
  name: string;
  bases: string[];
}

/** Code that ships must not come to import a test double or a demo. */
const NOT_SHIPPED =
  /\/(?:__(?:tests|mocks|fixtures)__|tests?|testing|specs?|e2e|examples?|demos?|docs|bench(?:marks?)?|scripts|migrations)\/|[._-](?:test|spec|stories|mock)\.\w+$|\/(?:test_[^/]*|conftest|tests|setup|__main__)\.py$/;

export class HeritageIndex {
  /** By the name of a base. */
  readonly #derived = new Map<string, { file: string; name: string }[]>();

  /** `sources` are the files under `root`. `scan` finds the classes with a base in one. */
  constructor(files: Files, root: string, sources: readonly string[], scan: (text: string) => Heritage[]) {
    for (const file of sources.filter((each) => !NOT_SHIPPED.test(each.slice(root.length))).sort()) {
      const text = files.read(file) ?? "";
      const classes = scan(text);
      const renamed = classes.length > 0 ? [...text.matchAll(/([\p{L}\d_$]+)\s+as\s+([\p{L}\d_$]+)/gu)] : [];
      for (const { name, bases } of classes) {
        const originals = renamed.flatMap(([, original = "", local = ""]) => (bases.includes(local) ? [original] : []));
        for (const base of [...bases, ...originals]) remembered(this.#derived, base, () => []).push({ file, name });
      }
    }
  }

  filesExtending({ name, file }: Pick<ClassHead, "name" | "file">): string[] {
    const [names, found] = [new Set([name, moduleNameOf(file)]), new Set<string>()];
    for (const each of names) {
      for (const subclass of this.#derived.get(each) ?? []) {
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
