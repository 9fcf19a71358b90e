import path from "pathe";
import { filesUnder } from "../files/files";
import { packageRoot } from "../files/packages";
import { languageOfFile, LANGUAGES } from "../languages";
import { mentionsMethods } from "../model/classes";
import { applyEdits, type Outcome } from "../model/text-edit";
import { open, type Source } from "./source";

/** Enough to find a habit, and few enough to read at once. */
const MOST_FILES = 2000;

/** A value for `helpersModule`, if `outcome` copies the helpers into a file while another in `folder` has them. */
export function sharedModuleFor(source: Source, { changes }: Outcome, folder: string): string | undefined {
  const { file, revision, language: support } = open(source);
  const language = languageOfFile(file);
  const gaining = changes.filter(
    ({ file: changed, before = "", edits }) =>
      !support.declaresHelpers(changed, before) && support.declaresHelpers(changed, applyEdits(before, edits)),
  );
  if (!language || gaining.length === 0) return undefined;
  const root = packageRoot(revision, source.file) ?? folder;
  const hasCopy = (other: string): boolean => {
    const text = revision.read(other) ?? "";
    return mentionsMethods(text) && support.declaresHelpers(other, text);
  };
  const others = (): string[] =>
    filesUnder(revision, root.startsWith(folder) ? root : folder).filter(
      (other) => languageOfFile(other) === language && !/\/(?:dist|out|build|venv)\//.test(other.slice(folder.length)),
    );
  if (!others().slice(0, MOST_FILES).some(hasCopy)) return undefined;
  return path.join(source.file.startsWith(`${root}/src/`) ? "src" : "", LANGUAGES[language].helpersFile);
}
