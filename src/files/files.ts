import * as path from "pathe";
import { JsonClassError } from "../model/errors";

/** The one way to the user's files. Paths are absolute, with forward slashes, and texts have no byte-order mark. */
export interface Files {
  readonly isCaseSensitive: boolean;
  read(file: string): string | undefined;
  /** The names in a folder. A link to a folder counts as a folder. */
  list(folder: string): { files: string[]; folders: string[] };
  /** The one path of a file, without links and in the case that it has on disk. The file need not exist. */
  realPath(file: string): string;
}

export function readExisting(files: Files, file: string): string {
  const text = files.read(file);
  if (text === undefined) {
    throw new JsonClassError(`Cannot read ${file}: it is not a file that exists and may be read.`);
  }
  return text;
}

/** The nearest file of one of these names, in the folder of `file` or above it. */
export function findAbove(files: Files, file: string, names: readonly string[]): string | undefined {
  return foldersAbove(file)
    .flatMap((folder) => names.map((name) => path.join(folder, name)))
    .find((name) => files.read(name) !== undefined);
}

/** The folder of `file` and those above it, up to the root, a drive or a share such as //server/share. */
export function foldersAbove(file: string): string[] {
  const folder = path.dirname(file);
  const isTop = /^(?:\/|[a-z]:\/?|\/\/[^/]+\/[^/]+\/?)$/i.test(folder) || folder === file;
  return isTop ? [folder] : [folder, ...foldersAbove(folder)];
}

/** The files in `root` and below, but not in hidden folders, packages, or folders that a link has led to before. */
export function filesUnder(files: Files, root: string, seen = new Set<string>()): string[] {
  const real = files.realPath(root);
  if (seen.has(real)) return [];
  seen.add(real);
  const listing = files.list(root);
  const folders = listing.folders.filter((name) => !name.startsWith(".") && name !== "node_modules");
  return [
    ...listing.files.map((name) => `${root}/${name}`),
    ...folders.flatMap((name) => filesUnder(files, `${root}/${name}`, seen)),
  ];
}
