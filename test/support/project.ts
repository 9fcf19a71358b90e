import { folderWith, HANDWRITTEN } from "./compile";

/** A project on disk. `source` is the text of main.ts, or `{ name: text }` whose first file is the one under test. */
export function project(source, flags = HANDWRITTEN) {
  const files = typeof source === "string" ? { "main.ts": source } : source;
  const at = folderWith({ "tsconfig.json": JSON.stringify({ compilerOptions: flags }), ...files });
  const paths = Object.keys(files)
    .filter((name) => /\.[cm]?[jt]sx?$/.test(name))
    .map((name) => at(name));
  return { at, paths, file: paths[0], flags };
}
