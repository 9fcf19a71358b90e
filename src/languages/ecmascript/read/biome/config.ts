// Finds Biome's configuration for a file as Biome 1 and 2 do.
import path from "pathe";
import { type Files, findAbove } from "../../../../files/files";
import { type Data, isData } from "../../../../files/packages";
import { dataAt, sharedFile } from "../prettier/config";

const CONFIG_NAMES = ["biome.json", "biome.jsonc", ".biome.json", ".biome.jsonc"];

export interface BiomeConfig {
  folder: string;
  /** The configuration with all that it extends, and then each override that fits the file. The last one wins. */
  layers: Data[];
  /** Whether the `includes` of a section, such as `formatter`, take in the file. */
  covers: (section: unknown) => boolean;
}

/** Gives undefined where the project has no Biome, keeps it from the file, or has a configuration that is broken. */
export async function biomeConfigFor(files: Files, file: string): Promise<BiomeConfig | undefined> {
  const found = findAbove(files, file, CONFIG_NAMES);
  const config = found === undefined ? undefined : await extended(files, found, []);
  if (found === undefined || !config) return undefined;
  const folder = path.dirname(found);
  const { default: picomatch } = await import("picomatch");
  // A glob that names a folder takes in all that is inside it.
  const fits = (glob: string): boolean =>
    glob !== "" && picomatch([glob, `${glob}/**`], { dot: true })(path.relative(folder, file));
  const covers = (section: unknown): boolean => !isData(section) || isSelected(section, fits);
  if (!covers(config.files)) return undefined;
  const overrides = Array.isArray(config.overrides) ? config.overrides.filter(isData) : [];
  return { folder, layers: [config, ...overrides.filter(covers)], covers };
}

/** The value at a route such as "formatter.enabled", from the last layer that has one. Within a layer, the first route wins. */
export function biomeSetting({ layers }: BiomeConfig, ...routes: string[]): unknown {
  const at = (layer: Data, route: string): unknown =>
    route.split(".").reduce<unknown>((inner, key) => (isData(inner) ? inner[key] : undefined), layer);
  return layers
    .toReversed()
    .flatMap((layer) => routes.map((route) => at(layer, route)))
    .find((value) => value !== undefined && value !== null);
}

async function extended(files: Files, file: string, extenders: string[]): Promise<Data | undefined> {
  const own = extenders.includes(file) ? undefined : await dataAt(files, file);
  if (!isData(own)) return undefined;
  const folder = path.dirname(file);
  let bases: Data = {};
  for (const name of textsIn(own.extends)) {
    const found =
      name === "//"
        ? findAbove(files, folder, CONFIG_NAMES)
        : (sharedFile(files, folder, name) ?? path.join(folder, name));
    const base = found === undefined ? undefined : await extended(files, found, [...extenders, file]);
    if (!base) return undefined;
    bases = merged(bases, base);
  }
  return merged(bases, own);
}

function merged(base: Data, own: Data): Data {
  const entries = Object.entries(own).map(([key, value]): [string, unknown] => {
    const inherited = base[key];
    if (Array.isArray(inherited) && Array.isArray(value)) return [key, [inherited, value].flat()];
    return [key, isData(inherited) && isData(value) ? merged(inherited, value) : value];
  });
  return { ...base, ...Object.fromEntries(entries) };
}

/** Biome 2 has `includes`, where the last glob that fits decides. Biome 1 has `include` and `ignore`, which fit at any depth. */
function isSelected({ includes, include, ignore }: Data, fits: (glob: string) => boolean): boolean {
  const bare = (glob: string): string => glob.replace(/^!*(?:\.\/)?|\/$/g, "");
  if (includes !== undefined) {
    const last = textsIn(includes).findLast((glob) => fits(bare(glob)));
    return last !== undefined && !last.startsWith("!");
  }
  const fitsAny = (globs: unknown): boolean => textsIn(globs).some((glob) => fits(`**/${bare(glob)}`));
  return (include === undefined || fitsAny(include)) && !fitsAny(ignore);
}

function textsIn(value: unknown): string[] {
  return [value].flat().filter((each) => typeof each === "string");
}
