// The jobs on source files. They take and give plain data, so that the editor can run them in a worker.
import { encodingOf, normalPath, openFiles } from "../files/node/disk";
import { Revision } from "../files/revision";
import { labelsFor, type LanguageRow, LANGUAGES, languageOfFile, languagesFor } from "../languages";
import { ECMASCRIPT_JOBS } from "../languages/ecmascript/jobs";
import type { ClassJobs, ClassOffer, ClassSelector, Destination, Jobs, Outline } from "../languages/jobs";
import { PYTHON_JOBS } from "../languages/python/jobs";
import type { FieldFix, Finding, FindingsRequest } from "../methods/findings";
import { type UpdateScope, updateStale } from "../methods/update";
import { JsonClassError } from "../model/errors";
import { type Options, resolveOptions } from "../model/options";
import type { ClassReport } from "../model/report";
import type { Outcome, Span } from "../model/text-edit";
import { type SampleInput, withTexts } from "./samples";

export type { ClassOffer, ClassReport, ClassSelector, FieldFix, Finding, Outcome, Outline };

const JOBS: Record<LanguageRow["family"], Jobs> = { ecmascript: ECMASCRIPT_JOBS, python: PYTHON_JOBS };

/** The file that a job is about, and text that takes the place of files on disk. */
export interface Source {
  file: string;
  unsaved?: Readonly<Record<string, string>> | undefined;
}

function open(
  { file, unsaved }: Source,
  job: "paste" | "classes" = "paste",
): { file: string; revision: Revision; jobs: Jobs } {
  const language = languageOfFile(file);
  if (!language) throw wrongFile(file, job);
  // Text in a legacy code page would be misread, so this refuses it.
  if (unsaved?.[file] === undefined) encodingOf(file);
  return { file: normalPath(file), revision: new Revision(openFiles(unsaved)), jobs: JOBS[LANGUAGES[language].family] };
}

function wrongFile(file: string, job: "paste" | "classes"): JsonClassError {
  const endings = languagesFor(job).map(({ ending }) => ending);
  return new JsonClassError(
    `${normalPath(file)} is not a ${labelsFor(job)} file: its name must end in ${endings.join(", ")} or the like, in lower case.`,
  );
}

function onClasses<T>(source: Source, run: (jobs: ClassJobs, revision: Revision, file: string) => T): T {
  const { file, revision, jobs } = open(source, "classes");
  if (!jobs.classes) throw wrongFile(file, "classes");
  return run(jobs.classes, revision, file);
}

function editClasses(source: Source, run: Parameters<typeof onClasses<Omit<Outcome, "changes">>>[1]): Outcome {
  return onClasses(source, (jobs, revision, file) => ({ ...run(jobs, revision, file), changes: revision.changes() }));
}

export function pasteInto(
  source: Source,
  at: Partial<Omit<Destination, "file">>,
  samples: SampleInput,
  options: Options,
): Outcome & { root: string } {
  const { file, revision, jobs } = open(source);
  const end = revision.read(file)?.length ?? 0;
  const destination = { file, span: at.span ?? { start: end, end }, style: at.style };
  const pasted = withTexts(samples, (texts) => jobs.paste(revision, destination, texts, resolveOptions(options)));
  return { ...pasted, changes: revision.changes() };
}

/** The top-level names that the file has without the text in `except`. */
export function namesIn(source: Source, except: Span): string[] {
  const { file, revision, jobs } = open(source);
  revision.edit(file, [{ ...except, text: "" }]);
  return [...jobs.topLevelNames(file, revision.text(file))];
}

export function outline(source: Source): Outline {
  return onClasses(source, (jobs, revision, file) => jobs.outline(file, revision.text(file)));
}

export function report(source: Source, selectors?: readonly ClassSelector[]): ClassReport[] {
  return onClasses(source, (jobs, revision, file) => jobs.report(revision, file, selectors));
}

export function findings(source: Source, request: FindingsRequest, options: Options = {}): Finding[] | undefined {
  return onClasses(source, (jobs, revision, file) => jobs.findings(revision, file, request, resolveOptions(options)));
}

export function updateAll(source: Source, scope: UpdateScope, options: Options): Outcome {
  const settings = resolveOptions(scope === "all" ? options : { ...options, toJSON: "never" });
  return editClasses(source, (jobs, revision, file) => {
    const stale = jobs.findings(revision, file, { stale: true, whileTyping: scope === "onSave" }, settings) ?? [];
    return updateStale(revision, stale, scope, (trial, names) => jobs.addMethods(trial, file, names, settings));
  });
}

export function applyFieldFix(source: Source, selector: ClassSelector, field: string, fix: FieldFix): Outcome {
  return editClasses(source, (jobs, revision, file) => {
    jobs.fixField(revision, file, selector, field, fix);
    return { warnings: [] };
  });
}

export function addTo(source: Source, selectors: readonly ClassSelector[], options: Options): Outcome {
  return editClasses(source, (jobs, revision, file) =>
    jobs.addMethods(revision, file, selectors, resolveOptions(options)),
  );
}

export function mergeSamples(source: Source, selector: ClassSelector, samples: SampleInput, options: Options): Outcome {
  return editClasses(source, (jobs, revision, file) =>
    withTexts(samples, (texts) => jobs.updateFromJson(revision, file, selector, texts, resolveOptions(options))),
  );
}

export function convertLiteral(source: Source, offset: number, options: Options): Outcome {
  return editClasses(source, (jobs, revision, file) =>
    jobs.convertLiteral(revision, file, offset, resolveOptions(options)),
  );
}
