// The jobs on source files. They take and give plain data, so that the editor can run them in a worker.
import type { Revision } from "../files/revision";
import type {
  ClassOffer,
  ClassSelector,
  Destination,
  FieldMend,
  Jobs,
  Mend,
  Outline,
  Pasted,
  Target,
} from "../languages/jobs";
import type { FieldFix, Finding, FindingsRequest } from "../methods/findings";
import { updateStale, type UpdateScope } from "../methods/update";
import type { Culprit } from "../model/errors";
import { resolveOptions, type Options } from "../model/options";
import type { ClassReport } from "../model/report";
import type { Outcome, Span } from "../model/text-edit";
import { modelMaker } from "./models";
import { withTexts, type SampleInput } from "./samples";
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
  Target,
};

type ClassJob<T> = (jobs: Jobs, revision: Revision, file: string, opened: OpenSource) => T;

function onClasses<T>(source: Source, run: ClassJob<T>): T {
  const opened = open(source);
  const { file, revision, jobs } = opened;
  revision.text(file);
  return run(jobs, revision, file, opened);
}

function editClasses(source: Source, run: ClassJob<Omit<Outcome, "changes">>): Outcome {
  return onClasses(source, (jobs, revision, file, opened) => {
    const outcome = run(jobs, revision, file, opened);
    return {
      ...outcome,

      changes: opened.changes(),
    };
  });
}

export function pasteInto(
  source: Source,
  at: Partial<Omit<Destination, "file">>,
  samples: SampleInput,
  options: Options,
): Outcome & Pasted {
  const { file, revision, jobs, changes } = open(source);
  const end = revision.read(file)?.length ?? 0;
  const destination = { file, span: at.span ?? { start: end, end }, style: at.style };
  const settings = resolveOptions(options);
  const pasted = jobs.paste(revision, destination, modelMaker(samples, settings), settings);
  return { ...pasted, changes: changes() };
}

/** What a paste must respect: the top-level names that the file has without the text in `except`, and its kind. */
export function surroundingsIn(source: Source, except: Span): { names: string[]; takesCode: boolean } {
  const { file, revision, jobs } = open(source);
  revision.edit(file, [{ ...except, text: "" }]);
  return { names: [...jobs.topLevelNames(file, revision.text(file))], takesCode: jobs.takesCode(file) };
}

export function locate(source: Source, target: Target): Span[] {
  const { file, revision, jobs } = open(source);
  return jobs.locate(file, revision.text(file), target);
}

export function outline(source: Source): Outline {
  return onClasses(source, (jobs, revision, file) => jobs.outline(revision, file));
}

export function report(source: Source, selectors?: readonly ClassSelector[]): ClassReport[] {
  return onClasses(source, (jobs, revision, file, { spell }) =>
    jobs.report(revision, file, selectors).map((each) => ({
      ...each,

      fields: each.fields.map((field) => ({
        ...field,

        location: { ...field.location, file: spell(field.location.file) },
      })),
    })),
  );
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

/** Methods that the class has follow in the same step, unless that would replace the user's own code. */
export function applyFieldFix(
  source: Source,
  selector: ClassSelector,
  field: string,
  fix: FieldFix,
  options: Options = {},
): Outcome {
  const settings = resolveOptions({ ...options, toJSON: "never" });
  return editClasses(source, (jobs, revision, file) => {
    jobs.fixField(revision, file, selector, field, fix);
    const stale = (jobs.findings(revision, file, { stale: true }, settings) ?? []).filter(
      ({ className }) => className === selector,
    );
    const updatable = stale.filter((finding) => finding.field === field && finding.update !== "overwrites");
    const added = updateStale(revision, updatable, "all", (trial, names) =>
      jobs.addMethods(trial, file, names, settings),
    );
    const refusals = stale.filter((finding) => finding.kind === "stale" && !finding.update).slice(0, 1);
    return { ...added, warnings: [...added.warnings, ...refusals.map(({ message }) => message)] };
  });
}

/** A tag to put on a field. */
export interface Tagging extends Culprit {
  tag: Exclude<FieldFix, "parameter">;
}

export function addTo(source: Source, selectors: readonly ClassSelector[], options: Options, first?: Tagging): Outcome {
  return editClasses(source, (jobs, revision, file) => {
    if (first) jobs.fixField(revision, first.file, first.className, first.field, first.tag);
    // The methods are compared with the tagged class, as if the user had tagged it.
    return revision.attempt((trial) => jobs.addMethods(trial, file, selectors, resolveOptions(options)));
  });
}

export function mendGuess(source: Source, selector: ClassSelector, mend: Mend, options: Options): Outcome {
  return editClasses(source, (jobs, revision, file) =>
    jobs.mendGuess(revision, file, selector, mend, resolveOptions(options)),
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

export function convertType(source: Source, name: string, options: Options): Outcome {
  return editClasses(source, (jobs, revision, file) => jobs.convertType(revision, file, name, resolveOptions(options)));
}
