// The bundled compiler is version 6, whose defaults are not those of the version that a project is built with.
import path from "pathe";
import ts from "typescript";
import type { Files } from "../../../files/files";

/** `options` with the defaults of the TypeScript that is installed or named in or above `folder`. */
export function withProjectDefaults(files: Files, folder: string, options: ts.CompilerOptions): ts.CompilerOptions {
  if ((majorVersionAt(files, folder) ?? 6) >= 6) return options;
  const interop = options.module !== undefined && options.module >= ts.ModuleKind.Node16;
  return {
    strict: false,
    // Their default is ES5, whose library is too small for the helpers. A project that has them does not run on it.
    ...(!interop && { target: ts.ScriptTarget.ES2015, esModuleInterop: false }),
    noUncheckedSideEffectImports: false,
    ...options,
  };
}

function majorVersionAt(files: Files, folder: string): number | undefined {
  const installed = manifestAt(files, path.join(folder, "node_modules/typescript")).version;
  const { dependencies, devDependencies } = manifestAt(files, folder);
  const range = installed ?? devDependencies?.["typescript"] ?? dependencies?.["typescript"];
  const major = typeof range === "string" ? /^[\^~=v\s]*(\d+)/.exec(range)?.[1] : undefined;
  if (major !== undefined) return Number(major);
  return folder === path.dirname(folder) ? undefined : majorVersionAt(files, path.dirname(folder));
}

interface Manifest {
  version?: unknown;
  workspaces?: unknown;
  dependencies?: Record<string, unknown>;
  devDependencies?: Record<string, unknown>;
}

/** The package.json in a folder. One that is missing or broken says nothing. */
export function manifestAt(files: Files, folder: string): Manifest {
  const file = path.join(folder, "package.json");
  const text = files.read(file);
  return text === undefined ? {} : ((ts.parseConfigFileTextToJson(file, text).config ?? {}) as Manifest);
}

export function hasStrictNulls({ strictNullChecks, strict }: ts.CompilerOptions): boolean {
  return strictNullChecks ?? strict ?? true;
}
