import path from "node:path";
import { languageFor, LANGUAGES, MANIFESTS, normalPath, openFiles, type Options } from "../api/basics";
import type { Edited } from "../api/edited";

/** What to say if `files` brings a second copy of the helpers. It must be asked before they are written. */
export async function noteOnSharing({ files }: Edited, { helpersModule }: Options): Promise<string | undefined> {
  const disk = openFiles();
  const changes = Object.entries(files).map(([name, text]) => {
    const [file, before] = [normalPath(name), disk.read(normalPath(name))];
    return { file, before, edits: [{ start: 0, end: before?.length ?? 0, text: text.replace(/^\uFEFF/, "") }] };
  });
  const [first] = changes;
  if (!first || helpersModule !== undefined) return undefined;
  const { sharedModuleFor } = await import("../api/formatted-jobs");
  const offer = await sharedModuleFor({ file: first.file }, { changes, warnings: [] });
  if (offer?.manifest === undefined) return undefined;
  const { route } = MANIFESTS[LANGUAGES[languageFor(first.file)].family];
  return `Several files now have a copy of the helpers. To share one, set helpersModule to "${offer.module}" under ${route.join(".")} in ${path.relative(".", offer.manifest)}, and run json-class check --fix.`;
}
