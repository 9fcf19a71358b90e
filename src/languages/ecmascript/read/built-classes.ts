// A workspace package is often imported as it was built, and a .d.ts does not show which keys a class reads.
import ts from "typescript";
import { declaredSymbol } from "./lineage";
import { sourceOfBuilt } from "./modules";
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
