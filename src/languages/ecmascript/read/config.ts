import path from "pathe";
import ts from "typescript";
import { type Files, filesUnder, findAbove } from "../../../files/files";
import { withProjectDefaults } from "./compiler-defaults";
import { isTyped, looksLikeModule } from "./source-files";

const WITHOUT_CONFIG: ts.CompilerOptions = {
  target: ts.ScriptTarget.ESNext,
  module: ts.ModuleKind.Preserve,
  jsx: ts.JsxEmit.Preserve,
  allowImportingTsExtensions: true,
  experimentalDecorators: true,
  strict: true,
};

export interface Config {
  /** The path of the tsconfig.json or jsconfig.json, if there is one. */
  file: string | undefined;
  options: ts.CompilerOptions;
}

/** The compiler options for `file`. No folder is listed, so the size of the project does not matter. */
export function configFor(files: Files, file: string): Config {
  const nearest = findAbove(files, file, ["tsconfig.json", "jsconfig.json"]);
  if (nearest === undefined) return { file: undefined, options: WITHOUT_CONFIG };
  // The tsconfig.json of a Vite app includes nothing, and refers to the configs that do.
  const candidates = new Set([nearest]);
  let fallback: Config | undefined;
  for (const candidate of candidates) {
    const { options, references, includes } = readConfig(files, candidate);
    if (includes(file)) return { file: candidate, options };
    fallback ??= { file: candidate, options };
    for (const reference of references) candidates.add(ts.resolveProjectReferencePath(reference));
  }
  return fallback ?? { file: undefined, options: WITHOUT_CONFIG };
}

interface ReadConfig {
  options: ts.CompilerOptions;
  references: readonly ts.ProjectReference[];
  includes: (file: string) => boolean;
  /** All that it includes. That means listing folders. */
  listFiles: () => string[];
}

function readConfig(files: Files, configFile: string): ReadConfig {
  const folder = path.dirname(configFile);
  const patterns = { include: [] as readonly string[], exclude: [] as readonly string[] };
  const parsed = ts.getParsedCommandLineOfConfigFile(configFile, undefined, {
    useCaseSensitiveFileNames: files.isCaseSensitive,
    getCurrentDirectory: () => folder,
    fileExists: (name) => files.read(name) !== undefined,
    readFile: (name) => files.read(name),
    readDirectory(_root, _extensions, exclude = [], include) {
      Object.assign(patterns, { include, exclude });
      return [];
    },
    // A broken or missing config leaves the defaults, which still give a useful answer.
    onUnRecoverableConfigFileDiagnostic: () => undefined,
  });
  const absolute = (pattern: string): string => (path.isAbsolute(pattern) ? pattern : path.join(folder, pattern));
  const [wanted = [], unwanted = []] = [patterns.include, patterns.exclude].map((globs) =>
    globs.map((glob) => globPattern(absolute(glob), files.isCaseSensitive)),
  );
  const named = parsed?.fileNames ?? [];
  const matches = (file: string): boolean =>
    wanted.some((glob) => glob.test(file)) && !unwanted.some((glob) => glob.test(file));
  const roots = patterns.include.map((glob) => absolute(glob).replace(/\/[^/]*[*?].*|\/[^/]+\.[cm]?[jt]sx?$|\/$/, ""));
  return {
    options: parsed ? withProjectDefaults(files, configFile, parsed.options) : WITHOUT_CONFIG,
    references: parsed?.projectReferences ?? [],
    includes: (file) => named.includes(file) || matches(file),
    listFiles: () => [
      ...new Set([...named, ...[...new Set(roots)].flatMap((root) => filesUnder(files, root)).filter(matches)]),
    ],
  };
}

/** The wildcards of `include` and `exclude`. A pattern that names a folder takes in all that is inside it. */
function globPattern(glob: string, isCaseSensitive: boolean): RegExp {
  const wildcards: Record<string, string> = { "**/": "(?:.*/)?", "*": "[^/]*", "?": "[^/]" };
  const source = glob.replace(/\/$/, "").replace(/\*\*\/|[^\w/]/g, (token) => wildcards[token] ?? `\\${token}`);
  return new RegExp(`^${source}(?:/|$)`, isCaseSensitive ? "" : "i");
}

/** The files of a config whose names are global: declaration files, and scripts. */
export function ambientFiles(files: Files, config: Config): string[] {
  return includedFiles(files, config).filter(
    (name) => name.endsWith(".d.ts") || (isTyped(name) && !looksLikeModule(files.read(name) ?? "")),
  );
}

export function includedFiles(files: Files, { file }: Config): string[] {
  return file === undefined ? [] : readConfig(files, file).listFiles();
}
