// Scripts share one scope, so a name that one declares is taken in all the others.
import path from "pathe";
import ts from "typescript";
import type { Files } from "../../../files/files";
import { configFor, includedFiles } from "./config";
import { moduleKindOf } from "./module-kind";
import { referencedNames, topLevelNames } from "./scope";
import { isSourcePath, isTyped, looksLikeModule } from "./source-files";

export interface GlobalNames {
  declared: ReadonlySet<string>;
  /** Those that a script uses and does not declare itself. */
  borrowed: ReadonlySet<string>;
}

/** The names of the other scripts that `source` is compiled with. For a module there are none, and nothing is read. */
export function globalNamesAround(files: Files, source: ts.SourceFile): GlobalNames {
  const [declared, borrowed] = [new Set<string>(), new Set<string>()];
  for (const file of moduleKindOf(files, source) === "script" ? filesBeside(files, source.fileName) : []) {
    const text = files.read(file) ?? "";
    if (looksLikeModule(text) || files.realPath(file) === files.realPath(source.fileName)) continue;
    const other = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
    if (moduleKindOf(files, other) !== "script") continue;
    const own = topLevelNames(other);
    for (const name of own.keys()) declared.add(name);
    for (const name of referencedNames(other)) if (!own.has(name)) borrowed.add(name);
  }
  return { declared, borrowed };
}

/** Those of its config, or without one those of its folder. What a file compiles to is no other script. */
function filesBeside(files: Files, file: string): string[] {
  const config = configFor(files, file);
  const folder = path.dirname(file);
  const all =
    config.file === undefined
      ? files.list(folder).files.map((name) => path.join(folder, name))
      : includedFiles(files, config);
  const stem = (name: string): string => name.replace(/(?:\.d|\.min)?\.\w+$/, "");
  const readsJavaScript = !isTyped(file) || (config.options.allowJs ?? config.options.checkJs ?? false);
  return all.filter((name) => isSourcePath(name) && (readsJavaScript || isTyped(name)) && stem(name) !== stem(file));
}
