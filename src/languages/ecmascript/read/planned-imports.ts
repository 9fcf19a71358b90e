import ts from "typescript";
import type { Analysis } from "./analyse";
import { classesIn, type ClassNode } from "./find";
import { declaredSymbol, isAmbient } from "./lineage";
import type { Project } from "./service";
import { findAll } from "./syntax";

/**
 * The files of the classes that the stored fields in `source` name, and of their subclasses. Its methods import those
 * as values, whether it has them yet or not.
 */
export function plannedImports(
  { checker }: Project,
  source: ts.SourceFile,
  factsOf: (node: ClassNode) => Analysis,
  subclassFilesOf: (node: ClassNode) => ts.SourceFile[],
): ts.SourceFile[] {
  const stored = classesIn(source).flatMap((node) => {
    const { fields, parameters } = factsOf(node);
    return fields.filter(({ kind, tag }) => (tag ? tag === "persist" : kind === "stored" || parameters.length === 0));
  });
  const held = stored
    .flatMap(({ declaration }) => findAll(declaration, ts.isIdentifier))
    .flatMap((name) => checker.getSymbolAtLocation(name) ?? [])
    .flatMap((symbol) => declaredSymbol(checker, symbol).declarations?.filter(ts.isClassLike) ?? [])
    .filter((node) => !isAmbient(node));
  return [...new Set(held)].flatMap((node) => [node.getSourceFile(), ...subclassFilesOf(node)]);
}
