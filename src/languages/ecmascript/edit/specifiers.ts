import path from "pathe";
import type ts from "typescript";
import type { Files } from "../../../files/files";
import { type ImportEnding, importEndingFor, packageSpecifier, resolveImport } from "../read/modules";
import { importsOf } from "./imports";

/** How `source` would name `target` in an import. */
export function specifierFor(files: Files, source: ts.SourceFile, target: string): string {
  const file = source.fileName;
  const throughPackage = packageSpecifier(files, file, target);
  if (throughPackage !== undefined) return throughPackage;
  const relative = path.relative(path.dirname(file), target).replace(/^(?!\.\.\/)/, "./");
  const configured = importEndingFor(files, file);
  const habit = habitOf(files, source);
  const kind = habit === undefined || (habit === "none" && configured.required) ? configured.kind : habit;
  if (kind === "source" && !/\.d\.\w+$/.test(target)) return relative;
  // No resolver tries .mjs or .cjs by itself.
  if (kind === "none" && !/\.[cm][jt]s$/.test(target)) return relative.replace(/(?:\.d)?\.[jt]sx?$/, "");
  return relative.replace(/(?:\.d)?\.([cm]?)tsx?$/, ".$1js");
}

/** Only an import of code shows a habit. "./theme.less" does not, and "./user.model" does if it is found. */
function habitOf(files: Files, source: ts.SourceFile): ImportEnding["kind"] | undefined {
  for (const { specifier } of importsOf(source)) {
    if (!/^\.\.?\//.test(specifier) || /\.[cm]js$/.test(specifier)) continue;
    if (/\.[cm]?tsx?$/.test(specifier)) return "source";
    if (/\.jsx?$/.test(specifier)) return "output";
    if (path.extname(specifier) === "" || resolveImport(files, source.fileName, specifier) !== undefined) return "none";
  }
  return undefined;
}
