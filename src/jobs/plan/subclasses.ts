import type { Codebase } from "../../languages/codebase";
import { remembered } from "../../model/memo";
import type { ClassId } from "../../model/types";

/** Finds the subclasses of a class in some files, and reads each file once for all classes. */
export class SubclassIndex {
  readonly #byFile = new Map<string, Map<ClassId, ClassId[]>>();

  constructor(private readonly code: Codebase) {}

  /** The classes in `files` that extend `base`, however indirectly. */
  of(base: ClassId, files: readonly string[]): ClassId[] {
    return [...new Set(files)].flatMap((file) => this.#indexOf(file).get(base) ?? []);
  }

  #indexOf(file: string): Map<ClassId, ClassId[]> {
    return remembered(this.#byFile, file, () => {
      const index = new Map<ClassId, ClassId[]>();
      for (const id of this.code.derivedClassesIn(file)) {
        for (const base of this.code.headOf(id).lineage.slice(1)) remembered(index, base, () => []).push(id);
      }
      return index;
    });
  }
}
