import path from "pathe";
import { foldersAbove } from "../files/files";
import { normalPath, openFiles } from "../files/node/disk";
import { LANGUAGES } from "../languages";
import { CHOICES, type Language, type Settings } from "../model/options";

export interface LibraryInUse {
  style: Settings["style"];
  library: string;
  user: "file" | "project";
}

/** The styles whose library `text` imports, or a manifest above `file` lists. It only guides a choice, so it parses nothing. */
export function librariesInUse(language: Language, text: string, file: string | undefined): LibraryInUse[] {
  const files = openFiles();
  const folders = file === undefined ? [] : foldersAbove(normalPath(file));
  return CHOICES.style.flatMap((style): LibraryInUse[] => {
    const { dependency, needs } = LANGUAGES[language].styles[style] ?? {};
    if (!dependency || !needs?.library) return [];
    if (dependency.imported.test(text)) return [{ style, library: needs.library, user: "file" }];
    const nearest = folders
      .map((folder) => dependency.manifests.flatMap((name) => files.read(path.join(folder, name)) ?? []))
      .find((manifests) => manifests.length > 0);
    const isListed = nearest?.some((manifest) => dependency.listed.test(manifest));
    return isListed ? [{ style, library: needs.library, user: "project" }] : [];
  });
}
