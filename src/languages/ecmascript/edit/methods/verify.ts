// The last guard: edits are handed out only if they compile and the files still load.
import ts from "typescript";
import { loadHazards } from "../../read/cycles";
import type { Files } from "../../../../files/files";
import { isForeign } from "../../read/source-files";
import type { Plan } from "../../read/plan/attempt";
import { importedFiles } from "../../read/plan/held";
import { openProject, type Project, type ProjectOptions } from "../../read/service";
import { nodeAt } from "../../read/syntax";
import type { ClassModel } from "../../../../model/classes";
import { JsonClassError, listed } from "../../../../model/errors";
import { helperNamed } from "../../print/helper-names";
import type { Revision } from "../../../../files/revision";
import { compileRefusal, dictMethodAround } from "./compile-refusal";

export interface Verification extends ProjectOptions {
  plan: Plan;
  /** The classes that the user asked about. */
  roots: ClassModel[];
  /** Only errors inside the methods count, because the edits are meant to change the class's type. */
  methodsOnly: boolean;
  /** The methods use a value from another file. */
  mayAddCycle: boolean;
}

/** Gives the refusal for code that would no longer compile, which another form of the methods may get past. */
export function verify(
  revision: Revision,
  file: string,
  { plan, roots, methodsOnly, mayAddCycle, ambient, also }: Verification,
): { error: ts.DiagnosticWithLocation; refusal: JsonClassError } | undefined {
  const [error] = newErrors(
    revision,
    file,
    (found) => (methodsOnly ? dictMethodAround(found) !== undefined : !isUnusedHelper(found)),
    { ambient, also },
  );
  if (error) return { error, refusal: compileRefusal(error, plan, roots) };

  const edited = revision.changes().map((change) => change.file);
  const hazardsIn = (files: Files): string[] =>
    loadHazards(openProject(files, file, { asConfigured: true, ambient }), edited);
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
  const known =
    errors.length > 0
      ? errorsIn(openProject(revision.original, file, { ...loading, asConfigured: true }), affected).map(identify)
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
