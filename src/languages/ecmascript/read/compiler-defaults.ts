// The bundled compiler is version 6, whose defaults are not those of the version that a project is built with.
import path from "pathe";
import ts from "typescript";
import { type Files, foldersAbove } from "../../../files/files";
import { isData, manifestIn } from "../../../files/packages";

/** `options` with the defaults of the TypeScript that is installed or named beside or above `config`. */
export function withProjectDefaults(files: Files, config: string, options: ts.CompilerOptions): ts.CompilerOptions {
  if ((majorVersionFor(files, config) ?? 6) >= 6) return options;
  const interop = options.module !== undefined && options.module >= ts.ModuleKind.Node16;
  return {
    strict: false,
    // Their default is ES5, whose library is too small for the helpers. A project that has them does not run on it.
    ...(!interop && { target: ts.ScriptTarget.ES2015, esModuleInterop: false }),
    noUncheckedSideEffectImports: false,
    ...options,
  };
}

function majorVersionFor(files: Files, config: string): number | undefined {
  for (const folder of foldersAbove(config)) {
    const installed = manifestIn(files, path.join(folder, "node_modules/typescript"))["version"];
    const { dependencies, devDependencies } = manifestIn(files, folder);
    const [named] = [devDependencies, dependencies].filter(isData).flatMap((list) => list["typescript"] ?? []);
    const range = installed ?? named;
    const major = typeof range === "string" ? /^[\^~=v\s]*(\d+)/.exec(range)?.[1] : undefined;
    if (major !== undefined) return Number(major);
  }
  return undefined;
}

export function hasStrictNulls({ strictNullChecks, strict }: ts.CompilerOptions): boolean {
  return strictNullChecks ?? strict ?? true;
}

/** Whether it lacks Object.fromEntries. */
export function hasOldLibrary({ lib, target = ts.ScriptTarget.ESNext }: ts.CompilerOptions): boolean {
  return lib
    ? !lib.some((name) => /es(?:2019|20[2-9]\d|next)\.(?:d|object|full)/.test(name))
    : target < ts.ScriptTarget.ES2019;
}

/** The last edition of the standard library that a project has in full. */
export function libraryYear({ lib, target = ts.ScriptTarget.ESNext }: ts.CompilerOptions): number {
  if (!lib) return 2015 + target - ts.ScriptTarget.ES2015;
  const editions = lib.map((name) => /es(\d{4}|next)\.(?:d|full)\./.exec(name)?.[1] ?? "0");
  return Math.max(0, ...editions.map((edition) => (edition === "next" ? Infinity : Number(edition))));
}
