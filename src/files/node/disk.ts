// The files of the machine that the code runs on.
import fs from "node:fs";
import path from "node:path";
import { normalize } from "pathe";
import { JsonClassError } from "../../model/errors";
import { decode, type Encoding } from "../encoding";
import type { Files } from "../files";

/** A path as the core and the compiler write it. */
export function normalPath(file: string): string {
  return normalize(path.resolve(file));
}

/** The same as the system writes it. */
export function systemPath(file: string): string {
  return path.resolve(file);
}

/** The files on disk, with `unsaved` text in place of some. Each is read once, so a job sees one version of it. */
export function openFiles(unsaved: Readonly<Record<string, string>> = {}): Files {
  const texts = new Map<string, string | undefined>(
    Object.entries(unsaved).map(([file, text]) => [normalPath(file), text.replace(/^\uFEFF/, "")]),
  );
  return {
    isCaseSensitive: process.platform !== "win32" && !fs.existsSync(process.execPath.toUpperCase()),
    read(file) {
      if (!texts.has(file)) {
        texts.set(
          file,
          ifPossible(() => readFromDisk(file)),
        );
      }
      return texts.get(file);
    },
    list: (folder) => ifPossible(() => listFolder(folder)) ?? { files: [], folders: [] },
    realPath: (file) => ifPossible(() => normalPath(fs.realpathSync(file))) ?? file,
  };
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

/** Resolving an import tries many paths, some of them through files or forbidden folders. */
function ifPossible<T>(access: () => T): T | undefined {
  try {
    return access();
  } catch (error) {
    if (error instanceof Error && "syscall" in error) return undefined;
    throw error;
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

const cache = new Map<string, { stamp: string; text: string }>();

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
