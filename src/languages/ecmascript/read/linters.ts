import { type Files, findAbove, foldersAbove } from "../../../files/files";

const CONFIGS = [
  ...["js", "mjs", "cjs", "ts", "mts", "cts"].map((ending) => `eslint.config.${ending}`),
  ...["", ".js", ".cjs", ".json", ".yaml", ".yml"].map((ending) => `.eslintrc${ending}`),
  ...["biome.json", "biome.jsonc", ".oxlintrc.json"],
];

/** Whether `file` is in a package that neither configures nor installs a linter, and has none from a workspace above. */
export function isInUnlintedPackage(files: Files, file: string): boolean {
  const manifests = foldersAbove(file).flatMap((folder) => files.read(`${folder}/package.json`) ?? []);
  const namesLinter = (text: string): boolean => /eslint|biome|oxlint|"(?:xo|gts|ts-standard)"/.test(text);
  return manifests.length > 0 && !manifests.some(namesLinter) && findAbove(files, file, CONFIGS) === undefined;
}
