// How the imports of a file find their targets.
import path from "pathe";
import ts from "typescript";
import type { Files } from "../../../files/files";
import { packageOf } from "../../../files/packages";
import { configFor } from "./config";
import { isDeclarationFile, isForeign, isTyped } from "./source-files";

/** The ending of a relative import. A `required` one holds against the file's habit. */
export interface ImportEnding {
  kind: "none" | "output" | "source";
  required: boolean;
}

export function importEndingFor(files: Files, file: string): ImportEnding {
  const { file: config, options } = configFor(files, file);
  const isBundled =
    options.moduleResolution === ts.ModuleResolutionKind.Bundler ||
    (config !== undefined && options.module === ts.ModuleKind.Preserve);
  const isEsm = isEsmToNode(files, file);
  const runsInNode = followsNode(options) || (!isBundled && (isTyped(file) ? isEsm && !!config : !file.endsWith("x")));
  if (!runsInNode) return { kind: "none", required: false };
  const namesSource =
    config !== undefined && (options.allowImportingTsExtensions ?? options.rewriteRelativeImportExtensions);
  return { kind: namesSource ? "source" : "output", required: isEsm && followsNode(options) };
}

/** Whether the compiler takes each file's kind of module from its ending and its package, as Node does. */
export function followsNode({ module }: ts.CompilerOptions): boolean {
  return module !== undefined && module >= ts.ModuleKind.Node16 && module <= ts.ModuleKind.NodeNext;
}

export function isEsmToNode(files: Files, file: string): boolean {
  const letter = /\.([cm])[jt]s$/.exec(file)?.[1];
  return letter ? letter === "m" : packageOf(files, file)?.manifest.type === "module";
}

/** The project's own source file that `specifier` names in `file`. A linked workspace package counts. */
export function resolveImport(files: Files, file: string, specifier: string): string | undefined {
  const found = resolveModule(files, file, specifier);
  return found === undefined || isForeign(found) || found.endsWith(".json") ? undefined : found;
}

/** The real path of any file that `specifier` names in `file`. */
export function resolveModule(files: Files, file: string, specifier: string): string | undefined {
  const options = { ...configFor(files, file).options, allowJs: true };
  const resolve = (mode: ts.ResolutionMode): string | undefined =>
    ts.resolveModuleName(specifier, file, options, resolutionHost(files), undefined, undefined, mode).resolvedModule
      ?.resolvedFileName;
  // The stricter rules of ES modules come first, since a package may export another file to them.
  const found =
    (followsNode(options) && isEsmToNode(files, file) ? resolve(ts.ModuleKind.ESNext) : undefined) ??
    resolve(undefined);
  return found === undefined ? undefined : files.realPath(found);
}

export function resolutionHost(files: Files): ts.ModuleResolutionHost {
  return { fileExists: (name) => files.read(name) !== undefined, readFile: (name) => files.read(name) };
}

/** How `file` can name `target` through the other workspace package that holds it. */
export function packageSpecifier(files: Files, file: string, target: string): string | undefined {
  const home = packageOf(files, target);
  const name = home?.manifest.name;
  if (!home || typeof name !== "string" || home.folder === packageOf(files, file)?.folder) return undefined;
  const stem = path.relative(home.folder, target).replace(/\.[jt]sx?$/, "");
  const subpaths = [stem.replace(/^src\//, ""), stem].flatMap((subpath) => [subpath, `${subpath}.js`]);
  return [name, ...subpaths.map((subpath) => `${name}/${subpath}`)].find(
    (specifier) => resolveModule(files, file, specifier) === files.realPath(target),
  );
}

/** `src/town.ts` for `dist/town.d.ts`, in a package of the workspace. */
export function sourceOfBuilt(files: Files, built: string): string | undefined {
  const folder = built.includes("/node_modules/") ? undefined : packageOf(files, built)?.folder;
  if (folder === undefined || !isDeclarationFile(built)) return undefined;
  const { rootDir, declarationDir, outDir } = configFor(files, built).options;
  const output = declarationDir ?? outDir;
  const stem = built.replace(/\.d\.\w+$/, "");
  const inOutput = output !== undefined && stem.startsWith(`${output}/`) ? [path.relative(output, stem)] : [];
  // A bundler's output folder is not in the tsconfig, and may have a folder for each kind of module.
  const segments = path.relative(folder, stem).split("/");
  const relatives = [...inOutput, ...segments.slice(1).map((_, index) => segments.slice(index + 1).join("/"))];
  const roots = [...(rootDir === undefined ? [] : [rootDir]), path.join(folder, "src"), folder];
  return relatives
    .flatMap((relative) => roots.map((root) => path.join(root, relative)))
    .flatMap((source) => [".ts", ".tsx", ".mts", ".cts"].map((ending) => source + ending))
    .find((source) => files.read(source) !== undefined);
}
