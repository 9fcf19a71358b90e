import { seenWithLineFeeds } from "../files/cr-lines";
import { encodingOf, normalPath, openFiles } from "../files/node/disk";
import { Revision } from "../files/revision";
import { spellingOf } from "../files/spelling";
import { languageFor, languageOfFile, type LanguageRow, LANGUAGES } from "../languages";
import type { LanguageSupport } from "../languages/language";
import type { FileChange } from "../model/text-edit";

/** Each brings its parser, so a Python file never waits for the TypeScript compiler. */
const LOADERS: Record<LanguageRow["family"], () => Promise<LanguageSupport>> = {
  ecmascript: async () => (await import("../languages/ecmascript/support")).ECMASCRIPT_SUPPORT,
  python: async () => (await import("../languages/python/support")).loadPythonSupport(),
};
const loaded = new Map<LanguageRow["family"], LanguageSupport>();

/** Must have ended before a job on `file` starts. */
export async function load(file: string): Promise<void> {
  const { family } = LANGUAGES[languageFor(normalPath(file))];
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
  language: LanguageSupport;
  /** The real path of another file. */
  realFile: (file: string) => string;
  /** A path as the caller would write it. */
  spell: (file: string) => string;
  /** The revision's changes, under such paths. */
  changes: () => FileChange[];
}

export function open({ file, unsaved = {} }: Source): OpenSource {
  const language = loaded.get(LANGUAGES[languageFor(normalPath(file))].family);
  if (!language) throw new Error(`The language of ${file} is not loaded.`);
  const revision = new Revision(seenWithLineFeeds(openFiles(unsaved)));
  const realFile = (given: string): string => {
    // Text in a legacy code page would be misread, so this refuses it.
    if (unsaved[given] === undefined) encodingOf(given);
    const real = revision.realPath(normalPath(given));
    // The target of a link may have a name that says nothing of its language.
    return languageOfFile(real) === languageFor(given) ? real : normalPath(given);
  };
  // Of two texts for one file the last counts, so its path is the one to give back.
  const spell = spellingOf(revision, [file, ...Object.keys(unsaved).reverse()].map(normalPath));
  return {
    file: realFile(file),
    revision,
    language,
    realFile,
    spell,
    changes: () => revision.changes().map((change) => ({ ...change, file: spell(change.file) })),
  };
}
