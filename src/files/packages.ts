// The package that a file belongs to.
import * as path from "pathe";
import { type Files, findAbove } from "./files";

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

/** What a test does to an instance is no state that users save. */
export function isTestFile(file: string, seenFrom: string): boolean {
  return /(?:^|\/)(?:tests?|__tests__)\/|\.(?:test|spec)\.\w+$|(?:^|\/)(?:test_[^/]*|[^/]*_test|tests|conftest)\.py$/.test(
    path.relative(path.dirname(seenFrom), file),
  );
}
