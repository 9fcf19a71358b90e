import path from "pathe";
import { filesUnder, foldersAbove } from "../files/files";
import { normalPath } from "../files/node/disk";
import { packageRoot } from "../files/packages";
import { languageFor, languageOfFile, LANGUAGES } from "../languages";
import { MANIFESTS } from "../languages/manifests";
import { manifestOf, packageOptions } from "../languages/package-options";
import { mentionsMethods } from "../model/classes";
import { JsonClassError } from "../model/errors";
import { applyEdits, type Outcome } from "../model/text-edit";
import { open, type Source } from "./source";

/** Enough to find a habit, and few enough to read at once. */
const MOST_FILES = 2000;

export interface SharingOffer {
  /** A value for `helpersModule`. */
  module: string;
  /** The file that can hold it. */
  manifest: string | undefined;
}

/**
 * What to offer if `outcome` copies the helpers into a file while another has them, and the package has not decided.
 * It looks no further than `folder`, or without one than the package.
 */
export function sharedModuleFor(source: Source, { changes }: Outcome, folder?: string): SharingOffer | undefined {
  const { revision, language: support } = open(source);
  const file = normalPath(source.file);
  const language = languageFor(file);
  const { family, helpersFile } = LANGUAGES[language];
  const gaining = changes.filter(({ file: changed, before = "", edits }) => {
    const after = applyEdits(before, edits);
    return (
      mentionsMethods(after) && !support.declaresHelpers(changed, before) && support.declaresHelpers(changed, after)
    );
  });
  const own = packageOptions(revision, file);
  if (gaining.length === 0 || own instanceof JsonClassError || own.helpersModule !== undefined) return undefined;
  const nearest = manifestOf(revision, file);
  const manifest = folder === undefined || nearest?.startsWith(`${folder}/`) ? nearest : undefined;
  const root = manifest === undefined ? folder && (packageRoot(revision, file) ?? folder) : path.dirname(manifest);
  if (root === undefined) return undefined;

  const start = folder === undefined || root.startsWith(folder) ? root : folder;
  const hasCopy = (other: string): boolean => {
    const text = revision.read(other) ?? "";
    return mentionsMethods(text) && support.declaresHelpers(other, text);
  };
  const others = (): string[] =>
    filesUnder(revision, start).filter(
      (other) => languageOfFile(other) === language && !/\/(?:dist|out|build|venv)\//.test(other.slice(start.length)),
    );
  // A note may come with two first copies. A question, which has a `folder`, waits until there is a habit.
  const isSecond = gaining.length > 1 && folder === undefined;
  if (!isSecond && !others().slice(0, MOST_FILES).some(hasCopy)) return undefined;

  const { shippedMark } = MANIFESTS[family];
  const shipped = foldersAbove(file).findLast(
    (above) =>
      shippedMark !== undefined && above.startsWith(root) && revision.read(`${above}/${shippedMark}`) !== undefined,
  );
  const home = shipped ?? (file.startsWith(`${root}/src/`) ? `${root}/src` : root);
  return { module: path.relative(root, path.join(home, helpersFile)), manifest };
}
