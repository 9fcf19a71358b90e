// The options that a project's own Prettier would format a file with.
import path from "pathe";
import { editorConfigFor, lineWidthIn, numberIn, usesTabs } from "../../../../files/editorconfig";
import { type Files, foldersAbove } from "../../../../files/files";
import { type Data, isData, manifestIn } from "../../../../files/packages";
import { prettierConfigFor } from "./config";

/** Where older versions differ from the Prettier that is bundled. `flatTernaries` is for our formatter alone. */
const OLD_DEFAULTS: [version: RegExp, defaults: Data][] = [
  [/^[\^~=v]*1\b/, { flatTernaries: true, trailingComma: "none", arrowParens: "avoid", endOfLine: "auto" }],
  [/^[\^~=v]*2\b/, { flatTernaries: true, trailingComma: "es5" }],
  [/^[~=v]*3\.0\b/, { flatTernaries: true }],
];

/** Gives undefined where the project has no Prettier, keeps it from the file, or configures it with a program. */
export async function prettierOptionsFor(files: Files, file: string): Promise<Data | undefined> {
  const config = await prettierConfigFor(files, file);
  const range = declaredRange(files, file);
  if (config.kind === "unreadable" || (config.kind === "none" && range === undefined)) return undefined;
  const folders = repositoryFolders(files, file);
  if (await isIgnored(files, file, folders)) return undefined;
  const version = installedVersion(files, file) ?? range ?? "";
  return {
    ...OLD_DEFAULTS.find(([pattern]) => pattern.test(version))?.[1],
    ...editorOptions(files, file, folders),
    ...(config.kind === "read" ? config.options : {}),
  };
}

/** In a monorepo, it is the root that depends on Prettier. */
function declaredRange(files: Files, file: string): string | undefined {
  return foldersAbove(file)
    .map((folder) => manifestIn(files, folder))
    .flatMap(({ devDependencies, dependencies }) => [devDependencies, dependencies].filter(isData))
    .map(({ prettier }) => prettier)
    .find((range) => typeof range === "string");
}

function installedVersion(files: Files, file: string): string | undefined {
  return foldersAbove(file)
    .map((folder) => manifestIn(files, path.join(folder, "node_modules/prettier")).version)
    .find((version) => typeof version === "string");
}

/** The folders above `file`, up to the root of its repository. */
function repositoryFolders(files: Files, file: string): string[] {
  const folders = foldersAbove(file);
  const marks = [".git", ".git/HEAD", ".hg/requires"];
  const root = folders.findIndex((folder) => marks.some((mark) => files.read(path.join(folder, mark)) !== undefined));
  return root === -1 ? folders : folders.slice(0, root + 1);
}

/** Prettier reads the .prettierignore of the folder that it is run in, which may be any of these. */
async function isIgnored(files: Files, file: string, folders: string[]): Promise<boolean> {
  for (const folder of folders) {
    const patterns = files.read(path.join(folder, ".prettierignore"));
    if (patterns === undefined) continue;
    const { default: ignore } = await import("ignore");
    if (ignore({ allowRelativePaths: true }).add(patterns).ignores(path.relative(folder, file))) return true;
  }
  return false;
}

function editorOptions(files: Files, file: string, folders: string[]): Data {
  const config = editorConfigFor(files, file, folders);
  const [indentSize, tabWidth] = [numberIn(config, "indent_size"), numberIn(config, "tab_width")];
  const options = {
    useTabs: usesTabs(config),
    tabWidth: config.get("indent_style") === "space" ? (indentSize ?? tabWidth) : (tabWidth ?? indentSize),
    printWidth: lineWidthIn(config),
    singleQuote: config.get("quote_type") === "single",
    endOfLine: ["lf", "crlf", "cr"].find((name) => name === config.get("end_of_line")),
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
