// import type { Coach } from "./coach.js";  ──▶  import { Coach } from "./coach.js";
import ts from "typescript";
import type { Files } from "../../../../files/files";
import type { ImportNeed } from "../../read/types/names";
import { insertion, type TextEdit } from "../../../../model/text-edit";
import type { Dialect } from "../../print/dialect";
import { addImports, type ImportedName } from "../imports";
import { specifierFor } from "../specifiers";

export function importEdits(files: Files, source: ts.SourceFile, needs: ImportNeed[], dialect: Dialect): TextEdit[] {
  const promoted = new Set(needs.flatMap((need) => (need.kind === "promote" ? [need.binding] : [])));
  const clauses = new Set([...promoted].flatMap((binding) => ts.findAncestor(binding, ts.isImportClause) ?? []));
  const added = new Map<string, ImportedName[]>();
  for (const need of needs) {
    if (need.kind !== "add") continue;
    const specifier = need.specifier ?? specifierFor(files, source, need.module);
    added.set(specifier, [...(added.get(specifier) ?? []), need]);
  }
  return [
    ...[...clauses].flatMap((clause) => promote(clause, promoted)),
    ...[...added].flatMap(([specifier, names]) => addImports(source, specifier, names, dialect)),
  ];
}

/** Where the whole statement was for types, its other names each keep that with a `type` of their own. */
function promote(clause: ts.ImportClause, promoted: Set<ts.Declaration>): TextEdit[] {
  const dropKeyword = (node: ts.Node): TextEdit => ({
    start: node.getStart(),
    end: node.getStart() + (/^type\s*/.exec(node.getText())?.[0].length ?? 0),
    text: "",
  });
  const elements = clause.namedBindings && ts.isNamedImports(clause.namedBindings) ? clause.namedBindings.elements : [];
  if (clause.phaseModifier !== ts.SyntaxKind.TypeKeyword) {
    return elements.filter((element) => promoted.has(element)).map(dropKeyword);
  }
  return [
    dropKeyword(clause),
    ...elements.filter((element) => !promoted.has(element)).map((element) => insertion(element.getStart(), "type ")),
  ];
}
