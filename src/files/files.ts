import fs from "node:fs";
import path from "node:path";
import { decode } from "./encoding";
import { JsonClassError } from "../model/errors";

/** The texts of source files, without byte-order marks. Paths are those of `normalPath`. */
export interface Files {
  read(file: string): string | undefined;
}

/** An absolute path with forward slashes, as the compiler writes them. */
export function normalPath(file: string): string {
  return path.resolve(file).replaceAll(path.sep, "/");
}

/** The files on disk, with `unsaved` text in place of some. Each is read once, so a job sees one version of it. */
export function openFiles(unsaved: Readonly<Record<string, string>> = {}): Files {
  const texts = new Map<string, string | undefined>(
    Object.entries(unsaved).map(([file, text]) => [normalPath(file), text.replace(/^\uFEFF/, "")]),
  );
  return {
    read(file) {
      if (!texts.has(file)) texts.set(file, readIfPossible(file));
      return texts.get(file);
    },
  };
}

export function readExisting(files: Files, file: string): string {
  const text = files.read(file);
  if (text === undefined) {
    throw new JsonClassError(`Cannot read ${file}: it is not a file that exists and may be read.`);
  }
  return text;
}

const cache = new Map<string, { stamp: string; text: string }>();

function readIfPossible(file: string): string | undefined {
  try {
    return readFromDisk(file);
  } catch (error) {
    // Resolving an import tries many paths, some of them through files or forbidden folders.
    if (error instanceof Error && "syscall" in error) return undefined;
    throw error;
  }
}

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

/** The nearest file of one of these names, in the folder of `file` or above it. */
export function findAbove(files: Files, file: string, names: readonly string[]): string | undefined {
  for (let folder = path.dirname(file); ; folder = path.dirname(folder)) {
    const found = names
      .map((name) => normalPath(path.join(folder, name)))
      .find((name) => files.read(name) !== undefined);
    if (found !== undefined || folder === path.dirname(folder)) return found;
  }
}

/** Whether `file` belongs to a package or only declares types, so that it must never be edited. */
export function isForeign(file: string): boolean {
  return /\/node_modules\/|\.d\.(?:\w+\.)?[cm]?ts$/.test(file);
}
