// The classes with fromDict and toDict that a file declares or imports, which a paste into it can use.
import ts from "typescript";
import { classInSource } from "../read/built-classes";
import { resolveModule, sourceOfBuilt } from "../read/modules";
import { isForeign } from "../read/source-files";
import { memberNamed, typeParametersOf } from "../read/find";
import { declaredSymbol } from "../read/lineage";
import { Names } from "../read/types/names";
import { Planner } from "../read/plan/planner";
import { openProject } from "../read/service";
import { mentionsMethods } from "../../../model/classes";
import type { Settings } from "../../../model/options";
import type { TextEdit } from "../../../model/text-edit";
import type { ClassReference } from "../../../model/types";
import type { Dialect } from "../print/dialect";
import { type Import, importsOf } from "./imports";
import { importEdits } from "./methods/needed-imports";
import type { Revision } from "../../../files/revision";
import { topLevelNames } from "../read/scope";

export interface Reusable {
  classes: ClassReference[];
  /** Turns the type imports of those classes that `dialect` has printed into value imports. */
  importsFor(dialect: Dialect): TextEdit[];
}

export function reusableIn(revision: Revision, tree: ts.SourceFile, settings: Settings): Reusable {
  if (!settings.reuseClasses || !mayHaveClasses(revision, tree)) {
    return { classes: [], importsFor: () => [] };
  }
  const project = openProject(revision, tree.fileName);
  const { checker, source } = project;
  const planner = new Planner(project, settings);
  const names = new Names(project, source);
  const classes = [...topLevelNames(source).keys()].flatMap((name) => {
    const local = checker.resolveName(name, source.endOfFileToken, ts.SymbolFlags.All, true);
    const symbol = local && declaredSymbol(checker, local);
    const declared = symbol?.declarations?.find(ts.isClassDeclaration);
    const written = declared && memberNamed(declared, "fromDict", true) && classInSource(project, declared);
    if (!symbol || !written || typeParametersOf(written.node).length > 0) return [];
    const reader = written.project === project ? planner : new Planner(written.project, settings);
    if (!reader.presentOf(written.node).fromDict) return [];
    return [reader.referenceTo(written.node, names.of(symbol, "value", source.endOfFileToken))];
  });
  return {
    classes,
    importsFor: (dialect) => importEdits(revision, source, names.neededBy(dialect.mentioned), dialect),
  };
}

/** Spares most pastes the checker. */
function mayHaveClasses(revision: Revision, tree: ts.SourceFile): boolean {
  const mayExportOne = ({ specifier }: Import): boolean => {
    const found = resolveModule(revision, tree.fileName, specifier);
    const file = found !== undefined && isForeign(found) ? sourceOfBuilt(revision, found) : found;
    const text = file === undefined ? "" : (revision.read(file) ?? "");
    return mentionsMethods(text) || /^export [*{]/m.test(text);
  };
  return mentionsMethods(tree.text) || importsOf(tree).some(mayExportOne);
}
