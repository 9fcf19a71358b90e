import path from "pathe";
import { foldersAbove } from "../files/files";
import { normalPath, openFiles } from "../files/node/disk";
import { LANGUAGES, libraryOf } from "../languages";
import type { Language, Settings } from "../model/options";

export interface LibraryInUse {
  style: Settings["style"];
  library: string;
  user: "file" | "project";
}

/** The styles whose library `text` imports, or a manifest above `file` lists. It only guides a choice, so it parses nothing. */
export function librariesInUse(language: Language, text: string, file: string | undefined): LibraryInUse[] {
  const files = openFiles();
  const folders = file === undefined ? [] : foldersAbove(normalPath(file));
  return LANGUAGES[language].styles.flatMap((style): LibraryInUse[] => {
    const dependency = libraryOf(style);
    if (!dependency) return [];
    if (dependency.imported.test(text)) return [{ style, library: dependency.label, user: "file" }];
    const nearest = folders
      .map((folder) => dependency.manifests.flatMap((name) => files.read(path.join(folder, name)) ?? []))
      .find((manifests) => manifests.length > 0);
    const isListed = nearest?.some((manifest) => dependency.listed.test(manifest));
    return isListed ? [{ style, library: dependency.label, user: "project" }] : [];
  });
}
