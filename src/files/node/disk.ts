// The files of the machine that the code runs on.
import fs from "node:fs";
import path from "node:path";
import { basename, dirname, join, normalize } from "pathe";
import { JsonClassError } from "../../model/errors";
import { RecentMap, remembered } from "../../model/memo";
import { decode, type Encoding } from "../encoding";
import type { Files } from "../files";
import { ifPossible } from "./failures";

/** A path as the core and the compiler write it: with forward slashes, and a capital for its drive. */
export function normalPath(file: string): string {
  return normalize(path.resolve(file));
}

/** The same as the system writes it. */
export function systemPath(file: string): string {
  return path.resolve(file);
}

/**
 * The files on disk, with `unsaved` text in place of some. Each is read once, and each folder listed once,
 * so a job sees one version of it.
 */
export function openFiles(unsaved: Readonly<Record<string, string>> = {}): Files {
  const realPaths = new Map<string, string>();
  const realPath = (file: string): string => {
    const real = realPaths.get(file) ?? realPathOnDisk(file) ?? throughFolder(file);
    realPaths.set(file, real);
    return real;
  };
  const throughFolder = (file: string): string =>
    dirname(file) === file ? file : join(realPath(dirname(file)), basename(file));
  const overlay = new Map(
    Object.entries(unsaved).map(([file, text]) => [realPath(normalPath(file)), text.replace(/^\uFEFF/, "")]),
  );
  const listings = new Map<string, ReturnType<Files["list"]>>();
  const texts = new Map<string, string | undefined>();
  return {
    isCaseSensitive: process.platform !== "win32" && !fs.existsSync(process.execPath.toUpperCase()),
    read(file) {
      if (!texts.has(file)) {
        const text = overlay.size > 0 ? overlay.get(realPath(file)) : undefined;
        texts.set(file, text ?? ifPossible(() => readFromDisk(file)));
      }
      return texts.get(file);
    },
    list: (folder) =>
      remembered(listings, folder, () => ifPossible(() => listFolder(folder)) ?? { files: [], folders: [] }),
    realPath,
  };
}

/** Only the native call gives the case on disk. But it turns a mapped drive into its share, which an editor may not trust. */
function realPathOnDisk(file: string): string | undefined {
  if (!fs.existsSync(file)) return undefined;
  const real = ifPossible(() => normalPath(fs.realpathSync.native(file)));
  const keepsRoot = real !== undefined && (!real.startsWith("//") || file.startsWith("//"));
  return keepsRoot ? real : ifPossible(() => normalPath(fs.realpathSync(file)));
}

/** How `file` is encoded, if it exists. One that could not be written back unchanged is refused. */
export function encodingOf(file: string): Encoding | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? decode(fs.readFileSync(file)).encoding : undefined;
  } catch (error) {
    if (!(error instanceof JsonClassError)) throw error;
    throw new JsonClassError(`${file}: ${error.message}`, { position: error.position });
  }
}

function listFolder(folder: string): ReturnType<Files["list"]> {
  const listing: ReturnType<Files["list"]> = { files: [], folders: [] };
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const target = entry.isSymbolicLink() ? ifPossible(() => fs.statSync(path.join(folder, entry.name))) : entry;
    listing[target?.isDirectory() ? "folders" : "files"].push(entry.name);
  }
  return listing;
}

const CACHED_CHARACTERS = 64 * 2 ** 20;
/** For the path and the stamp, so that many empty files count too. */
const CHARACTERS_PER_ENTRY = 500;
const cache = new RecentMap<string, { stamp: string; text: string }>(
  CACHED_CHARACTERS,
  ({ text }) => text.length + CHARACTERS_PER_ENTRY,
);

function readFromDisk(file: string): string | undefined {
  const stats = fs.statSync(file, { throwIfNoEntry: false, bigint: true });
  if (!stats?.isFile()) return undefined;
  // The clock of a file system ticks coarsely, so only what was written a while ago is surely unchanged.
  const isSettled = Date.now() - Number(stats.ctimeMs) > 2000;
  const stamp = `${stats.ctimeNs}:${stats.size}`;
  const cached = cache.get(file);
  if (cached?.stamp === stamp) return cached.text;
  const text = decodeLeniently(fs.readFileSync(file));
  if (isSettled) cache.set(file, { stamp, text });
  return text;
}

/** A legacy code page in a comment is no reason to give up on a file that is only read. */
function decodeLeniently(bytes: Buffer): string {
  try {
    return decode(bytes).text;
  } catch (error) {
    if (error instanceof JsonClassError) return bytes.toString("utf8");
    throw error;
  }
}
