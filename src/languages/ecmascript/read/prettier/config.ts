// Finds Prettier's configuration for a file as Prettier does, but only reads it.
import path from "pathe";
import ts from "typescript";
import { type Files, foldersAbove } from "../../../../files/files";
import { type Data, isData, manifestIn } from "../../../../files/packages";
import { resolutionHost } from "../modules";
import { dataIn } from "./data";

/** In the order that Prettier tries them, after package.json and package.yaml. */
const CONFIG_NAMES = [
  ...["", ".json", ".yml", ".yaml", ".json5"].map((ending) => `.prettierrc${ending}`),
  ...["js", "ts", "mjs", "mts", "cjs", "cts"].flatMap((ending) => [
    `.prettierrc.${ending}`,
    `prettier.config.${ending}`,
  ]),
  ".prettierrc.toml",
];

export type PrettierConfig = { kind: "none" } | { kind: "unreadable" } | { kind: "read"; options: Data };

export async function prettierConfigFor(files: Files, file: string): Promise<PrettierConfig> {
  for (const folder of foldersAbove(file)) {
    const found = await configIn(files, folder);
    if (!found) continue;
    const data = typeof found.data === "string" ? await sharedConfig(files, folder, found.data) : found.data;
    if (!isData(data)) return { kind: "unreadable" };
    return { kind: "read", options: await withOverrides(data, path.relative(folder, file)) };
  }
  return { kind: "none" };
}

async function configIn(files: Files, folder: string): Promise<{ data: unknown } | undefined> {
  const yamlManifest = await dataAt(files, path.join(folder, "package.yaml"));
  const key = manifestIn(files, folder).prettier ?? (isData(yamlManifest) ? yamlManifest.prettier : undefined);
  if (key) return { data: key };
  const file = CONFIG_NAMES.map((name) => path.join(folder, name)).find((name) => files.read(name) !== undefined);
  return file === undefined ? undefined : { data: await dataAt(files, file) };
}

export async function dataAt(files: Files, file: string): Promise<unknown> {
  const text = files.read(file);
  return text === undefined ? undefined : dataIn(file, text);
}

/** A configuration that is a string names a file or a package: `"prettier": "@acme/prettier-config"`. */
async function sharedConfig(files: Files, folder: string, name: string): Promise<unknown> {
  const file = sharedFile(files, folder, name);
  return file === undefined ? undefined : dataAt(files, file);
}

export function sharedFile(files: Files, folder: string, name: string): string | undefined {
  const packages = foldersAbove(path.join(folder, "package.json")).map((above) =>
    path.join(above, "node_modules", name),
  );
  const candidates = (name.startsWith(".") ? [path.join(folder, name)] : packages).flatMap((start) => {
    const { main } = manifestIn(files, start);
    const entry = path.join(start, typeof main === "string" ? main : "index");
    return [start, entry].flatMap((stem) => [stem, `${stem}.js`, `${stem}.json`]);
  });
  return exportedFile(files, folder, name) ?? candidates.find((each) => files.read(each) !== undefined);
}

/** The compiler knows `exports` maps, though it would rather find types than data. */
function exportedFile(files: Files, folder: string, name: string): string | undefined {
  const options = { module: ts.ModuleKind.Preserve, allowJs: true, resolveJsonModule: true, noDtsResolution: true };
  return ts.resolveModuleName(name, path.join(folder, "package.json"), options, resolutionHost(files)).resolvedModule
    ?.resolvedFileName;
}

async function withOverrides({ overrides, ...options }: Data, relative: string): Promise<Data> {
  if (!Array.isArray(overrides)) return options;
  const { default: picomatch } = await import("picomatch");
  const globs = (value: unknown): string[] =>
    [value].flat().filter((glob): glob is string => typeof glob === "string" && glob !== "");
  for (const override of overrides.filter(isData)) {
    const ignore = globs(override.excludeFiles);
    const fits = (glob: string): boolean =>
      picomatch(glob, { dot: true, basename: !glob.includes("/"), ignore })(relative);
    if (globs(override.files).some(fits)) Object.assign(options, override.options);
  }
  return options;
}
