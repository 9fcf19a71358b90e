import path from "pathe";
import ts from "typescript";
import { type Files, foldersAbove } from "../../../files/files";
import { packageRoot } from "../../../files/packages";
import { isForeign, isSourcePath, isTyped } from "./source-files";

const MOST_FILES = 8;
const MOST_FOLDERS = 30;
/** A longer file is likely to be a bundle, which shows nobody's habits. */
const MOST_CHARACTERS = 50_000;

/** A few files of the same language and package as `file`, nearest first, which show how the project writes code. */
export function neighboursOf(files: Files, file: string): ts.SourceFile[] {
  const root = packageRoot(files, file);
  if (root === undefined) return [];
  const above = foldersAbove(file);
  const folders = new Set(above.slice(0, above.indexOf(root) + 1));
  const found: ts.SourceFile[] = [];
  for (const folder of folders) {
    const listing = files.list(folder);
    for (const name of listing.files.filter(isHandwritten)) {
      const other = path.join(folder, name);
      if (other === file || isForeign(other) || isTyped(other) !== isTyped(file)) continue;
      const text = files.read(other) ?? "";
      if (text.length <= MOST_CHARACTERS) found.push(ts.createSourceFile(other, text, ts.ScriptTarget.Latest, true));
      if (found.length === MOST_FILES) return found;
    }
    for (const name of listing.folders) {
      const isSource = !/^(?:\.|(?:node_modules|dist|build|out|coverage|vendor)$)/.test(name);
      if (isSource && folders.size < MOST_FOLDERS) folders.add(path.join(folder, name));
    }
  }
  return found;
}

function isHandwritten(name: string): boolean {
  return isSourcePath(name) && !/^\.|\.(?:min|config)\./.test(name);
}
