// The jobs on source files. They take and give plain data, so that the editor can run them in a worker.
import { openFiles } from "../files/node/disk";
import { addMethods } from "../jobs/add/add";
import { findingsIn, findingsInEach } from "../jobs/check";
import { literalToClass } from "../jobs/convert-literal";
import { typeToClass } from "../jobs/convert-type";
import { declareConverter } from "../jobs/declare-converter";
import { applyTag } from "../jobs/fix-field";
import { importHelpers } from "../jobs/import-helpers";
import type { Job } from "../jobs/job";
import { fixFieldAndMethods, keepInStep } from "../jobs/keep-in-step";
import { type ClassOffer, type Outline, outlineOf } from "../jobs/outline";
import { paste } from "../jobs/paste";
import type { Pasted } from "../jobs/pasted";
import { reportOnClasses } from "../jobs/report";
import { updateFromJson } from "../jobs/update/from-json";
import { changesForSamples } from "../jobs/update/from-samples";
import { changesForSchema } from "../jobs/update/from-schema";
import { type Mend, mendClass } from "../jobs/update/mend";
import type { ClassSelector } from "../languages/codebase";
import type { Destination, Target } from "../languages/language";
import { settingsFor } from "../languages/package-options";
import type { FieldMend } from "../languages/sketch";
import type { FieldFix, Finding, FindingsRequest } from "../methods/findings";
import type { UpdateScope } from "../methods/update";
import type { Tagging } from "../model/errors";
import { type Options, resolveOptions } from "../model/options";
import type { ClassReport } from "../model/report";
import type { Outcome, Span } from "../model/text-edit";
import { checkDefinitions, modelMaker, withSchema } from "./models";
import { type SampleInput, withTexts } from "./samples";
import { open, type OpenSource, type Source } from "./source";

export type {
  ClassOffer,
  ClassReport,
  ClassSelector,
  FieldFix,
  FieldMend,
  Finding,
  Mend,
  Outcome,
  Outline,
  Pasted,
  Source,
  Tagging,
  Target,
};

/** Without `options`, a job only reads, and a mistake in those of the package does not stop it. */
function onClasses<T>(source: Source, options: Options | undefined, run: (job: Job, opened: OpenSource) => T): T {
  const opened = open(source);
  const { file, revision, language } = opened;
  revision.text(file);
  return run(
    { language, revision, file, settings: options ? settingsFor(revision, file, options) : resolveOptions() },
    opened,
  );
}

function editClasses(source: Source, options: Options, run: (job: Job) => Omit<Outcome, "changes">): Outcome {
  return onClasses(source, options, (job, { changes }) => ({ ...run(job), changes: changes() }));
}

export function pasteInto(
  source: Source,
  at: Partial<Omit<Destination, "file">>,
  samples: SampleInput,
  options: Options,
): Outcome & Pasted {
  const { file, revision, language, changes } = open(source);
  const end = revision.read(file)?.length ?? 0;
  const destination = { span: at.span ?? { start: end, end }, style: at.style };
  const settings = settingsFor(revision, file, options);
  const pasted = paste({ language, revision, file, settings }, destination, modelMaker(samples, settings));
  return { ...pasted, changes: changes() };
}

/** What a paste must respect: the top-level names that the file has without the text in `except`, and its kind. */
export function surroundingsIn(source: Source, except: Span): { names: string[]; takesCode: boolean } {
  const { file, revision, language } = open(source);
  revision.edit(file, [{ ...except, text: "" }]);
  return { names: [...language.topLevelNames(file, revision.text(file))], takesCode: language.takesCode(file) };
}

export function locate(source: Source, target: Target): Span[] {
  const { file, revision, language } = open(source);
  return language.locate(file, revision.text(file), target);
}

export function outline(source: Source): Outline {
  return onClasses(source, undefined, outlineOf);
}

export function report(source: Source, selectors?: readonly ClassSelector[]): ClassReport[] {
  return onClasses(source, undefined, (job, { spell }) =>
    reportOnClasses(job, selectors).map((each) => ({
      ...each,
      fields: each.fields.map((field) => ({
        ...field,
        location: { ...field.location, file: spell(field.location.file) },
      })),
    })),
  );
}

export function findings(source: Source, request: FindingsRequest, options: Options = {}): Finding[] | undefined {
  return onClasses(source, options, (job) => findingsIn(job, request));
}

/** The same for `others` too, which are of the source's package and family of languages. The source's come first. */
export function findingsInAll(
  source: Source,
  others: readonly string[],
  request: FindingsRequest,
  options: Options,
): Finding[][] {
  return onClasses(source, options, (job, { realFile }) => {
    const files = [job.file, ...others.map(realFile)];
    const found = findingsInEach(job, files, request);
    return files.map((file) => found.get(file) ?? []);
  });
}

export function updateAll(source: Source, scope: UpdateScope, options: Options): Outcome {
  return editClasses(source, options, (job) => keepInStep(job, scope));
}

export function replaceCopies(source: Source, options: Options): Outcome {
  return editClasses(source, options, importHelpers);
}

/** All that a check can mend. */
export function fixAll(source: Source, scope: UpdateScope, options: Options): Outcome {
  return editClasses(source, options, (job) => {
    const updated = keepInStep(job, scope);
    return { ...updated, warnings: [...updated.warnings, ...importHelpers(job).warnings] };
  });
}

export function applyFieldFix(
  source: Source,
  selector: ClassSelector,
  field: string,
  fix: FieldFix,
  options: Options = {},
): Outcome {
  return editClasses(source, options, (job) => fixFieldAndMethods(job, selector, field, fix));
}

export function addTo(source: Source, selectors: readonly ClassSelector[], options: Options, first?: Tagging): Outcome {
  return editClasses(source, options, (job) => {
    if (first) applyTag(job, first);
    return addMethods(job, selectors);
  });
}

/** Gives the file and the name of the new converter too. */
export function writeConverter(
  source: Source,
  selectors: readonly ClassSelector[],
  options: Options,
): Outcome & { file: string; name: string } {
  return onClasses(source, options, (job, { changes, spell }) => {
    const { file, name } = declareConverter(job, selectors);
    return { file: spell(file), name, warnings: [], changes: changes() };
  });
}

export function mendGuess(source: Source, selector: ClassSelector, mend: Mend, options: Options): Outcome {
  return editClasses(source, options, (job) => mendClass(job, selector, mend));
}

export function mergeSamples(source: Source, selector: ClassSelector, samples: SampleInput, options: Options): Outcome {
  return editClasses(source, options, (job) => {
    checkDefinitions(job.settings);
    return job.settings.input === "schema"
      ? withSchema(samples, (schema) => updateFromJson(job, selector, changesForSchema(job, schema, openFiles())))
      : withTexts(samples, (texts) => updateFromJson(job, selector, changesForSamples(job, texts)));
  });
}

export function convertLiteral(source: Source, offset: number, options: Options): Outcome {
  return editClasses(source, options, (job) => literalToClass(job, offset));
}

export function convertType(source: Source, name: string, options: Options): Outcome {
  return editClasses(source, options, (job) => typeToClass(job, name));
}
