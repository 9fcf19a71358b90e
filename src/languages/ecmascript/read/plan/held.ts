// What a class that is held by a field, or extended, has already.
import ts from "typescript";
import type { ClassReference, Member } from "../../../../model/types";
import type { Analysis } from "../analyse";
import { isForeign } from "../source-files";
import { classesIn, type ClassNode } from "../find";
import { nodeOf } from "../flow/origins";
import { baseOf, lineageOf, staticTypeOf } from "../lineage";
import type { PresentMethods } from "../methods/present";
import type { Project } from "../service";
import { unionParts } from "../types/union-parts";

/** The pair of conversion methods that a class has without our help, if any. */
export function ownMethodsOf({ checker }: Project, node: ClassNode): ClassReference["methods"] {
  const { instance } = lineageOf(checker, node);
  for (const [read, write] of [
    ["fromDict", "toDict"],
    ["fromJSON", "toJSON"],
  ] as const) {
    const reader = staticTypeOf(checker, node).getProperty(read);
    const [signature] = reader ? checker.getTypeOfSymbol(reader).getCallSignatures() : [];
    const [parameter] = signature?.parameters ?? [];
    // One that is inherited would make an instance of the base.
    const isOwn =
      reader?.declarations?.some((declaration) => ts.findAncestor(declaration, ts.isClassLike) === node) ?? false;
    const needsMore = signature?.declaration?.parameters
      .slice(1)
      .some((other) => ts.isParameter(other) && !checker.isOptionalParameter(other));
    if (!parameter || !isOwn || needsMore || !instance.getProperty(write)) continue;
    return {
      read,
      write,
      typed: !(checker.getTypeOfSymbol(parameter).flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)),
    };
  }
  return undefined;
}

/** The keys that the present toDict of a class writes, with the values of its tags. `presents` follow its lineage. */
export function writtenMembers({ checker }: Project, { fields }: Analysis, presents: PresentMethods[]): Member[] {
  const reach = presents.findIndex(({ spreadsSuper }) => !spreadsSuper);
  const writes = presents.slice(0, reach === -1 ? undefined : reach + 1).flatMap((present) => [...present.writes]);
  return writes.map(([name, write]): Member => {
    const facts = fields.find((field) => field.name === name);
    const literal = facts?.kind === "constant" ? nodeOf(facts.value) : undefined;
    const type = literal ? checker.getTypeAtLocation(literal) : facts && checker.getTypeOfSymbol(facts.symbol);
    const optional = ts.isSpreadAssignment(write.node);
    const parts = type && write.isPrintOf({ item: { kind: "string" }, optional }) ? unionParts(type) : [];
    const values = parts.flatMap((part) =>
      part.isStringLiteral() || part.isNumberLiteral() ? [{ value: part.value }] : [],
    );
    return {
      name,
      key: write.key,
      optional,
      type: values.length > 0 && values.length === parts.length ? { kind: "literal", values } : { kind: "string" },
    };
  });
}

/** The classes in `files` that extend `base`, however indirectly. */
export function subclassesOf({ checker }: Project, base: ClassNode, files: ts.SourceFile[]): ClassNode[] {
  return [...new Set(files)]
    .flatMap(classesIn)
    .filter((node) => node !== base && baseOf(node) && lineageOf(checker, node).classes.includes(base));
}

/** The project's own files that `source` imports directly. */
export function importedFiles({ checker }: Project, source: ts.SourceFile): ts.SourceFile[] {
  return source.statements
    .filter(ts.isImportDeclaration)
    .flatMap(
      ({ moduleSpecifier }) =>
        checker.getSymbolAtLocation(moduleSpecifier)?.declarations?.filter(ts.isSourceFile) ?? [],
    )
    .filter(({ fileName }) => !isForeign(fileName));
}
