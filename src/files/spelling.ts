import { type Files, foldersAbove } from "./files";

/**
 * Jobs know a file by its real path, and callers by the path that they gave. This gives the way back: to one of `given`,
 * or else through the nearest folder above one of them. Where two lead to one file, the first wins.
 */
export function spellingOf(files: Files, given: readonly string[]): (file: string) => string {
  return (file) => {
    const real = files.realPath(file);
    for (const known of [...given, ...given.flatMap(foldersAbove)]) {
      const start = files.realPath(known);
      if (real === start || real.startsWith(`${start}/`)) return known + real.slice(start.length);
    }
    return real;
  };
}
