import { encodingOf, normalPath, openFiles } from "../files/node/disk";
import { Revision } from "../files/revision";
import { spellingOf } from "../files/spelling";
import { LANGUAGE_LABELS, type LanguageRow, LANGUAGES, languageOfFile } from "../languages";
import type { Jobs } from "../languages/jobs";
import { JsonClassError } from "../model/errors";
import type { Language } from "../model/options";
import type { FileChange } from "../model/text-edit";

/** Each brings its parser, so a Python file never waits for the TypeScript compiler. */
const LOADERS: Record<LanguageRow["family"], () => Promise<Jobs>> = {
  ecmascript: async () => (await import("../languages/ecmascript/jobs")).ECMASCRIPT_JOBS,
  python: async () => (await import("../languages/python/jobs")).loadPythonJobs(),
};
const loaded = new Map<LanguageRow["family"], Jobs>();

/** Must have ended before a job on `file` starts. */
export async function load(file: string): Promise<void> {
  const { family } = LANGUAGES[languageFor(file)];
  loaded.set(family, loaded.get(family) ?? (await LOADERS[family]()));
}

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

export function open({ file, unsaved = {} }: Source): OpenSource {
  const language = languageFor(file);
  const jobs = loaded.get(LANGUAGES[language].family);
  if (!jobs) throw new Error(`The jobs for ${file} are not loaded.`);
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
    jobs,
    spell,
    changes: () => revision.changes().map((change) => ({ ...change, file: spell(change.file) })),
  };
}

function languageFor(file: string): Language {
  const language = languageOfFile(file);
  if (language) return language;
  const endings = Object.values(LANGUAGES).map(({ ending }) => ending);
  throw new JsonClassError(
    `${normalPath(file)} is not a ${LANGUAGE_LABELS} file: its name must end in ${endings.join(", ")} or the like, in lower case.`,
  );
}
