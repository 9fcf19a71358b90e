// A workspace package is often imported as it was built, and a .d.ts does not show which keys a class reads.
import path from "pathe";
import ts from "typescript";
import type { Files } from "../../../files/files";
import { packageOf } from "../../../files/packages";
import { configFor } from "./config";
import { declaredSymbol } from "./lineage";
import { openProject, type Project } from "./service";
import { isDeclarationFile } from "./source-files";

export interface SourceClass {
  project: Project;
  node: ts.ClassDeclaration;
}

/** The class as it was written: `node` itself, or the one that its declaration file was built from. */
export function classInSource(project: Project, node: ts.ClassDeclaration): SourceClass | undefined {
  const { fileName } = node.getSourceFile();
  if (!isDeclarationFile(fileName)) return { project, node };
  const file = sourceOfBuilt(project.files, fileName);
  if (file === undefined) return undefined;
  const home = openProject(project.files, file);
  const module = home.checker.getSymbolAtLocation(home.source);
  const written = (module ? home.checker.getExportsOfModule(module) : [])
    .flatMap((exported) => declaredSymbol(home.checker, exported).declarations?.filter(ts.isClassDeclaration) ?? [])
    .find(({ name }) => name?.text === node.name?.text);
  return written && { project: home, node: written };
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
