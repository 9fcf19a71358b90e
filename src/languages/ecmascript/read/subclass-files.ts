// The files of a package that may have a subclass, found without loading them.
import path from "pathe";
import type { Files } from "../../../files/files";
import { packageFiles, packageRoot } from "../../../files/packages";
import { remembered } from "../../../model/memo";
import type { ClassHead } from "../../codebase";
import { type Heritage, HeritageIndex, identifiersIn, moduleNameOf } from "../../heritage";
import { configFor, includedFiles } from "./config";
import { isDeclarationFile, isTyped } from "./source-files";
import { isOwnSource } from "./users";

const DERIVED_CLASS =
  /(?:([\p{L}\d_$]+)\s*=\s*)?\bclass\b(?:\s+(?!extends\b)([\p{L}\d_$]+))?([^;]{0,300}?\bextends\b[^{;]{1,300})/gu;
const DEFAULT_IMPORT =
  /\b(?:import|const|let|var)\s+([\p{L}\d_$]+)[^;\n]*?(?:\bfrom|\brequire\()\s*["']([^"'\n]+)["']/gu;

export class SubclassFiles {
  readonly #indexes = new Map<string, HeritageIndex>();
  readonly #included = new Map<string | undefined, Set<string>>();
  readonly #homes = new Map<string, string>();

  constructor(private readonly files: Files) {}

  /** Those that the file `holder` could import: of its language, its package and its config. */
  extending(base: ClassHead, holder: string): string[] {
    const { files } = this;
    const root = this.#homeOf(holder);
    const index = remembered(this.#indexes, root, () => {
      const all = packageFiles(files, packageRoot(files, holder), holder);
      return new HeritageIndex(
        files,
        all.filter((file) => isOwnSource(file, root) && !isDeclarationFile(file)),
        heritageIn,
      );
    });
    return index
      .filesExtending(base, holder)
      .filter(
        (file) =>
          isTyped(file) === isTyped(holder) && this.#homeOf(file) === root && this.#isCompiledWith(file, holder),
      )
      .map((file) => files.realPath(file));
  }

  #homeOf(file: string): string {
    return remembered(this.#homes, path.dirname(file), () => packageRoot(this.files, file) ?? path.dirname(file));
  }

  #isCompiledWith(file: string, holder: string): boolean {
    const config = configFor(this.files, holder);
    if (config.file === undefined) return true;
    const included = remembered(this.#included, config.file, () => new Set(includedFiles(this.files, config)));
    return included.has(file) || !included.has(holder);
  }
}

function heritageIn(text: string): Heritage[] {
  const classes = text.includes("extends") ? [...text.matchAll(DERIVED_CLASS)] : [];
  const imports = classes.length > 0 ? [...text.matchAll(DEFAULT_IMPORT)] : [];
  return classes.map(([, variable, name = "", header = ""]) => {
    const bases = identifiersIn(header);
    const modules = imports.flatMap(([, local = "", from = ""]) => (bases.includes(local) ? [moduleNameOf(from)] : []));
    return { name: variable ?? name, bases: [...bases, ...modules] };
  });
}
