// Picks the files that a check must parse, from their text alone, so that a project without the methods costs only its reading.
import path from "pathe";
import { type Files, filesUnder, foldersAbove, readExisting } from "../files/files";
import { LANGUAGES, languageOfFile } from "../languages";
import { mentionsMethods } from "../model/classes";
import { remembered } from "../model/memo";

const PROJECT_MARKS = ["package.json", "tsconfig.json", "jsconfig.json", "pyproject.toml", "setup.py"];

/** A subclass can have the methods without a mention. One that is not valid Unicode is not worth a refusal. */
export function mayHaveMethods(file: string, text: string): boolean {
  const { subclass } = LANGUAGES[languageOfFile(file) ?? "typescript"];
  return mentionsMethods(text) || (subclass.test(text) && !text.includes("\uFFFD"));
}

/** The same test for many files. It passes over the subclasses of a project in which nothing has the methods. */
export function suspectsIn(files: Files): (file: string) => boolean {
  const [roots, answers] = [new Map<string, string | undefined>(), new Map<string, boolean>()];
  const hasMethods = (root: string): boolean =>
    filesUnder(files, root).some((file) => languageOfFile(file) && mentionsMethods(files.read(file) ?? ""));
  return (file) => {
    const text = readExisting(files, file);
    if (mentionsMethods(text)) return true;
    if (!mayHaveMethods(file, text)) return false;
    const root = remembered(roots, path.dirname(file), () => rootAround(files, file));
    return root === undefined || remembered(answers, root, () => hasMethods(root));
  };
}

/** The repository of `file`, or else its outermost project. A base class outside of that is a library's. */
function rootAround(files: Files, file: string): string | undefined {
  const holds = (folder: string, names: readonly string[]): boolean =>
    Object.values(files.list(folder)).some((list) => list.some((name) => names.includes(name)));
  const folders = foldersAbove(file);
  return (
    folders.find((folder) => holds(folder, [".git"])) ?? folders.findLast((folder) => holds(folder, PROJECT_MARKS))
  );
}
