import ts from "typescript";
import type { Files } from "../../../files/files";
import { configFor } from "./config";
import { isForeign } from "./source-files";

/** Whether relative imports need a file extension, as they do where Node loads the files as they are. */
export function needsExtensions(files: Files, file: string): boolean {
  const { module, moduleResolution } = configFor(files, file).options;
  const isNode = module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
  return isNode || (/\.[cm]?js$/.test(file) && moduleResolution !== ts.ModuleResolutionKind.Bundler);
}

/** The project's own source file that `specifier` names in `file`. */
export function resolveImport(files: Files, file: string, specifier: string): string | undefined {
  const host = {
    fileExists: (name: string) => files.read(name) !== undefined,
    readFile: (name: string) => files.read(name),
  };
  const options = { ...configFor(files, file).options, allowJs: true };
  const found = ts.resolveModuleName(specifier, file, options, host).resolvedModule?.resolvedFileName;
  return found === undefined || isForeign(found) || found.endsWith(".json") ? undefined : found;
}
