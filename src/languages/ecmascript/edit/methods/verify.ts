// The last guard: edits are handed out only if they compile and the files still load.
import ts from "typescript";
import type { Files } from "../../../../files/files";
import type { Revision } from "../../../../files/revision";
import { JsonClassError, listed } from "../../../../model/errors";
import type { Breakage, CausedError, EditedMethods } from "../../../language";
import { helperNamed } from "../../print/helper-names";
import type { EcmaScriptCodebase, SourcePlan } from "../../read/codebase";
import { loadHazards } from "../../read/cycles";
import { needsLaterTarget } from "../../read/old-target";
import { importedFiles, openProject, type Project, type ProjectOptions } from "../../read/service";
import { isForeign } from "../../read/source-files";
import { nodeAt } from "../../read/syntax";
import { compileRefusal, culpritOf, describeError, dictMethodAround } from "./compile-refusal";

/** The errors for what the types of Node, or other declaration files that nothing imports, may bring. */
const NOT_IN_LIBRARY = new Set([2304, 2550, 2580, 2583, 2584, 2585, 2591]);

export function verify(
  code: EcmaScriptCodebase,
  { plans, roots, reach }: EditedMethods<SourcePlan>,
): Breakage | undefined {
  const { revision, project, mayAddCycle } = code;
  const file = project.source.fileName;
  const users = reach === "users" ? code.users.of([...plans.values()].map(({ analysis }) => analysis.node)) : [];
  const also = [...new Set([...project.also, ...users])];
  const counts = (found: ts.DiagnosticWithLocation): boolean =>
    reach === "methods" ? dictMethodAround(found) !== undefined : !isUnusedHelper(found);
  const [first] = newErrors(revision, file, counts, { ambient: project.ambient, also });
  const ambient = project.ambient || NOT_IN_LIBRARY.has(first?.code ?? 0);
  const [error] = ambient === project.ambient ? [first] : newErrors(revision, file, counts, { ambient, also });
  if (error) {
    return {
      refusal: compileRefusal(error, plans, roots),
      culprit: culpritOf(error),
      needsLaterTarget: needsLaterTarget(error),
    };
  }

  const edited = revision.changes().map((change) => change.file);
  const hazardsIn = (files: Files): string[] =>
    loadHazards(openProject(files, file, { asConfigured: true, ambient, also: project.also }), edited);
  const hazards = mayAddCycle ? hazardsIn(revision) : [];
  const old = hazards.length > 0 ? hazardsIn(revision.original) : [];
  const hazard = hazards.find((candidate) => !old.includes(candidate));
  if (hazard) {
    throw new JsonClassError(
      `Cannot rebuild ${listed(roots.map(({ name }) => name))}: fromDict would close a circle of imports in which ${hazard}. Move those classes into one file.`,
    );
  }
  return undefined;
}

export function errorsCaused(revision: Revision, file: string, also: readonly string[] = []): CausedError[] {
  return newErrors(revision, file, () => true, { also }).map((error) => ({
    description: describeError(error),
    needsLaterTarget: needsLaterTarget(error),
    isInConstructor: ts.findAncestor(nodeAt(error.file, error.start), ts.isConstructorDeclaration) !== undefined,
  }));
}

/** The compile errors that the edits cause, of those that pass `counts`. */
export function newErrors(
  revision: Revision,
  file: string,
  counts: (error: ts.DiagnosticWithLocation) => boolean,
  loading: ProjectOptions = {},
): ts.DiagnosticWithLocation[] {
  const edited = revision.changes().map((change) => change.file);
  if (edited.length === 0) return [];
  const after = openProject(revision, file, { ...loading, asConfigured: true });
  const affected = [...new Set([...edited, ...(loading.also ?? []), ...importersOf(after, edited)])];
  const errors = errorsIn(after, affected).filter(counts);
  const failing = [...new Set(errors.map((error) => error.file.fileName))];
  const known =
    errors.length > 0
      ? errorsIn(openProject(revision.original, file, { ...loading, asConfigured: true }), failing).map(identify)
      : [];
  return errors.filter((error) => {
    const index = known.indexOf(identify(error));
    if (index !== -1) known.splice(index, 1);
    return index === -1;
  });
}

/** Of the files that are loaded anyway. */
function importersOf(project: Project, files: string[]): string[] {
  return project.program
    .getSourceFiles()
    .filter(
      (source) =>
        !isForeign(source.fileName) && importedFiles(project, source).some(({ fileName }) => files.includes(fileName)),
    )
    .map(({ fileName }) => fileName);
}

function errorsIn({ program }: Project, files: string[]): ts.DiagnosticWithLocation[] {
  return files
    .flatMap((file) => program.getSourceFile(file) ?? [])
    .flatMap((source) => [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)])
    .filter(
      (error): error is ts.DiagnosticWithLocation =>
        error.file !== undefined && error.category === ts.DiagnosticCategory.Error,
    );
}

/** A helper that the user has edited is never removed. */
function isUnusedHelper({ file, start, reportsUnnecessary }: ts.DiagnosticWithLocation): boolean {
  return reportsUnnecessary !== undefined && helperNamed(nodeAt(file, start).getText()) !== undefined;
}

/** An error keeps its code and the first line of its text when the lines around it move. */
function identify({ file, start, length, code }: ts.DiagnosticWithLocation): string {
  return `${file.fileName}:${code}:${file.text
    .slice(start, start + length)
    .split("\n", 1)
    .join()}`;
}
