// The jobs that need the compiler. They take and give plain data, so that the editor can run them in a worker.
import { normalPath, openFiles } from "../files/files";
import { analyse } from "../languages/ecmascript/read/analyse";
import { classesIn, type ClassSelector, findClass } from "../languages/ecmascript/read/find";
import { reportOn } from "../fields/report";
import { openProject } from "../languages/ecmascript/read/service";
import { parse } from "../languages/ecmascript/read/syntax";
import { fixField } from "../languages/ecmascript/edit/field-fixes";
import { findingsIn } from "../languages/ecmascript/edit/check";
import type { FieldFix, Finding, FindingsRequest } from "../methods/findings";
import { type UpdateScope, updateStale } from "../methods/update";
import { literalToClass } from "../languages/ecmascript/edit/literal-to-class";
import { addMethods } from "../languages/ecmascript/edit/methods/add";
import { type ClassOffer, type Outline, outlineOf } from "../languages/ecmascript/edit/outline";
import { type Destination, paste } from "../languages/ecmascript/edit/paste";
import { isPythonPath, pastePython } from "../languages/python/edit/paste";
import { namesIn as pythonNames, statementsOf } from "../languages/python/read/source";
import { Revision } from "../files/revision";
import { topLevelNames } from "../languages/ecmascript/read/scope";
import { updateFromJson } from "../languages/ecmascript/edit/update/from-json";
import { type Options, resolveOptions } from "../model/options";
import type { ClassReport } from "../model/report";
import type { Outcome, Span } from "../model/text-edit";
import { encodingOf } from "./edited";
import { type SampleInput, withTexts } from "./samples";

export type { ClassOffer, ClassReport, ClassSelector, FieldFix, Finding, Outcome, Outline };

/** The file that a job is about, and text that takes the place of files on disk. */
export interface Source {
  file: string;
  unsaved?: Readonly<Record<string, string>> | undefined;
}

function open({ file, unsaved }: Source): { file: string; revision: Revision } {
  // Text in a legacy code page would be misread, so this refuses it.
  if (unsaved?.[file] === undefined) encodingOf(file);
  return { file: normalPath(file), revision: new Revision(openFiles(unsaved)) };
}

export function pasteInto(
  source: Source,
  at: Partial<Omit<Destination, "file">>,
  samples: SampleInput,
  options: Options,
): Outcome & { root: string } {
  const { file, revision } = open(source);
  const end = revision.read(file)?.length ?? 0;
  const destination = { file, span: at.span ?? { start: end, end }, style: at.style };
  const pasted = withTexts(samples, (texts) =>
    (isPythonPath(file) ? pastePython : paste)(revision, destination, texts, resolveOptions(options)),
  );
  return { ...pasted, changes: revision.changes() };
}

/** The top-level names that the file has without the text in `except`. */
export function namesIn(source: Source, except: Span): string[] {
  const { file, revision } = open(source);
  revision.edit(file, [{ ...except, text: "" }]);
  const text = revision.text(file);
  return [...(isPythonPath(file) ? pythonNames(statementsOf(text)) : topLevelNames(parse(file, text)).keys())];
}

export function outline(source: Source): Outline {
  const { file, revision } = open(source);
  return outlineOf(parse(file, revision.text(file)));
}

/** Reports on some classes of a file, or on all. */
export function report(source: Source, selectors?: readonly ClassSelector[]): ClassReport[] {
  const { file, revision } = open(source);
  const project = openProject(revision, file);
  const classes = selectors?.map((selector) => findClass(project.source, selector)) ?? classesIn(project.source);
  return classes.map((node) => reportOn(analyse(project, node)));
}

export function findings(source: Source, request: FindingsRequest, options: Options = {}): Finding[] | undefined {
  const { file, revision } = open(source);
  return findingsIn(revision, file, request, resolveOptions(options));
}

export function updateAll(source: Source, scope: UpdateScope, options: Options): Outcome {
  const { file, revision } = open(source);
  const settings = resolveOptions(options);
  const stale = findingsIn(revision, file, { stale: true, whileTyping: scope === "onSave" }, settings) ?? [];
  const updated = updateStale(revision, stale, scope, (trial, names) => addMethods(trial, file, names, settings));
  return { ...updated, changes: revision.changes() };
}

export function applyFieldFix(source: Source, selector: ClassSelector, field: string, fix: FieldFix): Outcome {
  const { file, revision } = open(source);
  const project = openProject(revision, file);
  fixField(revision, project, analyse(project, findClass(project.source, selector)), field, fix);
  return { changes: revision.changes(), warnings: [] };
}

/** Adds the methods to some classes, or brings those that they have up to date. */
export function addTo(source: Source, selectors: readonly ClassSelector[], options: Options): Outcome {
  const { file, revision } = open(source);
  return { ...addMethods(revision, file, selectors, resolveOptions(options)), changes: revision.changes() };
}

export function mergeSamples(source: Source, selector: ClassSelector, samples: SampleInput, options: Options): Outcome {
  const { file, revision } = open(source);
  const added = withTexts(samples, (texts) => updateFromJson(revision, file, selector, texts, resolveOptions(options)));
  return { ...added, changes: revision.changes() };
}

export function convertLiteral(source: Source, offset: number, options: Options): Outcome {
  const { file, revision } = open(source);
  return { ...literalToClass(revision, file, offset, resolveOptions(options)), changes: revision.changes() };
}
