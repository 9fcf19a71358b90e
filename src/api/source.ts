import { encodingOf, normalPath, openFiles } from "../files/node/disk";
import { Revision } from "../files/revision";
import { spellingOf } from "../files/spelling";
import { labelsFor, type LanguageRow, LANGUAGES, languageOfFile, languagesFor } from "../languages";
import { ECMASCRIPT_JOBS } from "../languages/ecmascript/jobs";
import type { Jobs } from "../languages/jobs";
import { PYTHON_JOBS } from "../languages/python/jobs";
import { JsonClassError } from "../model/errors";
import type { FileChange } from "../model/text-edit";

const JOBS: Record<LanguageRow["family"], Jobs> = { ecmascript: ECMASCRIPT_JOBS, python: PYTHON_JOBS };

/** The file that a job is about, and text that takes the place of files on disk. */
export interface Source {
  file: string;
  unsaved?: Readonly<Record<string, string>> | undefined;
}

export interface OpenSource {
  /** The real path. */
  file: string;
  revision: Revision;
  jobs: Jobs;
  /** A path as the caller would write it. */
  spell: (file: string) => string;
  /** The revision's changes, under such paths. */
  changes: () => FileChange[];
}

export function open({ file, unsaved = {} }: Source, job: "paste" | "classes" = "paste"): OpenSource {
  const language = languageOfFile(file);
  if (!language) throw wrongFile(file, job);
  // Text in a legacy code page would be misread, so this refuses it.
  if (unsaved[file] === undefined) encodingOf(file);
  const revision = new Revision(openFiles(unsaved));
  const real = revision.realPath(normalPath(file));
  // Of two texts for one file the last counts, so its path is the one to give back.
  const spell = spellingOf(revision, [file, ...Object.keys(unsaved).reverse()].map(normalPath));
  return {
    // The target of a link may have a name that says nothing of its language.
    file: languageOfFile(real) === language ? real : normalPath(file),
    revision,
    jobs: JOBS[LANGUAGES[language].family],
    spell,
    changes: () => revision.changes().map((change) => ({ ...change, file: spell(change.file) })),
  };
}

export function wrongFile(file: string, job: "paste" | "classes"): JsonClassError {
  const endings = languagesFor(job).map(({ ending }) => ending);
  return new JsonClassError(
    `${normalPath(file)} is not a ${labelsFor(job)} file: its name must end in ${endings.join(", ")} or the like, in lower case.`,
  );
}
