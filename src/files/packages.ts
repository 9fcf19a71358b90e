// The package that a file belongs to.
import * as path from "pathe";
import { type Files, filesUnder, findAbove } from "./files";

export type Data = Readonly<Record<string, unknown>>;

export function isData(value: unknown): value is Data {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** The folder that `helpersModule` starts from. */
export function packageRoot(files: Files, file: string): string | undefined {
  const mark = findAbove(files, file, ["package.json", "tsconfig.json", "jsconfig.json"]);
  return mark === undefined ? undefined : path.dirname(mark);
}

/** The nearest package.json, as Node finds it. */
export function packageOf(files: Files, file: string): { folder: string; manifest: Data } | undefined {
  const found = findAbove(files, file, ["package.json"]);
  const folder = found === undefined ? undefined : path.dirname(found);
  return folder === undefined ? undefined : { folder, manifest: manifestIn(files, folder) };
}

/** A package.json that is missing or broken says nothing. */
export function manifestIn(files: Files, folder: string): Data {
  try {
    const manifest: unknown = JSON.parse(files.read(path.join(folder, "package.json")) ?? "{}");
    return isData(manifest) ? manifest : {};
  } catch (error) {
    if (error instanceof SyntaxError) return {};
    throw error;
  }
}

/** Those of the package in the folder `root`. Without one, a file has only those beside it. */
export function packageFiles(files: Files, root: string | undefined, file: string): string[] {
  const folder = path.dirname(file);
  return root === undefined ? files.list(folder).files.map((name) => path.join(folder, name)) : filesUnder(files, root);
}

const TEST =
  /(?:^|\/)(?:__(?:tests|mocks|fixtures)__|tests?|testing|specs?|e2e)\/|[._-](?:test|spec|mock)\.\w+$|(?:^|\/)(?:test_[^/]*|tests|conftest)\.py$/;
const ACCESSORY =
  /(?:^|\/)(?:examples?|demos?|docs?|bench(?:marks?)?|scripts?|migrations)\/|[._-]stories\.\w+$|(?:^|\/)(?:setup|__main__)\.py$/;

/** What a test does to an instance is no state that users save. */
export function isTestFile(file: string, seenFrom: string): boolean {
  return TEST.test(path.relative(path.dirname(seenFrom), file));
}

/**
 * Code must not come to import a test double, a demo or a script. Only the way from `importer` counts, so the files of
 * one example may import each other.
 */
export function shipsWith(files: Files, file: string, importer: string): boolean {
  const way = path.relative(path.dirname(importer), file);
  // Among the sources, "tools" is as likely to hold the subclasses of a Tool.
  const aboveTools = /^((?:\.\.\/)+)tools\//.exec(way)?.[1];
  const isTooling =
    aboveTools !== undefined &&
    ["package.json", "pyproject.toml", "setup.py", "setup.cfg"].some(
      (name) => files.read(path.join(path.dirname(importer), aboveTools, name)) !== undefined,
    );
  return !isTooling && !TEST.test(way) && !ACCESSORY.test(way);
}
