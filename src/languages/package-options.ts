// "jsonClass" in package.json, and [tool.json-class] in pyproject.toml.
import path from "pathe";
import { type Files, findAbove } from "../files/files";
import { type Data, isData } from "../files/packages";
import { JsonClassError } from "../model/errors";
import { adviceOnName, DEFAULTS, type Language, type Options, resolveOptions, type Settings } from "../model/options";
import { applyEdits, type TextEdit } from "../model/text-edit";
import { languageFor, languageOfFile, LANGUAGES } from ".";
import { type Manifest, MANIFESTS } from "./manifests";

/** They describe one job, or give a consent that only whoever runs it can give. */
const FOR_ONE_JOB: readonly string[] = [
  "rootName",
  "language",
  "input",
  "definitions",
  "sharedOverrides",
  "allFields",
  "updateFromDict",
  "replace",
] satisfies (keyof Options)[];

/** The nearest file that can hold the options for `file`. */
export function manifestOf(files: Files, file: string, language = languageFor(file)): string | undefined {
  return findAbove(files, file, [MANIFESTS[LANGUAGES[language].family].name]);
}

/** The options of the package that `file` is in, or what is wrong with them. `helpersModule` is absolute, or empty. */
export function packageOptions(files: Files, file: string, language = languageFor(file)): Options | JsonClassError {
  const found = manifestOf(files, file, language);
  if (found === undefined) return {};
  const { family } = LANGUAGES[language];
  const [manifest, text] = [MANIFESTS[family], files.read(found) ?? ""];
  const wrong = (message: string): JsonClassError =>
    new JsonClassError(`${found}, under ${manifest.route.join(".")}: ${message}`);
  if (!manifest.route.every((key) => text.includes(key))) return {};
  const data = manifest.read(text);
  if (data === undefined) return wrong("The options cannot be read, because the file has a syntax error.");
  const section = sectionIn(manifest, data) ?? {};
  if (!isData(section)) return wrong(`It must hold options by name, not ${JSON.stringify(section)}.`);
  const problem = problemWith(section);
  if (problem !== undefined) return wrong(problem);

  const options: Options = Object.fromEntries(Object.entries(section).filter(([, value]) => value !== null));
  const { helpersModule } = options;
  if (!helpersModule) return options;
  const folder = files.realPath(path.dirname(found));
  const shared = path.resolve(folder, helpersModule);
  const written = languageOfFile(shared);
  if (staysIn(files, folder, shared) && (written ? LANGUAGES[written].family === family : manifest.impliesEnding)) {
    return { ...options, helpersModule: shared };
  }
  const { label, helpersFile } = LANGUAGES[language];
  return wrong(
    `The option helpersModule must be a ${label} file inside the package, such as "${helpersFile}", not ${JSON.stringify(helpersModule)}.`,
  );
}

/** The settings for a job on `file`: `given` first, and then the options of its package. */
export function settingsFor(files: Files, file: string, given: Options): Settings {
  const own = packageOptions(files, file);
  if (own instanceof JsonClassError) throw own;
  const stated = Object.entries<unknown>(given).filter(([, value]) => value !== undefined && value !== null);
  const settings = resolveOptions({ ...own, ...Object.fromEntries(stated) });
  return {
    ...settings,
    ...(own.overrides && { overrides: { ...own.overrides, ...settings.overrides }, sharedOverrides: true }),
    // A job may reach into other packages, so each file looks up its own.
    helpersModule: given.helpersModule ?? undefined,
  };
}

/** The edit that puts `helpersModule` into the text of a manifest, unless its layout is one that the edit would break. */
export function helpersModuleEdit(language: Language, text: string, value: string): TextEdit | undefined {
  const manifest = MANIFESTS[LANGUAGES[language].family];
  const edit = manifest.add(text, "helpersModule", value);
  const section = sectionIn(manifest, manifest.read(applyEdits(text, [edit])));
  return isData(section) && section.helpersModule === value ? edit : undefined;
}

function sectionIn({ route }: Manifest, data: unknown): unknown {
  return route.reduce((inner, key) => (isData(inner) ? inner[key] : undefined), data);
}

function problemWith(section: Data): string | undefined {
  const known = Object.keys(DEFAULTS).filter((name) => !FOR_ONE_JOB.includes(name));
  const other = Object.keys(section).find((name) => !known.includes(name));
  if (other !== undefined) {
    return FOR_ONE_JOB.includes(other)
      ? `The option ${other} is for one job, and not for a package. Give it as a flag or an argument.`
      : `The option ${other} is unknown. ${adviceOnName(other, known)}`;
  }
  try {
    resolveOptions(section);
    return undefined;
  } catch (error) {
    if (error instanceof JsonClassError) return error.message;
    throw error;
  }
}

/** The file may get another ending, so no link of its name may lead out, or to a file that is yet to be made. */
function staysIn(files: Files, folder: string, file: string): boolean {
  const isInside = (other: string): boolean => files.realPath(other).startsWith(path.join(folder, "/"));
  const { dir, name, base } = path.parse(file);
  const namesakes = files.list(dir).files.filter((other) => [name, base].includes(path.parse(other).name));
  return (
    isInside(file) &&
    namesakes.map((other) => path.join(dir, other)).every((other) => isInside(other) && files.read(other) !== undefined)
  );
}
